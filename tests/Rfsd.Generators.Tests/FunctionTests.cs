using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

/// <summary>
/// Every function and distribution against Math.NET, and its derivative in each real argument against finite differences.
/// </summary>
public class FunctionTests
{
    private static readonly double[,] Sigma = { { 2, 0.6 }, { 0.6, 1 } };

    // The arguments are the parameters a, b, c and d, at the values given.
    private static readonly Dictionary<string, (double[] At, Func<double[], double> Reference)> Cases = new()
    {
        ["exp(a)"] = ([0.7], x => Math.Exp(x[0])),
        ["expm1(a)"] = ([0.2], x => SpecialFunctions.Expm1(x[0])),
        ["log(a)"] = ([0.7], x => Math.Log(x[0])),
        ["ln(a)"] = ([3], x => Math.Log(x[0])),
        ["log1p(a)"] = ([-0.3], x => SpecialFunctions.Log1p(x[0])),
        ["sqrt(a)"] = ([0.7], x => Math.Sqrt(x[0])),
        ["pow(a, b)"] = ([0.7, -1.3], x => Math.Pow(x[0], x[1])),
        ["square(a)"] = ([-0.7], x => x[0] * x[0]),
        ["abs(a)"] = ([-0.7], x => Math.Abs(x[0])),
        ["min(a, b)"] = ([0.7, 0.2], x => Math.Min(x[0], x[1])),
        ["max(a, b)"] = ([0.7, 0.2], x => Math.Max(x[0], x[1])),
        ["sin(a)"] = ([0.7], x => Trig.Sin(x[0])),
        ["cos(a)"] = ([0.7], x => Trig.Cos(x[0])),
        ["tan(a)"] = ([0.7], x => Trig.Tan(x[0])),
        ["atan(a)"] = ([0.7], x => Trig.Atan(x[0])),
        ["sinh(a)"] = ([-0.7], x => Trig.Sinh(x[0])),
        ["cosh(a)"] = ([-0.7], x => Trig.Cosh(x[0])),
        ["tanh(a)"] = ([-0.7], x => Trig.Tanh(x[0])),
        ["lgamma(a)"] = ([0.7], x => SpecialFunctions.GammaLn(x[0])),
        ["lgamma(a - 2)"] = ([0.7], x => Math.Log(Math.Abs(SpecialFunctions.Gamma(x[0] - 2)))),
        ["erf(a)"] = ([0.7], x => SpecialFunctions.Erf(x[0])),
        ["pi() * pi * a"] = ([0.7], x => Constants.Pi * Constants.Pi * x[0]),
        ["inv_logit(a)"] = ([0.7], x => SpecialFunctions.Logistic(x[0])),
        ["logit(a)"] = ([0.7], x => SpecialFunctions.Logit(x[0])),
        ["log_inv_logit(a)"] = ([0.7], x => Math.Log(SpecialFunctions.Logistic(x[0]))),
        ["log1p_exp(a)"] = ([0.7], x => Math.Log(1 + Math.Exp(x[0]))),
        ["log_cosh(a)"] = ([-0.7], x => Math.Log(Trig.Cosh(x[0]))),
        ["log_sum_exp(a, b)"] = ([0.7, -1], x => Math.Log(Math.Exp(x[0]) + Math.Exp(x[1]))),
        ["log_mix(a, b, c)"] = ([0.3, 0.7, -1], x => Math.Log(x[0] * Math.Exp(x[1]) + (1 - x[0]) * Math.Exp(x[2]))),
        ["len(u) * rows(Sigma) * cols(Sigma) * sum(u)"] = ([0.3, 0.7], x => 8 * (x[0] + x[1])),
        ["log_sum_exp(u)"] = ([0.3, 0.7], x => Math.Log(Math.Exp(x[0]) + Math.Exp(x[1]))),
        ["dot(u, v)"] = ([0.3, 0.7, 2, 3], x => x[0] * x[2] + x[1] * x[3]),
        ["normal_lpdf(a, b, c)"] = ([0.3, -1, 2], x => Normal.PDFLn(x[1], x[2], x[0])),
        ["normal_lpdf(u, c, 2)"] = ([0.3, -1, 2], x => Normal.PDFLn(x[2], 2, x[0]) + Normal.PDFLn(x[2], 2, x[1])),
        ["student_t_lpdf(a, b, c, d)"] = ([0.3, 4.5, -1, 2], x => StudentT.PDFLn(x[2], x[3], x[1], x[0])),
        ["cauchy_lpdf(a, b, c)"] = ([0.3, -1, 2], x => Cauchy.PDFLn(x[1], x[2], x[0])),
        ["double_exponential_lpdf(a, b, c)"] = ([0.3, -1, 2], x => Laplace.PDFLn(x[1], x[2], x[0])),
        ["logistic_lpdf(a, b, c)"] = ([0.3, -1, 2], x => Logistic.PDFLn(x[1], x[2], x[0])),
        ["lognormal_lpdf(a, b, c)"] = ([0.3, -1, 2], x => LogNormal.PDFLn(x[1], x[2], x[0])),
        ["exponential_lpdf(a, b)"] = ([0.3, 2], x => Exponential.PDFLn(x[1], x[0])),
        ["gamma_lpdf(a, b, c)"] = ([0.3, 1, 2.5], x => Gamma.PDFLn(x[1], x[2], x[0])),
        ["inv_gamma_lpdf(a, b, c)"] = ([0.8, 1.5, 2.5], x => InverseGamma.PDFLn(x[1], x[2], x[0])),
        ["beta_lpdf(a, b, c)"] = ([0.3, 1.5, 12.5], x => Beta.PDFLn(x[1], x[2], x[0])),
        ["weibull_lpdf(a, b, c)"] = ([0.3, 1.5, 2.5], x => Weibull.PDFLn(x[1], x[2], x[0])),
        ["dirichlet_lpdf(shares, v)"] = ([0.3, 0, 1.5, 2.5], x => new Dirichlet([x[2], x[3]]).DensityLn([x[0], 1 - x[0]])),
        ["multi_normal_lpdf(u, v, Sigma)"] = ([0.3, -1, 1.5, 0.5], x => Math.Log(
            new MatrixNormal(
                Matrix<double>.Build.Dense(2, 1, x[2..]), Matrix<double>.Build.DenseOfArray(Sigma), Matrix<double>.Build.DenseIdentity(1))
                .Density(Matrix<double>.Build.Dense(2, 1, x[..2])))),
        ["bernoulli_lpmf(flips, a)"] = ([0.3], x => Bernoulli.PMFLn(x[0], 0) + 2 * Bernoulli.PMFLn(x[0], 1)),
        ["bernoulli_logit_lpmf(flips, a)"] =
            ([0.3], x => Bernoulli.PMFLn(SpecialFunctions.Logistic(x[0]), 0) + 2 * Bernoulli.PMFLn(SpecialFunctions.Logistic(x[0]), 1)),
        ["binomial_lpmf(counts, 7, a)"] = ([0.3], x => Counts(k => Binomial.PMFLn(x[0], 7, k))),
        ["binomial_logit_lpmf(counts, 7, a)"] = ([0.3], x => Counts(k => Binomial.PMFLn(SpecialFunctions.Logistic(x[0]), 7, k))),
        ["poisson_lpmf(counts, a)"] = ([2.3], x => Counts(k => Poisson.PMFLn(x[0], k))),
        ["poisson_log_lpmf(counts, a)"] = ([0.3], x => Counts(k => Poisson.PMFLn(Math.Exp(x[0]), k))),
        ["neg_binomial_2_lpmf(counts, a, b)"] = ([2.3, 4], x => Counts(k => NegativeBinomial.PMFLn(x[1], x[1] / (x[0] + x[1]), k))),
        ["neg_binomial_2_log_lpmf(counts, a, b)"] =
            ([0.3, 4], x => Counts(k => NegativeBinomial.PMFLn(x[1], x[1] / (Math.Exp(x[0]) + x[1]), k))),
    };

    // Each case twice: on parameters, and with the same arguments as data, where other code computes it.
    private static readonly Lazy<Build> Built = new(() =>
    {
        const string Arrays =
            "let u[k in 0..2] = k == 0 ? a : b; let v[k in 0..2] = k == 0 ? c : d; let shares[k in 0..2] = k == 0 ? a : 1 - a;";
        const string Data = "double[,] Sigma, int[] flips, int[] counts";
        var build = new Build(string.Concat(Cases.Keys.Select((call, k) =>
            Build.Declare($"param a; param b; param c; param d; {Arrays} {call}", Data, $"OfParameters{k}")
            + Build.Declare($"param x; {Arrays} x * {call}", Data + ", double a, double b, double c, double d", $"OfData{k}"))));
        build.Load(allowed: "RFSD102");
        return build;
    });

    public static TheoryData<string> Calls => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Calls))]
    public void The_value_and_the_derivatives_are_right(string call)
    {
        var (index, (at, reference)) = (Cases.Keys.ToList().IndexOf(call), Cases[call]);
        double[] point = [.. at, .. Enumerable.Repeat(0.5, 4 - at.Length)];
        object[] data = [Sigma, new[] { 1, 0, 1 }, new[] { 0, 3, 7 }];
        Built.Value.Create($"OfParameters{index}", data).AssertMatches(reference, point);
        Built.Value.Create($"OfData{index}", [.. data, .. point.Cast<object>()]).AssertScores([1], [reference(point)], 1e-11);
    }

    private static double Counts(Func<int, double> logMass) => logMass(0) + logMass(3) + logMass(7);
}
