using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

/// <summary>Array expressions against the same work in Math.NET, and shapes that do not fit.</summary>
public class ArrayTests
{
    private const string Data = "double[,] X, double[][] R, double[] y, int[] g, int[,] h, int n";

    private static readonly Matrix<double> X = Matrix<double>.Build.Dense(4, 3, (i, j) => Math.Sin(1 + 3 * i + j * j));
    private static readonly Vector<double> Y = Vector<double>.Build.Dense([0.3, -1, 2, 0.5]);
    private static readonly int[] G = [2, 0, 0, 1];

    // The parameters are a vector v of 3 and a matrix A of 3 by 2.
    private static readonly Dictionary<string, Func<Vector<double>, Matrix<double>, IEnumerable<double>>> Cases = new()
    {
        ["2 * v - v / 4 + 1 ./ (3 + v) .* v^2"] = (v, _) => v.Select(x => 2 * x - x / 4 + x * x / (3 + x)),
        ["X * v"] = (v, _) => X * v,
        ["y * X .* v"] = (v, _) => (Y * X).PointwiseMultiply(v),
        ["v * A"] = (v, a) => v * a,
        ["X * A"] = (_, a) => (X * a).ToRowMajorArray(),
        ["transpose(A) * transpose(X)"] = (_, a) => (X * a).Transpose().ToRowMajorArray(),
        ["X * (A * transpose(A)) * v"] = (v, a) => X * a * a.Transpose() * v,
        ["X * v[[2, 0, 1]]"] = (v, _) => X * Vector<double>.Build.Dense([v[2], v[0], v[1]]),
        ["X[1.., 1..] * exp(A[..2, 1])"] = (_, a) => X.SubMatrix(1, 3, 1, 2) * a.Column(1, 0, 2).PointwiseExp(),
        ["(X * v)[g] .* y"] = (v, _) => G.Select((k, i) => (X * v)[k] * Y[i]),
        ["X[g] * v"] = (v, _) => G.Select(k => X.Row(k) * v),
        ["A[g, 1] + v[g]"] = (v, a) => G.Select(k => a[k, 1] + v[k]),
        ["A[g, [1, 1, 0]]"] = (_, a) => G.SelectMany(k => new[] { a[k, 1], a[k, 1], a[k, 0] }),
        ["exp(v)[h]"] = (v, _) => new[] { 0, 2, 1, 1 }.Select(k => Math.Exp(v[k])),
        ["A[1..][0]"] = (_, a) => a.Row(1),
        ["append_row(v[n..1], v[..n])"] = (v, _) => v.Take(2),
        ["[v, 2 * v][1] + [v[0], 1, sum(A)]"] = (v, a) => [3 * v[0], 2 * v[1] + 1, 2 * v[2] + a.Enumerate().Sum()],
        ["v > 0 && v < 0.8 ? v : -A[.., 0]"] = (v, a) => v.Select((x, k) => x is > 0 and < 0.8 ? x : -a[k, 0]),
        ["n > 1 ? v : A[0]"] = (v, _) => v,
        ["v[0] < 0 ? v : A[.., 1]"] = (_, a) => a.Column(1),
        ["v[(g + 5) % 3] + div(-g - 1, 2)"] = (v, _) => G.Select(k => v[(k + 5) % 3] + (-k - 1) / 2),
        ["shifted(v)[1..3] + (2 * shifted(v))[3]"] = (v, _) => [v[0] + 2 * v[2], v[1] + 2 * v[2]],
        ["[sum(sin(R * v[0])), max(k in 0..3, v[k] * k), min(A)]"] = (v, a) =>
            [Math.Sin(v[0]) + Math.Sin(2 * v[0]) + Math.Sin(3 * v[0]), v.Select((x, k) => x * k).Max(), a.Enumerate().Min()],
        ["[multi_normal_lpdf(X, v, add_diag(tcrossprod(A), 1))]"] = (v, a) => [X.EnumerateRows().Sum(row => LogNormal(row - v, a))],
        ["[sum(i in 0..4, multi_normal_lpdf(X[i], v, add_diag(tcrossprod(y[i] * A), 1)))]"] = (v, a) =>
            [X.EnumerateRows().Select((row, i) => LogNormal(row - v, Y[i] * a)).Sum()],
        ["[categorical_logit_lpmf(g, v) + categorical_lpmf(g[..3], softmax(v))]"] = (v, _) =>
            [G.Concat(G[..3]).Sum(k => v[k] - Math.Log(v.Sum(Math.Exp)))],
        ["[ordered_logistic_lpmf(g, X * v, sort_asc(A[0]))]"] = (v, a) =>
            [G.Select((k, i) => Math.Log(Below(a, k, X.Row(i) * v) - Below(a, k - 1, X.Row(i) * v))).Sum()],
    };

    private static readonly Dictionary<string, (string Member, string Cause)> Refusals = new()
    {
        ["v + y"] = ("y", "y has 4 elements and v has 3"),
        ["transpose(X) * v"] = ("X", "transpose(X) has 4 columns and v has 3 elements"),
        ["R * v"] = ("R", "differ in length"),
        ["A[0, g]"] = ("g", "the index is 2"),
        ["v[0] * y[n..5]"] = ("n", "the slice is 2..5"),
        ["v * (1 % (n - 2))"] = ("n", "is 0"),
        ["head(v, 2 * n)"] = ("n", "from 0 to 3, but it is 4"),
        ["inverse(X[.., ..n]) * v[0]"] = ("X", "4 rows and 2 columns"),
        ["to_matrix(v, n, 2)"] = ("n", "but it is 2"),
        ["[categorical_logit_lpmf(g + 1, v)]"] = ("g", "from 0 to 2, but it is 3"),
        ["[categorical_lpmf(0, abs(y))] * v[0]"] = ("y", "add up to 1"),
        ["[max(y[n..2])] * v[0]"] = ("n", "no elements"),
    };

    private static readonly Batch Models = new(Cases.Keys.Concat(Refusals.Keys).Select(Model), Data);

    public static TheoryData<string> Expressions => [.. Cases.Keys];

    public static TheoryData<string> Misfits => [.. Refusals.Keys];

    [Theory]
    [MemberData(nameof(Expressions))]
    public void The_elements_and_their_derivatives_are_right(string expression) => Create(expression).AssertMatches(
        u => Cases[expression](Vector<double>.Build.Dense(u[..3]), Matrix<double>.Build.DenseOfRowMajor(3, 2, u[3..]))
            .Select((x, k) => (k + 1) * Math.Sin(x)).Sum(),
        0.5, -0.3, 0.9, 0.2, -0.7, 0.4, 1.1, -0.1, 0.6);

    [Theory]
    [MemberData(nameof(Misfits))]
    public void Data_that_does_not_fit_is_refused_by_name(string expression)
    {
        var error = Assert.Throws<ArgumentException>(() => Create(expression).Dimension);
        Assert.Contains(Refusals[expression].Cause, error.Message);
        Assert.Matches($@"Check the data: .*\b{Refusals[expression].Member}\b", error.Message);
    }

    [Fact]
    public void A_recurrence_may_read_a_slice_of_its_past_and_no_more()
    {
        const string Past = "param x; let s[t in 0..4] = x + sum(s[0..t + ahead]); s[3]";
        var build = new Build(Build.Declare(Past, "int ahead"));
        build.Create("Model", 0).AssertScores([1], [8]);
        Assert.Contains("not defined yet", Assert.Throws<ArgumentException>(() => build.Create("Model", 1).Dimension).Message);
    }

    // One loop may fuse a product into a sum where another does not, and must still find the same largest element.
    [Theory]
    [InlineData("max(v)")]
    [InlineData("log_softmax(v)[1]")]
    public void The_largest_element_is_found_however_it_was_rounded(string reduction)
    {
        var model = Build.Model($"param a; param b; param z[3]; let v = a + b * z; let m = {reduction}; m + sum(sin(m + b * z))");
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            model.AssertMatches(u =>
            {
                var v = u[2..].Select(z => u[0] + u[1] * z).ToArray();
                var m = reduction == "max(v)" ? v.Max() : v[1] - Math.Log(v.Sum(Math.Exp));
                return m + u[2..].Sum(z => Math.Sin(m + u[1] * z));
            }, random.NextDouble(), 1 + random.NextDouble(), random.NextDouble(), 2 + random.NextDouble(), -random.NextDouble());
        }
    }

    [Fact]
    public void Matrices_too_large_for_a_block_give_the_same_scores()
    {
        // The diagonal of the outer product is all that counts, but the whole of it is stored.
        var model = Build.Model("param v[n]; let P[i in 0..n, j in 0..n] = sum(k in 0..2, v[i] * v[j] + k); trace(P) + P[0, 1]", "int n", 1100);
        var points = Enumerable.Range(0, 3 * 1100).Select(k => Math.Sin(k)).ToArray();
        var expected = points.Chunk(1100).SelectMany(v => v.Select((x, k) => 4 * x + (k < 2 ? 2 * v[1 - k] : 0)));
        Approx.Equal([.. expected], model.ScoresAt(points), 1e-12);
        var logs = new double[3];
        model.LogDensities(points, logs);
        Approx.Equal([.. points.Chunk(1100).Select(v => 2 * v.Sum(x => x * x) + 2 * v[0] * v[1] + 1101)], logs, 1e-12);
    }

    private static string Model(string expression) =>
        "param v[3]; param A[3, 2]; let shifted(w)[i in 1..len(w) + 1] = w[i - 1]; "
        + $"let all = to_array_1d({expression}); sum(k in 0..len(all), (k + 1) * sin(all[k]))";

    private static ILogDensity Create(string expression) =>
        Models.Create(Model(expression), X.ToArray(), new double[][] { [1, 2], [3] }, Y.ToArray(), G, new[,] { { 0, 2 }, { 1, 1 } }, 2);

    private static double LogNormal(Vector<double> deviation, Matrix<double> a)
    {
        var covariance = a.TransposeAndMultiply(a) + Matrix<double>.Build.DenseIdentity(3);
        return -(deviation * covariance.Solve(deviation) + Math.Log((2 * Math.PI * covariance).Determinant())) / 2;
    }

    private static double Below(Matrix<double> a, int category, double eta) =>
        category < 0 ? 0 : category > 1 ? 1 : Logistic.CDF(eta, 1, a.Row(0).Order().ElementAt(category));
}
