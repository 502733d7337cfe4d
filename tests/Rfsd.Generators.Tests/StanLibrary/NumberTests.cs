using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static Rfsd.Generators.Tests.StanLibrary.Cases;

namespace Rfsd.Generators.Tests.StanLibrary;

public sealed class NumberTests
{
    internal static readonly Cases All = new()
    {
        {
            "of_vector(add(v, a) + subtract(b, v) .* multiply(M, v))",
            x => Weigh(x.V + x.A + (x.B - x.V).PointwiseMultiply(x.M * x.V))
        },
        { "of_vector(elt_multiply(minus(v), elt_divide(plus(v), divide(v, c))))", x => Weigh(-x.C * x.V) },
        { "divide(7, 2) + 10 * modulus(7, 4)", _ => 33 },
        { "of_ints({logical_negation(a), logical_and(a, 0), logical_or(a, 0), logical_eq(a, a)})", _ => Weigh(0, 0, 1, 1) },
        {
            "of_ints({logical_lt(a, a), logical_lte(b, a), logical_gt(a, a), logical_gte(a, b), logical_neq(a, b)})",
            _ => Weigh(0, 1, 0, 1, 1)
        },
        { "of_ints({is_nan(not_a_number()), is_nan(a), is_inf(log(0)), is_inf(a)})", _ => Weigh(1, 0, 1, 0) },
        { "log2() + 2 * log10() + log(machine_precision()) + if_else(a > b, a, b)", x => Log(200) - 52 * Log(2) + x.A },
        { "multiply_log(a, b) + binomial_coefficient_log(c, 2)", x => x.A * Log(x.B) + Log(x.C * (x.C - 1) / 2) },

        // Only some functions of integers give integers.
        {
            "square(3) / 2 + floor(3) / 2 + round(3) / 2 + fabs(3) / 2 + fmax(3, 1) / 2 + pow(3, 1) / 2 + mean({3, 3}) / 2",
            _ => 13.5
        },
        {
            "abs(-3) / 2 + prod({3, 1}) / 2 + sum({1, 2}) / 2 + max({1, 3}) / 2 + choose(3, 1) / 2 + cumulative_sum({3})[1] / 2",
            _ => 6
        },
        { "fmax(a, not_a_number()) + 2 * fmax(log(-c), b) + 4 * fmin(c, sqrt(-a))", x => x.A + 2 * x.B + 4 * x.C },
        { "of_vector(fmax(v, b)) + of_reals(fmin({0, 1}, {a, b}))", x => Weigh(x.V.PointwiseMaximum(x.B)) + Weigh(0, x.B) },

        { "beta(a, c) + ldexp(b, 3)", x => Beta(x.A, x.C) + 8 * x.B },
        { "of_matrix(beta(square(M), a))", x => Weigh(x.M.Map(m => Beta(m * m, x.A))) },
        { "of_row(ldexp(v', {1, 2, 3}))", x => Weigh(2 * x.V[0], 4 * x.V[1], 8 * x.V[2]) },
        { "of_reals(inv_erfc({a, 1 + b}))", x => Weigh(ErfcInv(x.A), ErfcInv(1 + x.B)) },
        { "std_normal_qf(a)", x => -Sqrt(2) * ErfcInv(2 * x.A) },
        {
            "of_vector(std_normal_log_qf([std_normal_lcdf(9 + a), std_normal_lcdf(-c), std_normal_lcdf(-50 * c)]'))",
            x => Weigh(9 + x.A, -x.C, -50 * x.C)
        },
        { "owens_t(a, c) + 2 * owens_t(-c, -b)", x => Owen(x.A, x.C) + 2 * Owen(-x.C, -x.B) },
        {
            "falling_factorial(b, 3) + rising_factorial(-b, 2) + rising_factorial(c, 0)",
            x => x.B * (x.B - 1) * (x.B - 2) - x.B * (1 - x.B) + 1
        },
        { "of_ints(falling_factorial({5, 2}, 3)) + rising_factorial(3, 2) / 5", _ => Weigh(60, 0) + 2 },
        { "of_vector(trigamma(v))", x => Weigh(x.V.Select(Trigamma)) },
        {
            "of_vector(lambert_w0(3 * v[{1, 3}] .* exp(3 * v[{1, 3}]))) + lambert_w0(-a * exp(-a))",
            x => Weigh(3 * x.V[0], 3 * x.V[2]) - x.A
        },
        {
            "lambert_wm1(-c * exp(-c)) + lambert_wm1(-20 * a * exp(-20 * a)) + lambert_w0(90 * c * exp(90 * c))",
            x => 89 * x.C - 20 * x.A
        },
        { "lambert_w0(-a)", null },
        { "log_modified_bessel_first_kind(1.5, c)", x => Log(Sqrt(2 / (PI * x.C)) * (Cosh(x.C) - Sinh(x.C) / x.C)) },
        { "log(modified_bessel_second_kind(0, 1e-6 * a))", x => Log(BesselK0(1e-6 * x.A)) },
        { "log(modified_bessel_second_kind(1, 40 * c))", x => Log(BesselK1(40 * x.C)) },
        { "modified_bessel_second_kind(-2, b)", x => BesselK0(x.B) + 2 / x.B * BesselK1(x.B) },
    };

    public static TheoryData<string> Texts => All.Texts;

    [Theory]
    [MemberData(nameof(Texts))]
    public void MatchesItsReference(string text) => All.Check(text);

    private static double Owen(double h, double a) =>
        MathNet.Numerics.Integrate.GaussLegendre(t => Exp(-h * h * (1 + t * t) / 2) / (1 + t * t), 0, a, 64) / (2 * PI);

    private static double Trigamma(double x) =>
        Enumerable.Range(0, 10000).Reverse().Sum(k => 1 / ((x + k) * (x + k))) + 1 / (x + 9999.5);
}
