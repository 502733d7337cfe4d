using Rfsd.Simd;

namespace Rfsd.Generators.Tests;

/// <summary>Compares the stages of a model with each other, with finite differences, and with its generated code.</summary>
internal sealed class Agreement
{
    // More than the widest block, and no multiple of any.
    private const int Batch = 19;

    private int compared;
    private int skipped;

    public static void OfStages(StagedModel model, double[] point)
    {
        var (density, score) = (model.LogDensity(point), model.Score(point));
        foreach (var (stage, root) in model.Densities)
            Approx.Equal(density, model.At(point).Value(root), 1e-9, $"The density after {stage}: {model}");
        foreach (var (stage, roots) in model.Scores)
            Approx.Equal(score, model.At(point).Score(roots), 1e-8, $"The score after {stage}: {model}");
    }

    public static void OfCode(StagedModel model, ILogDensity code, Random random)
    {
        Assert.Equal(model.Dimension, code.Dimension);
        double[][] points = [.. Enumerable.Range(0, Batch).Select(_ => model.RandomPoint(random))];
        double[] densities = [.. points.Select(model.LogDensity)], scores = [.. points.SelectMany(model.Score)];
        foreach (var bits in LaneWidth.Supported)
        {
            var (codeDensities, codeScores) = AtWidth(bits, code, points);
            Approx.Equal(densities, codeDensities, 1e-9, $"The density at {bits} bits: {model}");
            Approx.Equal(scores, codeScores, 1e-8, $"The score at {bits} bits: {model}");
        }
    }

    public static (double[] Densities, double[] Scores) AtWidth(int bits, ILogDensity code, double[][] points)
    {
        double[] rows = [.. points.SelectMany(point => point)], densities = new double[points.Length];
        LaneWidth.Force(bits);
        code.LogDensities(rows, densities);
        var scores = code.ScoresAt(rows);
        LaneWidth.Force(0);
        return (densities, scores);
    }

    public void OfSlopes(Func<double[], double> density, double[] point, double[] score, string what)
    {
        var isModerate = Math.Abs(density(point)) <= 1e4;
        for (var d = 0; d < point.Length; d++)
        {
            // Near a kink or a jump two step sizes disagree, and the differences say nothing.
            var (coarse, fine) = (Approx.Slope(density, point, d, 1e-4), Approx.Slope(density, point, d, 2.3e-5));
            if (!isModerate || Math.Abs(coarse - fine) > 1e-7 * Math.Max(1, Math.Abs(fine)))
            {
                skipped++;
                continue;
            }

            Approx.Equal(fine, score[d], 2e-6, $"The slope in coordinate {d}: {what}");
            compared++;
        }
    }

    /// <summary>Compares a model's stages at a point, and its score with the differences of its first graph.</summary>
    public void OfGraphs(StagedModel model, double[] point)
    {
        OfStages(model, point);
        OfSlopes(model.LogDensity, point, model.Score(point), model.Description);
    }

    public void AssertMostSlopesWereCompared() =>
        Assert.True(compared > 9 * skipped, $"Only {compared} of {compared + skipped} derivatives could be compared.");
}
