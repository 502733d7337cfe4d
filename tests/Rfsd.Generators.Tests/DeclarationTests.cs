using System.Globalization;

namespace Rfsd.Generators.Tests;

/// <summary>Each source declares a model whose score is 6, and creates it in Entry.Make.</summary>
public class DeclarationTests
{
    [Theory]
    [InlineData("new M()", """[LogDensity("param x; 6 * x")] partial class M;""")]
    [InlineData("new A.B.M()", """namespace A.B { [LogDensity("param x; 6 * x")] partial class M; [LogDensity("param x; x")] partial class m_; } [LogDensity("param x; x")] partial class M;""")]
    [InlineData("new Mx()", """[LogDensity("param x; 6 * x")] partial class Mx; [LogDensity("param x; x")] partial class MX; [LogDensity("param x; x")] partial class Mx<T>;""")]
    [InlineData("new O<int>.S.M<long>(2)", """partial class O<T> where T : struct { const int K = 3; public readonly partial record struct S { [LogDensity("param x; K * a * x")] public partial record class M<U>(double a) where U : new(); } }""")]
    [InlineData("new M(2)", """[LogDensity("param x; a * B * x")] partial class M; partial class M(double a) { static int B => 3; }""")]
    [InlineData("new M(2)", """[LogDensity("param x; a * x")] partial class M(double a) { readonly double a = 3 * a; }""")]
    [InlineData("new M(6)", """[LogDensity("param x; a * x")] partial class M(double a) { public double Twice() => 2 * a; }""")]
    [InlineData("new M(6)", """[LogDensity("param x; a * x")] partial class M(double a) { public double Copy { get; } = a; }""")]
    [InlineData("new M { Y = [2, 4] }", """[LogDensity("param x; sum(Y) * x")] partial class M { public required double[]? Y { get; init; } }""")]
    [InlineData("new M(3)", """[LogDensity("param x; Two * x")] partial class B(double a) { protected double Two => 2; public double A => a; } [LogDensity("param x; Two * a * x")] partial class M(double a) : B(a);""")]
    [InlineData("new M(2, 3)", """[LogDensity("param x[Dimension - 1]; Dimension * Score * x[0]")] partial record M(int Dimension, double Score);""")]
    [InlineData("new Score(6)", """[LogDensity("param x; Dimension * x")] partial class Score(int Dimension);""")]
    [InlineData("new @event.@class(1, 2, 3)", """namespace @event { [LogDensity("param int; let var = params * in; int * var * let")] partial class @class(double @params, double @in, int let); }""")]
    [InlineData("new M(1, 2, 3, [1])", """[LogDensity("param point; let scratch = T * Math; sum(score in 0..1, point * scratch * Kernel * values[score])")] partial class M(double T, double Math, int Kernel, double[] values);""")]
    [InlineData("new M(6)", """namespace N { class System; class Rfsd; } class Math; class LaneMath; class Kernel; class Span<T>; [LogDensity("param θ; größe * max(θ, -abs(größe))")] partial class M(double größe);""")]
    public void The_type_compiles_and_scores(string creation, string source)
    {
        var assembly = new Build(source, $"public static class Entry {{ public static ILogDensity Make() => {creation}; }}").Load();
        ((ILogDensity)assembly.GetType("Entry")!.GetMethod("Make")!.Invoke(null, null)!).AssertScores([1], [6]);
    }

    [Fact]
    public void A_record_keeps_its_equality_and_a_copy_reads_its_own_data()
    {
        var assembly = new Build(Build.Declare("param x; A * x", "double A"), """
            public static class Entry
            {
                public static object[] Run()
                {
                    Model used = new(2), fresh = new(2);
                    return [used.LogDensity([1]), (used with { A = 3 }).LogDensity([1]), used.LogDensity([1]), used == fresh, used.GetHashCode() == fresh.GetHashCode()];
                }
            }
            """).Load();
        Assert.Equal([2.0, 3.0, 2.0, true, true], (object[])assembly.GetType("Entry")!.GetMethod("Run")!.Invoke(null, null)!);
    }

    [Fact]
    public void The_code_is_the_same_in_any_culture()
    {
        var source = Build.Declare("param idx[1200]; -0.25 * dot(idx, idx) + 1e-7 * idx[1100] - 1234.5 * sin(idx[0])");
        var (expected, original) = (new Build(source).Generated, CultureInfo.CurrentCulture);
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign) = (",", ".", "\u2212");
        try
        {
            foreach (var culture in CultureInfo.GetCultures(CultureTypes.AllCultures)
                .Where(known => known.Name is "tr-TR" or "ar-SA").Append(odd))
            {
                CultureInfo.CurrentCulture = culture;
                Assert.Equal(expected, new Build(source).Generated);
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
