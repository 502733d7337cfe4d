using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

public class ConstraintTests
{
    private static readonly Lazy<ILogDensity> All = new(() => Build.Model("""
        param a: positive; param b: lower(a); param c: upper(2); param d[2]: between(low, 3 + a);
        param e[3]: ordered; param f[2]: positive_ordered; param g[2, 3]: simplex; param one[1]: simplex;
        0 * (a + b + c + d[0] + e[0] + f[0] + g[0, 0] + one[0])
        """, "double[] low", new[] { -1.0, 1.0 }));

    private static readonly double[] Point = [.. Enumerable.Range(1, 14).Select(k => Math.Sin(k))];

    [Fact]
    public void Names_run_row_by_row() => Assert.Equal(
        "a b c d[0] d[1] e[0] e[1] e[2] f[0] f[1] g[0,0] g[0,1] g[0,2] g[1,0] g[1,1] g[1,2] one[0]",
        string.Join(' ', All.Value.ParameterNames));

    [Fact]
    public void The_origin_maps_to_the_documented_values() =>
        Approx.Equal([1, 2, 1, 1.5, 2.5, 0, 1, 2, 1, 2, .. Enumerable.Repeat(1 / 3.0, 6), 1], All.Value.ValuesAt(new double[14]));

    [Fact]
    public void The_density_of_a_flat_model_is_the_log_Jacobian()
    {
        // The last share of each simplex is fixed by the others.
        int[] free = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14];
        var jacobian = Matrix<double>.Build.Dense(14, 14, (i, j) => Approx.Slope(u => All.Value.ValuesAt(u)[free[i]], Point, j));
        Approx.Equal(Math.Log(Math.Abs(jacobian.Determinant())), All.Value.LogDensity(Point), 1e-9);
        All.Value.AssertMatches(u => All.Value.LogDensity(u), Point);
    }

    [Fact]
    public void Unconstrain_inverts_Constrain() =>
        Property.ForAll(Gen.Double[-4, 4].Array[14], 200, point => Approx.Equal(point, All.Value.PointOf(All.Value.ValuesAt(point)), 1e-9));

    [Fact]
    public void A_rounded_simplex_is_renormalised()
    {
        var values = All.Value.ValuesAt(new double[14]);
        values.AsSpan(10, 3).Fill(0.333333);
        Approx.Equal(new double[14], All.Value.PointOf(values));
    }

    [Theory]
    [InlineData(0, -1, "a is -1")]
    [InlineData(0, 0, "a is 0")]
    [InlineData(1, 0.5, "b is 0.5, which is outside its support (lower(a))")]
    [InlineData(2, double.NaN, "c is NaN")]
    [InlineData(4, 0, "d[1] is 0")]
    [InlineData(7, 0.5, "e[2] is 0.5")]
    [InlineData(15, -0.1, "g[1,2] is -0.1")]
    [InlineData(14, 0.9, "g[1,0] to g[1,2] adds up to 1.56667")]
    public void A_value_outside_the_support_is_named(int place, double value, string message)
    {
        var values = All.Value.ValuesAt(new double[14]);
        values[place] = value;
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => All.Value.PointOf(values)).Message);
    }

    [Fact]
    public void Densities_on_bounded_supports_stay_exact_far_out()
    {
        Build.Model("param p: between(0, 1); beta_lpdf(p, 2, 3)").AssertScores([800, -800], [-3, 2]);
        Build.Model("param p[2]: simplex; dirichlet_lpdf(p, 2)").AssertScores([800, -800], [-2, 2]);
    }
}
