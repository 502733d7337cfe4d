using CsCheck;
using MathNet.Numerics;

namespace Rfsd.Generators.Tests;

/// <summary>Random expressions that are dense in what the stable forms look for must keep their value and their slopes.</summary>
public class StableFormTests
{
    private static readonly (string Format, Func<double, double> F)[] Unary =
    [
        ("exp(@)", Math.Exp), ("exp(@)", Math.Exp), ("log(@)", Math.Log), ("log(@)", Math.Log), ("log1p(@)", x => Math.Log(1 + x)),
        ("(1 - @)", x => 1 - x), ("(1 + @)", x => 1 + x), ("(@ - 1)", x => x - 1), ("(-@)", x => -x), ("(2 * @)", x => 2 * x),
        ("inv_logit(@)", SpecialFunctions.Logistic), ("Phi(@)", x => SpecialFunctions.Erfc(-x / Math.Sqrt(2)) / 2),
        ("erf(@)", SpecialFunctions.Erf), ("tanh(@)", Math.Tanh), ("cosh(@)", Math.Cosh), ("sqrt(@)", Math.Sqrt),
        ("(@)^2", x => x * x), ("(@)^-3", x => Math.Pow(x, -3)), ("(1 / @)", x => 1 / x),
        ("lgamma(@)", x => x > 0 ? SpecialFunctions.GammaLn(x) : double.NaN),
    ];

    private static readonly (string Format, Func<double, double, double> F)[] Binary =
    [
        ("({0} + {1})", (a, b) => a + b), ("({0} - {1})", (a, b) => a - b), ("({0} * {1})", (a, b) => a * b),
        ("({0} / {1})", (a, b) => a / b), ("({0} / ({0} + {1}))", (a, b) => a / (a + b)), ("(({0} + {1}) - {0})", (_, b) => b),
        ("({1} - ({0} + ({1} - {0}) * inv_logit({0})))", (a, b) => (b - a) / (1 + Math.Exp(a))),
        ("pow({0}, {1})", (a, b) => a > 0 ? Math.Pow(a, b) : double.NaN),
        ("log_sum_exp({0}, {1})", (a, b) => Math.Log(Math.Exp(a) + Math.Exp(b))),
        ("({0} - log_sum_exp({1}, {0}))", (a, b) => a - Math.Log(Math.Exp(a) + Math.Exp(b))),
        ("(w > 0 ? {0} : {1})", (a, _) => a), ("(y > 5 ? {0} : {1})", (_, b) => b),
        ("(lgamma({0} + {1}) - lgamma({1}) - lgamma({0}))", (a, b) => a > 0 && b > 0 ? -SpecialFunctions.BetaLn(a, b) : double.NaN),
        ("log(Phi({0}) - Phi({1}))", (a, b) => Math.Log((SpecialFunctions.Erfc(-a / Math.Sqrt(2)) - SpecialFunctions.Erfc(-b / Math.Sqrt(2))) / 2)),
    ];

    private static readonly Formula[] Leaves =
    [
        new("x", p => p[0]), new("y", p => p[1]), new("exp(x)", p => Math.Exp(p[0])), new("exp(y)", p => Math.Exp(p[1])),
        new("w", _ => 0.6), new("v", _ => -0.3), new("1", _ => 1), new("0.5", _ => 0.5),
    ];

    [Fact]
    public void A_rewritten_form_is_the_same_function() => Property.Batches(Gen.Int.Uniform, 200, seeds =>
    {
        double[] point = [0.37, -0.81];
        var formulas = seeds.Select(seed => Draw(new Random(seed), point)).ToList();
        var models = new Batch(formulas.Select(formula => $"param x; param y; {formula.Text}"), "double w, double v");
        foreach (var (text, plain) in formulas)
        {
            var model = models.Create($"param x; param y; {text}", 0.6, -0.3);
            Approx.Equal(plain(point), model.LogDensity(point), 1e-9, text);
            model.AssertScores(point, [Approx.Slope(plain, point, 0, 1e-4), Approx.Slope(plain, point, 1, 1e-4)], 1e-6, text);
        }
    });

    // Every part is kept moderate near the point, where the plain formula is then accurate.
    private static Formula Draw(Random random, double[] point)
    {
        List<Formula> parts = [.. Leaves];
        Formula Pick() => parts[random.Next(2) == 0 ? random.Next(parts.Count) : parts.Count - 1];
        while (parts.Count < Leaves.Length + 6)
        {
            var (a, b, one, two) = (Pick(), Pick(), Unary[random.Next(Unary.Length)], Binary[random.Next(Binary.Length)]);
            Formula next = random.Next(2) == 0
                ? new(one.Format.Replace("@", a.Text), p => one.F(a.Plain(p)))
                : new(two.Format.Replace("{0}", a.Text).Replace("{1}", b.Text), p => two.F(a.Plain(p), b.Plain(p)));
            bool IsModerate(int axis) => Math.Abs(Approx.Slope(next.Plain, point, axis, 1e-4)) < 20;
            if (Math.Abs(next.Plain(point)) is > 0.03 and < 5 && IsModerate(0) && IsModerate(1)) parts.Add(next);
        }

        return parts[^1];
    }

    private sealed record Formula(string Text, Func<double[], double> Plain);
}
