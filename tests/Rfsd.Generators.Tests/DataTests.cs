using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

public class DataTests
{
    private static readonly Lazy<Build> Models = new(() => new Build(
        Build.Declare("param x[3]; sum(i in 0..len(pick), weight[i] * x[pick[i]])", "int[] pick, double[] weight", "Gather")
        + Build.Declare("param x[3]; let at[i in 0..len(group)] = group[i] - 1; sum(i in 0..len(at), x[at[i]])", "int[] group", "FromOne")
        + Build.Declare("param x; sum(i in 0..len(R), sum(j in 0..len(R[i]), x * R[i][j]))", "double[][] R", "Ragged")
        + Build.Declare("param x[cols(R)]; dot(R[0], x)", "double[][] R", "Square")
        + Build.Declare("param x[K]; normal_lpdf(y, x, s) + poisson_log_lpmf(n, 0)", "int K, double[] y, double s, int n", "Checked")
        + Build.Declare("param x; let v[t in 0..len(from)] = t == 0 ? x : 2 * v[from[t]]; sum(v)", "int[] from", "Tree")
        + Build.Declare("param x[2]; multi_normal_lpdf(x, 0, S)", "double[,] S", "Covariance")));

    public static TheoryData<string, object?[], string, string> Refusals => new()
    {
        { "Gather", [new[] { 0, 3 }, new[] { 1.0, 1 }], "pick", "the index is 3" },
        { "Gather", [new[] { -1 }, new[] { 1.0 }], "pick", "the index is -1" },
        { "Gather", [new[] { 0, 1 }, new[] { 1.0 }], "weight", "i = 1" },
        { "Gather", [new[] { 0, 1 }, new[] { 1, double.NaN }], "weight", "NaN at index 1" },
        { "Gather", [new[] { 0 }, null], "weight", "null" },
        { "FromOne", [new[] { 1, 0 }], "group", "the index is -1" },
        { "Ragged", [new double[][] { [1], [2, double.NaN] }], "R", "row 1, column 1" },
        { "Square", [new double[][] { [1], [2, 3] }], "R", "differ in length" },
        { "Checked", [2, new[] { 1.0 }, 1.0, 1], "y", "one length" },
        { "Checked", [-1, new[] { 1.0 }, 1.0, 1], "K", "at least 0" },
        { "Checked", [1, new[] { 1.0 }, 0.0, 1], "s", "above 0" },
        { "Checked", [1, new[] { 1.0 }, double.NaN, 1], "s", "NaN" },
        { "Checked", [1, new[] { 1.0 }, 1.0, -1], "n", "at least 0" },
        { "Tree", [new[] { 0, 2, 1 }], "from", "not defined yet" },
        { "Covariance", [new[,] { { 1.0, 2 }, { 2, 1 } }], "S", "not positive definite" },
        { "Covariance", [new[,] { { 1.0, 0.5 }, { 0, 1 } }], "S", "not symmetric" },
    };

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void Bad_data_is_refused_by_name_at_every_use(string model, object?[] data, string member, string cause)
    {
        var instance = Models.Value.Create(model, data);
        Assert.Throws<ArgumentException>(() => instance.Dimension);
        var error = Assert.Throws<ArgumentException>(() => instance.LogDensity([]));
        Assert.Equal(member, error.ParamName);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Repeated_indices_add_up() =>
        Models.Value.Create("Gather", new[] { 0, 2, 0 }, new[] { 1.0, 2, 4 }).AssertScores([1, 1, 1], [5, 0, 2]);

    [Fact]
    public void A_defined_array_of_integers_can_index() =>
        Models.Value.Create("FromOne", new[] { 3, 1, 3 }).AssertScores([1, 1, 1], [1, 0, 2]);

    [Fact]
    public void Rows_may_differ_in_length() => Models.Value.Create("Ragged", [new double[][] { [1], [], [2, 4] }]).AssertScores([1], [7]);

    [Fact]
    public void A_recurrence_may_follow_links_in_the_data() => Models.Value.Create("Tree", new[] { 99, 0, 0, 2 }).AssertScores([1], [9]);

    [Fact]
    public void Data_is_read_once()
    {
        double[] weight = [1];
        var model = Models.Value.Create("Gather", new[] { 0 }, weight);
        model.ScoresAt(1, 1, 1);
        weight[0] = 100;
        model.AssertScores([1, 1, 1], [1, 0, 0]);
    }

    [Fact]
    public void Every_type_of_data_is_read()
    {
        var model = Build.Model(
            "param x; x * (a + b + c[1] + d[1] + e[1, 0] + f[1, 0] + g[1] + h[1] + i[1] + j[1, 0] + k[1, 0])",
            "double a, int b, double[] c, int[] d, double[,] e, double[][] f, ReadOnlyMemory<double> g, System.Collections.Generic.IReadOnlyList<double> h, "
            + "MathNet.Numerics.LinearAlgebra.Vector<double> i, MathNet.Numerics.LinearAlgebra.Matrix<double> j, int[,] k",
            1.0, 2, new[] { 0, 4.0 }, new[] { 0, 8 }, new[,] { { 0, 0 }, { 16.0, 0 } }, new double[][] { [0], [32] },
            new ReadOnlyMemory<double>([0, 64]),
            new List<double> { 0, 128 }, Vector<double>.Build.Dense([0, 256]), Matrix<double>.Build.Dense(2, 2, [0, 512, 0, 0]),
            new[,] { { 0 }, { 1024 } });
        model.AssertScores([1], [2047]);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(61, 7)]
    [InlineData(127, 13)]
    [InlineData(0, 3)]
    [InlineData(3, 0)]
    public void Matrix_products_hold_across_tiles(int rows, int columns)
    {
        var matrix = Matrix<double>.Build.Dense(rows, columns, (i, j) => Math.Sin(3 * i + j));
        var model = Build.Model("param a; param b[cols(X)]; sum(i in 0..rows(X), sin(a + dot(X[i], b)))", "double[,] X", matrix.ToArray());
        model.AssertMatches(
            x => Enumerable.Range(0, rows).Sum(i => Math.Sin(x[0] + Enumerable.Range(0, columns).Sum(j => matrix[i, j] * x[j + 1]))),
            [.. Enumerable.Range(0, columns + 1).Select(k => Math.Cos(k))]);
    }

    [Fact]
    public void A_hidden_Markov_model_matches_the_sum_over_its_paths()
    {
        double[] y = [0.3, -1, 2, 0.5];
        var model = Build.Model("""
            param mu[2]; param A[2, 2]: simplex;
            let f[t in 0..len(y), k in 0..2] = -(y[t] - mu[k])^2 + (t == 0 ? 0 : log_sum_exp(j in 0..2, f[t - 1, j] + log(A[j, k])));
            log_sum_exp(f[len(y) - 1]) - sum(i in 0..2, j in 0..2, log(A[i, j]))
            """, "double[] y", y);
        model.AssertMatches(u =>
        {
            var x = model.ValuesAt(u);
            return Math.Log(Enumerable.Range(0, 16).Sum(path => Enumerable.Range(0, 4).Aggregate(1.0, (p, t) =>
                p * Math.Exp(-Math.Pow(y[t] - x[path >> t & 1], 2)) * (t == 0 ? 1 : x[2 + 2 * (path >> (t - 1) & 1) + (path >> t & 1)]))));
        }, -0.5, 1, 0.4, -0.8);
    }
}
