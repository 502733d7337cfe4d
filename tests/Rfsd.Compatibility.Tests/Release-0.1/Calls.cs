using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Released;

/// <summary>A user's program, as written against version 0.1. No result depends on a random number.</summary>
public static class Calls
{
    public static Dictionary<string, double[]> Results()
    {
        Dictionary<string, double[]> results = [];
        var sigma = Matrix<double>.Build.DenseOfArray(new[,] { { 2, 0.5 }, { 0.5, 1 } });
        ILogDensity[] models =
        [
            new Line([1, 2, 3], [2.1, 3.9, 6.2]),
            new Constrained([1.5, 2, 0.7]),
            new Counts(new[,] { { 1, 0.2 }, { 1, -0.7 }, { 1, 1.1 } }, [1, 2, 1], [0, 1, 1], new[] { 2, 0, 5 }, sigma),
            new Series([0.3, -1.2, 0.8, 2], [[1, 2], [], [-0.5]]),
            new Functions(),
            new Names([0.4, 1.9], 3),
        ];
        foreach (var model in models) results[model.GetType().Name] = Evaluate(model);

        ILogDensity plain = new Plain();
        var (near, far) = (Draws(0), Draws(1));
        double[] locations = [0.1, -0.4, 1.2, 0.3, -0.8, 0.9];
        var l1 = new L1Imq { C = 3, Locations = locations, Proposal = Proposal.Centered };
        IDiscrepancy[] measures =
        [
            l1, new LrImq { C = 3, Order = 1.5, Locations = locations }, new L2SechExp { A = 0.4, Locations = locations, Tilt = Tilt.None },
            new Fssd { Bandwidth = 1, Locations = locations }, new ImqKsd(), new GaussianKsd { Bandwidth = 1 }, new SechKsd { A = 0.5 },
        ];
        results["discrepancies"] = [.. measures.Select(measure => Stein.Discrepancy(plain, far, measure).Value)];

        var accumulator = new DiscrepancyAccumulator(Stein.Fix(plain, far, l1));
        accumulator.Add((point, score) => plain.Score(point, score), near, new RunOptions { MaxThreads = 1 });
        results["accumulated"] = [accumulator.Count, accumulator.Result().Value];

        TestMethod?[] methods = [null, new AsymptoticTest(), new WildBootstrapTest()];
        var chains = Sample.FromChains(far, Draws(1.1));
        results["verdicts"] =
            [.. methods.Select(method => (int)Stein.Test(plain, chains, new TestOptions { Method = method, Independent = true }).Verdict)];
        results["ranking"] = [.. Stein.Compare(plain, [far, near]).Ranking];
        return results;
    }

    private static double[] Evaluate(ILogDensity model)
    {
        var dimension = model.Dimension;
        double[] points = [.. Enumerable.Range(1, 19 * dimension).Select(k => Math.Sin(k * 1.7))];
        var scores = new double[points.Length];
        var values = new double[model.ParameterNames.Count];
        var back = new double[dimension];
        model.Score(points, scores);
        model.Constrain(points.AsSpan(0, dimension), values);
        model.Unconstrain(values, back);
        double[] ends = [.. scores[..dimension], .. scores[^dimension..]];
        return [model.LogDensity(points.AsSpan(0, dimension)), string.Concat(model.ParameterNames).Sum(c => c), .. ends, .. values, .. back];
    }

    // Box and Muller's map of a sequence that looks random.
    private static Sample Draws(double shift) => new([.. Enumerable.Range(1, 400).Select(n =>
    {
        var radius = Math.Sqrt(-2 * Math.Log((n * n * 7919L % 10007 + 1) / 10008.0));
        var angle = 2 * Math.PI * (n * n * (long)n * 104729 % 10009) / 10009;
        return new[] { radius * Math.Cos(angle) + shift, radius * Math.Sin(angle) };
    })]);

    /// <summary>A model by hand, with only the members that the interface then had.</summary>
    private sealed class Plain : ILogDensity
    {
        public int Dimension => 2;

        public IReadOnlyList<string> ParameterNames => ["a", "b"];

        public double LogDensity(ReadOnlySpan<double> point) => -(point[0] * point[0] + point[1] * point[1]) / 2;

        public void Score(ReadOnlySpan<double> points, Span<double> scores)
        {
            for (var k = 0; k < points.Length; k++) scores[k] = -points[k];
        }

        public void Constrain(ReadOnlySpan<double> point, Span<double> values) => point.CopyTo(values);

        public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) => values.CopyTo(point);
    }
}
