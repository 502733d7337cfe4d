using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd.Testing;

/// <summary>The block sums of related features, feature by feature. Under the model each has mean zero.</summary>
/// <param name="count">The number of features.</param>
/// <param name="blocks">The number of blocks.</param>
/// <param name="withLargest">Whether the largest feature is a statistic too, besides the sum of squares.</param>
internal sealed class FeatureFamily(int count, int blocks, bool withLargest)
{
    public int Count => count;

    public bool WithLargest => withLargest;

    /// <summary>The distance between features. The blocks are padded with zeros to fill lanes.</summary>
    public int Stride { get; } = Blocks.Padded(blocks, LaneWidth.MostLanes);

    public double[] Sums { get; } = new double[count * Blocks.Padded(blocks, LaneWidth.MostLanes)];

    /// <summary>Once studentised: for each block, the inner product of its features with those of the next.</summary>
    public double[] Neighbours { get; } = new double[blocks - 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetBlock(int block, ReadOnlySpan<double> values, int first = 0)
    {
        for (int k = 0; k < values.Length; k++) Sums[(first + k) * Stride + block] = values[k];
    }

    /// <summary>Replaces runs of features, each <paramref name="step"/> apart, by a square matrix times them.</summary>
    public void Mix(double[] matrix, int runs, int runStep, int step)
    {
        Mixing work = new(this, matrix, runs, runStep, step);
        LaneWidth.Run(ref work);
    }

    /// <summary>Scales each feature to a sum of squares of 1. False if one is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Studentise()
    {
        for (int k = 0; k < count; k++)
        {
            Span<double> row = Sums.AsSpan(k * Stride, blocks);
            double squares = 0;
            foreach (double sum in row) squares += sum * sum;
            if (!double.IsFinite(squares)) return false;
            double scale = squares > 1e-300 ? 1 / Math.Sqrt(squares) : 0;
            foreach (ref double sum in row) sum *= scale;
            for (int b = 0; b < Neighbours.Length; b++) Neighbours[b] += row[b] * row[b + 1];
        }

        return true;
    }

    /// <summary>The t statistic of a studentised feature's block sums.</summary>
    public double TStatistic(int feature)
    {
        double total = 0;
        foreach (double sum in Sums.AsSpan(feature * Stride, blocks)) total += sum;
        return total * Math.Sqrt((blocks - 1) / Math.Max(blocks - total * total, 1e-6));
    }

    private readonly record struct Mixing(FeatureFamily Family, double[] Matrix, int Runs, int RunStep, int Step) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Scratch scratch)
            where T : unmanaged, ILanes<T>
        {
            int size = (int)Math.Sqrt(Matrix.Length), stride = Family.Stride / T.Count;
            Span<T> all = MemoryMarshal.Cast<double, T>(Family.Sums.AsSpan());
            Span<T> input = scratch.Take<T>(size), output = scratch.Take<T>(size);
            for (int run = 0; run < Runs; run++)
            {
                for (int first = run * RunStep * stride; first < (run * RunStep + 1) * stride; first++)
                {
                    for (int k = 0; k < size; k++) input[k] = all[first + k * Step * stride];
                    MatrixProduct.Set<T>(Matrix, size, 1, input, output);
                    for (int k = 0; k < size; k++) all[first + k * Step * stride] = output[k];
                }
            }
        }
    }
}
