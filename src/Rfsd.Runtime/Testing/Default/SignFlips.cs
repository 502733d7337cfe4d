using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Testing;

/// <summary>The families' statistics under random signs for the blocks. Flip 0 keeps every sign, and is the observed one.</summary>
internal sealed class SignFlips(FeatureFamily[] families, int blocks, TestOptions options)
    : ChunkedWork(new RowChunks(options.Resamples + 1, PerChunk).Count, 0)
{
    private const int PerChunk = 4 * LaneWidth.MostLanes;

    private readonly Dictionary<FeatureFamily, (double[] Squares, double[] Largest)> results =
        families.ToDictionary(family => family, _ => (new double[options.Resamples + 1], new double[options.Resamples + 1]));

    public IEnumerable<double[]> Statistics =>
        families.SelectMany(family => family.WithLargest ? [results[family].Squares, results[family].Largest] : (double[][])[results[family].Squares]);

    /// <summary>The size of the family's largest feature in each flip.</summary>
    public double[] Largest(FeatureFamily family) => results[family].Largest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Compute<T>(int chunk, Span<double> result, Scratch scratch)
    {
        (int start, int end) = new RowChunks(options.Resamples + 1, PerChunk)[chunk];
        Span<double> rows = scratch.Take<double>(PerChunk * blocks);
        Randomness.Stream(options.Seed, RandomPurpose.Resampling, chunk).Signs(rows);
        if (chunk == 0) rows[..blocks].Fill(1);

        int groups = Blocks.Padded(end - start, T.Count) / T.Count;
        Span<T> signs = scratch.Take<T>(groups * blocks), squares = scratch.Take<T>(groups), largest = scratch.Take<T>(groups);
        for (int g = 0; g < groups; g++) Transpose.Load(rows[(g * T.Count * blocks)..], signs.Slice(g * blocks, blocks));
        foreach (FeatureFamily family in families)
        {
            Flip(family, signs, squares, largest, scratch);
            squares.Numbers()[..(end - start)].CopyTo(results[family].Squares.AsSpan(start));
            largest.Numbers()[..(end - start)].CopyTo(results[family].Largest.AsSpan(start));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip<T>(FeatureFamily family, Span<T> signs, Span<T> squares, Span<T> largest, Scratch scratch)
        where T : unmanaged, ILanes<T>
    {
        // Neighbouring blocks of a chain are slightly correlated. Over many features that adds up, so their products are left out.
        largest.Clear();
        squares.Clear();
        for (int g = 0; g < squares.Length; g++)
        {
            for (int b = 0; b + 1 < blocks; b++) squares[g] = T.Fma(signs[g * blocks + b] * signs[g * blocks + b + 1], -2 * family.Neighbours[b], squares[g]);
        }

        Span<T> buffer = scratch.Take<T>(MatrixProduct.Tile);
        for (int first = 0; first < family.Count; first += buffer.Length)
        {
            Span<T> flipped = buffer[..Math.Min(buffer.Length, family.Count - first)];
            for (int g = 0; g < squares.Length; g++)
            {
                flipped.Clear();
                MatrixProduct.Add<T>(family.Sums.AsSpan(first * family.Stride), family.Stride, 1, signs.Slice(g * blocks, blocks), flipped);
                T sum = squares[g], most = largest[g];
                foreach (T z in flipped)
                {
                    sum = T.Fma(z, z, sum);
                    most = T.AtLeast(most, T.Abs(z));
                }

                squares[g] = sum;
                largest[g] = most;
            }
        }
    }
}
