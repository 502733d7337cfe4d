using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace Rfsd.Passes;

/// <summary>A few seeded draws from one or more samples, from which bandwidths are set.</summary>
internal sealed class Subsample
{
    private const int Size = 200, LeastEach = 10;
    private readonly IReadOnlyList<Draws> samples;

    public Subsample(IReadOnlyList<Draws> samples, int seed)
    {
        this.samples = samples;
        int each = Math.Max(LeastEach, Size / samples.Count);
        Points = [.. samples.SelectMany(
            draws => Rows(draws, each, Randomness.Stream(seed, RandomPurpose.Subsample)).Select(row => Point(draws, row)))];
    }

    public double[][] Points { get; }

    /// <summary>Rows at random, in proportion to their weights, or all of them if they are few and unweighted.</summary>
    private static int[] Rows(Draws draws, int count, Random random)
    {
        if (!draws.Weights.IsEmpty) return Strata.Rows(draws, count, random);
        return [.. draws.Count <= count
            ? Enumerable.Range(0, draws.Count)
            : Enumerable.Range(0, count).Select(_ => random.Next(draws.Count))];
    }

    /// <summary>The median distance between distinct draws, by the 1-norm or the 2-norm. It is 1 if all the draws are one point.</summary>
    public double MedianDistance(int norm)
    {
        List<double> distances = new(Points.Length * Points.Length / 2);
        for (int i = 0; i < Points.Length; i++)
        {
            for (int j = 0; j < i; j++)
                if (Distance(Points[i], Points[j], norm) is > 0 and double distance) distances.Add(distance);
        }

        double median = distances.Count > 0
            ? ArrayStatistics.MedianInplace([.. distances])
            : samples.SelectMany(draws => Enumerable.Range(0, draws.Count).Select(row => Distance(Points[0], Point(draws, row), norm)))
                .FirstOrDefault(distance => distance > 0, 1);
        return double.IsFinite(median) ? median : throw samples[0].Overflow();
    }

    private static double[] Point(Draws draws, int row)
    {
        double[] point = new double[draws.Dimension];
        draws.ReadPoint(row, point);
        return point;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Distance(double[] a, double[] b, int norm)
    {
        double total = 0;
        for (int d = 0; d < a.Length; d++) total += norm == 1 ? Math.Abs(a[d] - b[d]) : (a[d] - b[d]) * (a[d] - b[d]);
        return norm == 1 ? total : Math.Sqrt(total);
    }
}
