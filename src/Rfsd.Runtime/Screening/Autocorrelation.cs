using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Screening;

/// <summary>
/// Estimates the integrated autocorrelation time of each standardised coordinate and its square.
/// It keeps only the sums of a few thousand short batches, whose long-run variance is that of the draws.
/// </summary>
internal sealed class Autocorrelation : ChunkedWork
{
    private const int BatchesPerChunk = 64;

    private readonly Draws draws;
    private readonly double[] mean, inverseDeviation, squares;
    private readonly int batches, length;

    // One run of batch sums for each series.
    private readonly double[] sums;

    private Autocorrelation(Draws draws, Moments moments, int length)
        : base(new RowChunks(draws.Count / length, BatchesPerChunk).Count, 2 * draws.Dimension)
    {
        (this.draws, this.length, batches, mean) = (draws, length, draws.Count / length, moments.Mean);
        inverseDeviation = [.. moments.Deviations().Select(deviation => 1 / deviation)];
        (sums, squares) = (new double[2 * draws.Dimension * batches], new double[2 * draws.Dimension]);
    }

    /// <summary>The longest time, at least 1, and the coordinate that has it.</summary>
    public static (double Time, int Coordinate) Longest(Draws draws, Moments moments, Execution execution)
    {
        int mostBatches = Math.Clamp(200_000 / draws.Dimension, 1024, 4096);
        Autocorrelation work = new(draws, moments, (draws.Count - 1) / mostBatches + 1);
        work.Run(execution, draws.Source.IsThreadSafe);
        return Enumerable.Range(0, 2 * draws.Dimension).Select(series => (Time: Math.Max(1, work.Time(series)), series / 2))
            .MaxBy(entry => entry.Time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Compute<T>(int chunk, Span<double> result, Scratch scratch)
    {
        Sink<T> sink = new() { Work = this, Sums = scratch.Take<T>(result.Length), Squares = scratch.Zeros<T>(result.Length) };
        (int first, int end) = new RowChunks(batches, BatchesPerChunk)[chunk];
        for (int batch = first; batch < end; batch++)
        {
            sink.Sums.Clear();
            draws.StreamPoints<T, Sink<T>>(sink, (batch * length, (batch + 1) * length), scratch);
            for (int series = 0; series < result.Length; series++) sums[series * batches + batch] = T.Sum(sink.Sums[series]);
        }

        Blocks.AddUpLanes<T>(sink.Squares, result);
    }

    protected override void Merge(int chunk, ReadOnlySpan<double> result)
    {
        for (int series = 0; series < squares.Length; series++) squares[series] += result[series];
    }

    // Geyer's initial positive sequence: add pairs of autocovariances while they are positive.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Time(int series)
    {
        Span<double> x = sums.AsSpan(series * batches, batches);
        double average = 0;
        foreach (double sum in x) average += sum / batches;
        foreach (ref double sum in x) sum -= average;

        // The square of a coordinate with two values is constant.
        double variation = squares[series] - average * average * batches / length, own = Lagged(x, 0), total = -own;
        if (variation <= 1e-9 * squares[series]) return 1;

        // The longest of many noisy estimates is too long, so correlation counts only where it stands out from that noise.
        double noise = 2 * own * (1.5 + Math.Sqrt(2 * Math.Log(squares.Length))) / Math.Sqrt(batches);
        bool isCorrelated = false;
        for (int lag = 0; lag + 1 < batches && Lagged(x, lag) + Lagged(x, lag + 1) is > 0 and double pair; lag += 2)
        {
            total += 2 * pair;
            isCorrelated |= total - own > noise * Math.Sqrt(lag + 1);
        }

        return (isCorrelated ? total : own) / variation;
    }

    private static double Lagged(ReadOnlySpan<double> x, int lag) => ScalarMath.Dot(x[lag..], x);

    private ref struct Sink<T> : IBlockSink<T>
        where T : unmanaged, ILanes<T>
    {
        public Autocorrelation Work;
        public Span<T> Sums, Squares;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public readonly void Add(int row, ReadOnlySpan<T> point, Span<T> score, in T weight)
        {
            T present = weight > 0;
            for (int d = 0; d < point.Length; d++)
            {
                T y = ((point[d] - Work.mean[d]) * Work.inverseDeviation[d]) & present, square = y * y;
                Sums[2 * d] += y;
                Sums[2 * d + 1] += square;
                Squares[2 * d] += square;
                Squares[2 * d + 1] = T.Fma(square, square, Squares[2 * d + 1]);
            }
        }
    }
}
