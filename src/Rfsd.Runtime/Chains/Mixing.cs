using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Rfsd.CompilerServices;
using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Chains;

/// <summary>The worst of some sign over all directions, less its noise, and the coordinate that shows it most.</summary>
internal readonly record struct Symptom(double Strength, int Coordinate);

/// <summary>Signs, from the same chains at two times, that they have not yet mixed.</summary>
/// <param name="Memory">The correlation between then and now.</param>
/// <param name="Growth">The log of the factor by which their spread has grown.</param>
/// <param name="Reach">How far out the farthest hundredth of them are, in units of the bulk.</param>
internal sealed record Mixing(Symptom Memory, Symptom Growth, double Reach)
{
    private const int LeastChains = 50, MostChains = 4096, PowerIterations = 8;

    /// <param name="then">The chains at an earlier time.</param>
    /// <param name="now">The same chains now.</param>
    /// <param name="groups">Each chain's mode, if chains are not meant to leave theirs.</param>
    /// <param name="whitening">The chains' metric.</param>
    public static Mixing Of(Cloud then, Cloud now, int[]? groups, Whitening whitening)
    {
        Mixing[] all = [.. Enumerable.Range(0, now.Count).GroupBy(chain => groups?[chain] ?? 0)
            .Select(group => group.Take(MostChains).ToArray())
            .Where(chains => chains.Length >= LeastChains)
            .Select(chains => OfGroup(then.Select(chains), now.Select(chains), whitening))
            .DefaultIfEmpty(new Mixing(default, default, 0))];
        return new Mixing(
            all.Select(group => group.Memory).MaxBy(symptom => symptom.Strength),
            all.Select(group => group.Growth).MaxBy(symptom => symptom.Strength),
            all.Max(group => group.Reach));
    }

    private static Mixing OfGroup(Cloud then, Cloud now, Whitening whitening)
    {
        int dimension = now.Dimension;
        double errors = 0.5 + Math.Sqrt(2 * Math.Log(2 * dimension + 4));
        double[] memories = new double[dimension];
        double[] growths = new double[dimension];
        double[] reaches = new double[now.Count];
        for (int d = 0; d < dimension; d++)
        {
            double[] before = RowMajor.Column(then.Points, dimension, d);
            double[] after = RowMajor.Column(now.Points, dimension, d);
            memories[d] = MemoryOf(before, after);
            growths[d] = GrowthOf(before, after, errors);
            Bulk bulk = Bulk.Of(after);
            for (int chain = 0; chain < after.Length; chain++)
                reaches[chain] = Math.Max(reaches[chain], Math.Abs(bulk.Standardise(after[chain])));
        }

        // A slow direction that is spread over many coordinates shows in none of them. It is chosen from the earlier time,
        // so that the choice cannot look like growth.
        double[] white = whitening.Points(then.Points);
        double[] widest = WidestDirection(white, dimension);
        double[] alongThen = Project(white, widest);
        double[] alongNow = Project(whitening.Points(now.Points), widest);

        double memory = Math.Max(memories.Max(), Math.Max(MemoryOf(alongThen, alongNow), MemoryOf(then.Logs, now.Logs)));
        double growth = Math.Max(growths.Max(), GrowthOf(alongThen, alongNow, errors));
        return new Mixing(
            new Symptom(memory - errors / Math.Sqrt(now.Count), Array.IndexOf(memories, memories.Max())),
            new Symptom(growth, Array.IndexOf(growths, growths.Max())),
            ArrayStatistics.QuantileInplace(reaches, 0.99));
    }

    // Of the values, or of their distances from the middle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MemoryOf(double[] then, double[] now)
    {
        double[] a = Array.ConvertAll(then, Bulk.Of(then).Clip);
        double[] b = Array.ConvertAll(now, Bulk.Of(now).Clip);
        double values = Correlation.Pearson(a, b);
        double distances = Correlation.Pearson(Array.ConvertAll(a, Math.Abs), Array.ConvertAll(b, Math.Abs));
        return double.MaxNumber(0, double.MaxNumber(values, distances));
    }

    // By the mean of asinh |z|, which grows as the log of the spread, and which no far chain can decide.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double GrowthOf(double[] then, double[] now, double errors)
    {
        Bulk earlier = Bulk.Of(then);
        Bulk later = earlier with { Median = Bulk.Of(now).Median };
        static double Size(Bulk bulk, double value) => Math.Asinh(2 * Math.Abs(bulk.Standardise(value)));

        double[] changes = [.. then.Zip(now, (before, after) => Size(later, after) - Size(earlier, before))];
        double noise = ArrayStatistics.StandardDeviation(changes) / Math.Sqrt(changes.Length);
        return ArrayStatistics.Mean(changes) - errors * noise;
    }

    private static double[] WidestDirection(double[] white, int dimension)
    {
        double[] centered = [.. white];
        RowMajor.Subtract(centered, RowMajor.Mean(white, dimension));
        double[] direction = [.. centered.Row(0, dimension)];
        for (int iteration = 0; iteration < PowerIterations; iteration++)
        {
            double[] lengths = Project(centered, direction);
            double size = ArrayStatistics.MaximumAbsolute(lengths);
            Array.Clear(direction);
            for (int row = 0; size > 0 && row < lengths.Length; row++)
                RowMajor.AddScaled(direction, lengths[row] / size, centered.Row(row, dimension));
        }

        return direction;
    }

    private static double[] Project(double[] rows, double[] direction) =>
        [.. Enumerable.Range(0, rows.Length / direction.Length).Select(row => RowMajor.Dot(direction, rows.Row(row, direction.Length)))];
}
