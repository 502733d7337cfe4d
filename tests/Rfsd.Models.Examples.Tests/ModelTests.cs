using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Rfsd.Models.Examples.Tests;

public class ModelTests
{
    private static readonly TestOptions Strict = new() { Level = 0.001 };

    [Fact]
    public void The_Gaussian_process_matches_a_plain_version()
    {
        var model = GaussianProcess.Simulate(Noise.Stream(1), 23);
        AssertMatches(model, u => PlainProcess(model, u));
    }

    [Fact]
    public void The_varying_slopes_match_a_plain_version()
    {
        var model = VaryingSlopes.Simulate(Noise.Stream(1), groups: 5, perGroup: 3);
        AssertMatches(model, u => PlainSlopes(model, u));
    }

    [Fact]
    public void The_machine_matches_a_sum_over_its_hidden_units()
    {
        var model = Rbm.Simulate(Noise.Stream(1), visible: 5, hidden: 3);
        double Weight(double[] x, int state) => Math.Exp(Enumerable.Range(0, 3).Sum(j =>
            (2 * (state >> j & 1) - 1) * (model.C[j] + x.Select((value, i) => value * model.W[i][j]).Sum() / 2)));
        AssertMatches(model, x => x.Zip(model.B, (value, bias) => value * (bias - value / 2)).Sum()
            + Math.Log(Enumerable.Range(0, 8).Average(h => Weight(x, h))));
    }

    [Fact]
    public void Draws_of_the_Gaussian_process_have_the_means_that_quadrature_gives()
    {
        var model = GaussianProcess.Simulate(Noise.Stream(1), 12);
        var draws = Stein.Draw(model, 1000).Sample;

        // The trapezoid rule on the log scale, whose error is far below that of the draws.
        var axis = Enumerable.Range(0, 33).Select(k => -5.5 + 0.25 * k).ToArray();
        double[][] grid = [.. from a in axis from b in axis from c in axis select new[] { a, b, c }];
        double[] weights = [.. grid.Select(u => Math.Exp(PlainProcess(model, u)))];
        for (var k = 0; k < 3; k++)
        {
            var mean = grid.Zip(weights, (u, weight) => weight * Math.Exp(u[k])).Sum() / weights.Sum();
            var column = Column(draws, k);
            Assert.InRange((column.Mean() - mean) / (column.StandardDeviation() / Math.Sqrt(draws.Count)), -3.5, 3.5);
        }

        Assert.Equal(Verdict.Consistent, Stein.Test(model, draws, Strict).Verdict);
        Assert.Equal(Verdict.Rejected, Stein.Test(model with { Y = [.. model.Y.Select(y => 2 * y)] }, draws, Strict).Verdict);
    }

    [Fact]
    public void Draws_of_the_varying_slopes_pass_until_their_correlation_changes_sign()
    {
        var model = VaryingSlopes.Simulate(Noise.Stream(1), groups: 12, perGroup: 6);
        var draws = Stein.Draw(model, 1000).Sample;
        Assert.Equal(Verdict.Consistent, Stein.Test(model, draws, Strict).Verdict);

        var place = model.ParameterNames.ToList().IndexOf("L[1,0]");
        double[][] rows = [.. Enumerable.Range(0, draws.Count).Select(row => draws[row].ToArray())];
        foreach (var row in rows) row[place] = -row[place];
        var result = Stein.Test(model, new Sample(rows), Strict);
        Assert.Equal((Verdict.Rejected, "L[1,0]"), (result.Verdict, result.Findings[0].Parameter));
    }

    // More points than a block has lanes, so that a full block and a partial one are both checked.
    private static void AssertMatches(ILogDensity model, Func<double[], double> plain)
    {
        const int Count = 11;
        var points = Noise.Stream(2).Fill(Count * model.Dimension, r => 0.5 * r.Gaussian());
        double[] scores = new double[points.Length], logs = new double[Count];
        model.Score(points, scores);
        model.LogDensities(points, logs);
        var rows = points.Chunk(model.Dimension).ToArray();
        Approx.Equal(rows.Select(plain), logs, 1e-10);
        Approx.Equal(rows.SelectMany(u => u.Select((_, k) => Approx.Slope(plain, u, k))), scores, 1e-7);
    }

    private static double PlainProcess(GaussianProcess data, double[] u)
    {
        var (rho, alpha, sigma, n) = (Math.Exp(u[0]), Math.Exp(u[1]), Math.Exp(u[2]), data.X.Length);
        var factor = Matrix<double>.Build.Dense(n, n, (i, j) =>
            alpha * alpha * Math.Exp(-Math.Pow((data.X[i] - data.X[j]) / rho, 2) / 2) + (i == j ? sigma * sigma : 0)).Cholesky();
        var y = Vector<double>.Build.Dense(data.Y);
        return Gamma.PDFLn(5, 5, 1 / rho) - 2 * u[0] + Normal.PDFLn(0, 1, alpha) + Normal.PDFLn(0, 1, sigma) + u.Sum()
            - (y * factor.Solve(y) + factor.DeterminantLn + n * Math.Log(2 * Math.PI)) / 2;
    }

    // In two dimensions, LKJ(2) makes (r + 1) / 2 a Beta(2, 2).
    private static double PlainSlopes(VaryingSlopes data, double[] u)
    {
        var (tau0, tau1, r, sigma, z) = (Math.Exp(u[2]), Math.Exp(u[3]), Math.Tanh(u[4]), Math.Exp(u[5]), u[6..]);
        double Fit(int j, double x) => u[0] + tau0 * z[2 * j] + (u[1] + tau1 * (r * z[2 * j] + Math.Sqrt(1 - r * r) * z[2 * j + 1])) * x;
        return Normal.PDFLn(0, 5, u[0]) + Normal.PDFLn(0, 5, u[1])
            + new[] { tau0, tau1, sigma }.Sum(s => Exponential.PDFLn(1, s) + Math.Log(s))
            + Beta.PDFLn(2, 2, (r + 1) / 2) + Math.Log((1 - r * r) / 2) + z.Sum(value => Normal.PDFLn(0, 1, value))
            + data.Y.Select((y, n) => Normal.PDFLn(Fit(data.Group[n], data.X[n]), sigma, y)).Sum();
    }

    private static double[] Column(Sample sample, int column) => [.. Enumerable.Range(0, sample.Count).Select(row => sample[row][column])];
}
