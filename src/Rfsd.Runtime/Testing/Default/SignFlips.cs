using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rfsd.CompilerServices;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Testing;

/// <summary>The families' statistics under random signs for the blocks. Flip 0 keeps every sign, and is the observed one.</summary>
internal sealed class SignFlips(FeatureFamily[] families, int blocks, TestOptions options)
    : ChunkedWork(new RowChunks(options.Resamples + 1, PerChunk).Count, 0)
{
    private const int PerChunk = 4 * LaneWidth.MostLanes;

    private readonly Dictionary<FeatureFamily, (double[] Squares, double[] Largest, double[] Observed)> results = families.ToDictionary(
        family => family, family => (new double[options.Resamples + 1], new double[options.Resamples + 1], new double[family.Count]));

    public IEnumerable<double[]> Statistics =>
        families.SelectMany(
            family => family.WithLargest ? [results[family].Squares, results[family].Largest] : (double[][])[results[family].Squares]);

    /// <summary>The size of the family's largest feature in each flip.</summary>
    public double[] Largest(FeatureFamily family) => results[family].Largest;

    /// <summary>The family's features in flip 0, on the same scale.</summary>
    public double[] Observed(FeatureFamily family) => results[family].Observed;

    public static int CountAtLeast(double[] sorted, double value)
    {
        int index = Array.BinarySearch(sorted, value);
        if (index < 0) index = ~index;
        while (index > 0 && sorted[index - 1] == value) index--;
        return sorted.Length - index;
    }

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
            Flip(family, signs, squares, largest, chunk == 0 ? results[family].Observed : null, scratch);
            squares.Numbers()[..(end - start)].CopyTo(results[family].Squares.AsSpan(start));
            largest.Numbers()[..(end - start)].CopyTo(results[family].Largest.AsSpan(start));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip<T>(FeatureFamily family, Span<T> signs, Span<T> squares, Span<T> largest, double[]? observed, Scratch scratch)
        where T : unmanaged, ILanes<T>
    {
        // Neighbouring blocks of a chain are slightly correlated. Over many features that adds up, so their products are left out.
        largest.Clear();
        squares.Clear();
        for (int g = 0; g < squares.Length; g++)
        {
            for (int b = 0; b + 1 < blocks; b++)
                squares[g] = T.Fma(signs[g * blocks + b] * signs[g * blocks + b + 1], -2 * family.Neighbours[b], squares[g]);
        }

        Span<T> buffer = scratch.Take<T>(MatrixProduct.Tile), thirds = scratch.Take<T>(MatrixProduct.Tile);
        Span<T> cubes = scratch.Take<T>(MatrixProduct.Tile * family.Stride / T.Count);
        for (int first = 0; first < family.Count; first += buffer.Length)
        {
            Span<T> flipped = buffer[..Math.Min(buffer.Length, family.Count - first)];
            ReadOnlySpan<double> tile = family.Sums.AsSpan(first * family.Stride, flipped.Length * family.Stride);
            ReadOnlySpan<T> sums = MemoryMarshal.Cast<double, T>(tile);
            for (int k = 0; k < sums.Length; k++) cubes[k] = sums[k] * sums[k] * sums[k];
            for (int g = 0; g < squares.Length; g++)
            {
                MatrixProduct.Set<T>(tile, family.Stride, 1, signs.Slice(g * blocks, blocks), flipped);
                MatrixProduct.Set<T>(cubes.Numbers(), family.Stride, 1, signs.Slice(g * blocks, blocks), thirds[..flipped.Length]);
                Deskew(flipped, thirds, ref squares[g], ref largest[g]);
                for (int k = 0; g == 0 && observed is not null && k < flipped.Length; k++)
                    observed[first + k] = flipped.Numbers()[k * T.Count];
            }
        }
    }

    // Flipping signs assumes symmetric sums. Hall's (1992) cubic removes a studentised mean's skew, so skewed targets keep the level.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Deskew<T>(Span<T> flipped, ReadOnlySpan<T> thirds, ref T squares, ref T largest)
        where T : unmanaged, ILanes<T>
    {
        double perBlock = 1.0 / blocks;
        for (int k = 0; k < flipped.Length; k++)
        {
            T z = flipped[k], mean = z * perBlock, skew = T.Fma(mean, T.Fma(mean + mean, z, -3), thirds[k]), u = skew * z * (1.0 / 3);
            z = flipped[k] = T.Fma(z, T.Fma(u, T.Fma(u, 1.0 / 3, 1), 1), skew * (1.0 / 6));
            squares = T.Fma(z, z, squares);
            largest = T.AtLeast(largest, T.Abs(z));
        }
    }
}
