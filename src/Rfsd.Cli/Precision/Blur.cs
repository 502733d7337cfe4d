using MathNet.Numerics.Statistics;
using Rfsd.Passes;

namespace Rfsd.Cli.Precision;

/// <summary>
/// For each coordinate, the variance that rounding adds, as a share of the model's with the others held fixed.
/// It is also the bias in the mean of coordinate times score, which is what a test sees.
/// </summary>
internal static class Blur
{
    /// <summary>
    /// Moves draws about within their rounding, and sets the change in the score against that in the point.
    /// </summary>
    public static double[] OfModel(ILogDensity model, RoundedSample draws, Random random)
    {
        ScoreSource source = ScoreSource.Of(model);
        int size = model.Dimension;
        List<double> points = [];
        double[] pair = new double[2 * size];
        foreach (int row in RowChunks.Spaced(draws.Sample.Count, draws.RowsToProbe / 4))
        {
            double[] values = draws.Sample[row].ToArray();
            double[] moved = [.. draws.Of(row).Select((rounding, k) =>
                rounding.IsExact ? values[k] : rounding.Within(values[k], 2 * random.NextDouble() - 1))];
            if (source.TryUnconstrain(values, pair.AsSpan(0, size)) is not null) continue;
            if (source.TryUnconstrain(moved, pair.AsSpan(size)) is null) points.AddRange(pair);
        }

        if (points.Count == 0) return new double[size];
        double[] scores = new Densities.Density(model)
            .At([.. points], new Execution(new RunOptions { MaxThreads = 1 })).Scores;
        double Product(int at) => (points[at + size] - points[at]) * (scores[at + size] - scores[at]);
        return [.. Enumerable.Range(0, size).Select(d => Math.Abs(
            Enumerable.Range(0, points.Count / pair.Length).Select(k => Product(k * pair.Length + d))
                .Where(double.IsFinite).DefaultIfEmpty(0).Average()))];
    }

    /// <summary>With no model, the variance of a score stands for the curvature.</summary>
    public static double[] OfScores(RoundedSample draws)
    {
        Sample scores = draws.Set.Scores!;
        int[] rows = RowChunks.Spaced(scores.Count, draws.RowsToProbe);
        return [.. Enumerable.Range(0, scores.Width).Select(
            d => Math.Pow(draws.Reach(d), 2) / 3 * rows.Select(row => scores[row][d]).PopulationVariance())];
    }
}
