using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

/// <summary>The constraints on matrices, unit vectors and sums, against plain transforms and measured volumes.</summary>
public class TiedConstraintTests
{
    private static readonly string[] Matrices = ["cholesky_factor_corr", "cholesky_factor_cov", "corr_matrix", "cov_matrix"];
    private static readonly string[] Kinds = [.. Matrices, "unit_vector", "sum_to_zero"];
    private static readonly Batch Models = new(Kinds.SelectMany(kind => new[] { One(kind), Many(kind) }), "int M, int N");

    public static TheoryData<string, int, int> Shapes =>
        Kinds.SelectMany(kind => new[] { (kind, 2, 2), (kind, 4, 4) }).Append(("cholesky_factor_cov", 4, 2))
            .Aggregate(new TheoryData<string, int, int>(), (data, shape) =>
            {
                data.Add(shape.Item1, shape.Item2, shape.Item3);
                return data;
            });

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_density_of_a_flat_model_is_the_log_Jacobian(string kind, int rows, int columns)
    {
        var model = Models.Create(One(kind), rows, columns);
        var point = Point(model.Dimension);

        // A matrix is measured by its lower triangle, and a vector by the area that its coordinates sweep.
        var free = Enumerable.Range(0, model.ParameterNames.Count)
            .Where(k => !Matrices.Contains(kind) || k % columns < k / columns + (kind.Contains("corr") ? 0 : 1)).ToArray();
        var slopes = Matrix<double>.Build.Dense(free.Length, point.Length, (i, j) => Approx.Slope(u => model.ValuesAt(u)[free[i]], point, j));
        Approx.Equal(Math.Log(slopes.TransposeThisAndMultiply(slopes).Determinant()) / 2, model.LogDensity(point), 1e-8);
        model.AssertMatches(u => model.LogDensity(u), point);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Each_block_is_transformed_alone_and_comes_back_after_rounding(string kind, int rows, int columns)
    {
        var (one, many) = (Models.Create(One(kind), rows, columns), Models.Create(Many(kind), rows, columns));
        var point = Point(3 * one.Dimension);
        var values = many.ValuesAt(point);
        Approx.Equal([.. point.Chunk(one.Dimension).SelectMany(one.ValuesAt)], values);
        Approx.Equal(point, many.PointOf(values), 1e-10);
        Approx.Equal(point, many.PointOf([.. values.Select(x => Math.Round(x, 6))]), 1e-4);
        many.AssertMatches(u => u.Chunk(one.Dimension).Sum(block => one.LogDensity(block)) + many.ValuesAt(u).Sum(Math.Sin), point);
    }

    [Theory]
    [InlineData("cholesky_factor_corr")]
    [InlineData("corr_matrix")]
    public void Correlations_come_from_partial_ones_in_the_order_of_Stan(string kind)
    {
        var pairs = from i in Enumerable.Range(0, 4) from j in Enumerable.Range(0, i) select (i, j);
        var order = pairs.OrderBy(pair => kind == "corr_matrix" ? pair.j : pair.i).ToList();
        var (point, factor) = (Point(6), Matrix<double>.Build.Dense(4, 4));
        for (var i = 0; i < 4; i++)
        {
            for (var j = 0; j <= i; j++)
                factor[i, j] = (i == j ? 1 : Math.Tanh(point[order.IndexOf((i, j))])) * Math.Sqrt(1 - factor.Row(i) * factor.Row(i));
        }

        var expected = kind == "corr_matrix" ? factor.TransposeAndMultiply(factor) : factor;
        Approx.Equal(expected.ToRowMajorArray(), Models.Create(One(kind), 4, 4).ValuesAt(point));
    }

    [Fact]
    public void A_covariance_factor_takes_its_coordinates_row_by_row()
    {
        Approx.Equal([1, 0, 2, Math.E, 3, 4], Models.Create(One("cholesky_factor_cov"), 3, 2).ValuesAt(0, 2, 1, 3, 4));
        Approx.Equal([1, 2, 2, 4 + Math.E * Math.E], Models.Create(One("cov_matrix"), 2, 2).ValuesAt(0, 2, 1));
    }

    [Fact]
    public void Vectors_have_their_length_and_their_total()
    {
        Approx.Equal(1, Models.Create(One("unit_vector"), 5, 5).ValuesAt(Point(4)).Sum(x => x * x));
        Approx.Equal(0, Models.Create(One("sum_to_zero"), 5, 5).ValuesAt(Point(4)).Sum());
    }

    [Theory]
    [InlineData("cholesky_factor_corr", 1, 1)]
    [InlineData("corr_matrix", 1, 1)]
    [InlineData("sum_to_zero", 1, 1)]
    [InlineData("cov_matrix", 0, 0)]
    [InlineData("corr_matrix", 0, 0)]
    public void The_smallest_have_no_coordinates(string kind, int size, int values)
    {
        var model = Models.Create(One(kind), size, size);
        Assert.Equal((0, values), (model.Dimension, model.ValuesAt().Length));
    }

    [Theory]
    [InlineData("cholesky_factor_corr", new[] { 1, 0, 0.6, 1 }, "rows of length 1")]
    [InlineData("corr_matrix", new[] { 2, 0.5, 0.5, 1 }, "diagonal of ones")]
    [InlineData("corr_matrix", new[] { 1, 1.5, 1.5, 1 }, "positive definite")]
    [InlineData("cov_matrix", new[] { 1, 0, 0.5, 1 }, "symmetric")]
    [InlineData("unit_vector", new[] { 1, 0.5 }, "length of 1")]
    [InlineData("sum_to_zero", new[] { 1, -0.5 }, "total of 0")]
    public void Values_outside_the_support_are_named(string kind, double[] values, string demand)
    {
        var message = Assert.Throws<ArgumentException>(() => Models.Create(One(kind), 2, 2).PointOf(values)).Message;
        Assert.Contains(values.Length == 4 ? "x[0,0] to x[1,1]" : "x[0] to x[1]", message);
        Assert.Contains(demand, message);
    }

    [Theory]
    [InlineData("cholesky_factor_corr", new[] { 1, 0.1, 0.6, 0.8 }, "x[0,1] is 0.1")]
    [InlineData("cholesky_factor_corr", new[] { 1, 0, 0.6, -0.8 }, "x[1,1] is -0.8")]
    [InlineData("cholesky_factor_cov", new[] { 1, 0.6, 0, 1 }, "x[0,1] is 0.6")]
    public void An_entry_that_no_factor_has_is_named(string kind, double[] values, string entry) =>
        Assert.Contains(entry, Assert.Throws<ArgumentException>(() => Models.Create(One(kind), 2, 2).PointOf(values)).Message);

    [Theory]
    [InlineData("cov_matrix", "is square")]
    [InlineData("cholesky_factor_cov", "is not wide")]
    public void A_shape_that_cannot_be_is_refused(string kind, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => Models.Create(One(kind), 2, 3).Dimension).Message);

    [Fact]
    public void A_correlation_near_one_keeps_its_score() =>
        Build.Model("param L[2, 2]: cholesky_factor_corr; lkj_corr_cholesky_lpdf(L, 2)").AssertScores([800, -800], [-4, 4]);

    private static string Shape(string kind) => Matrices.Contains(kind) ? "M, N" : "N";

    private static string One(string kind) => $"param x[{Shape(kind)}]: {kind}; 0";

    private static string Many(string kind) => $"param x[3, {Shape(kind)}]: {kind}; sum(sin(x))";

    private static double[] Point(int dimension) => [.. Enumerable.Range(1, dimension).Select(k => 0.8 * Math.Sin(k * k))];
}
