using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Released;

[LogDensity("""
    param beta[2];
    param sigma: positive;
    let fit[i in 0..len(x)] = beta[0] + beta[1] * x[i];
    cauchy_lpdf(sigma, 0, 2.5) + normal_lpdf(y, fit, sigma) + normal_lpdf(beta, 0, 5)
    """)]
public sealed partial class Line(double[] x, double[] y);

[LogDensity("""
    param a: lower(-1); param b: upper(a + 3); param c[2]: between(a, a + 2);
    param cuts[3]: ordered; param rates[2]: positive_ordered; param shares[2, 3]: simplex;
    student_t_lpdf(a, 4, 0, 2) + double_exponential_lpdf(b, 0.1, 1) + logistic_lpdf(c, b, 2) + normal_lpdf(cuts, 0, 2)
    + gamma_lpdf(rates[0], 2, 1) + inv_gamma_lpdf(rates[1], 3, rates[0]) + weibull_lpdf(1.5, rates[0], rates[1])
    + sum(i in 0..2, dirichlet_lpdf(shares[i], Weights)) + beta_lpdf(shares[0, 1], rates[0], 2)
    + lognormal_lpdf(rates, a, 1) + exponential_lpdf(rates, 0.5)
    """)]
public sealed partial record Constrained(IReadOnlyList<double> Weights);

[LogDensity("""
    param b[cols(X)]; param u[Groups]; param phi: positive; param p: between(0, 1);
    let eta[n in 0..rows(X)] = dot(X[n], b) + u[group[n] - 1];
    bernoulli_logit_lpmf(hit, eta) + poisson_log_lpmf(count, eta) + neg_binomial_2_log_lpmf(count, eta, phi)
    + binomial_logit_lpmf(count, 9, eta) + binomial_lpmf(count, 9, p) + bernoulli_lpmf(hit, p)
    + poisson_lpmf(count, phi) + neg_binomial_2_lpmf(count, 2 * p, phi) + multi_normal_lpdf(u, 0, Sigma)
    """)]
public sealed partial class Counts(double[,] X, int[] group, IList<int> hit, ReadOnlyMemory<int> count, Matrix<double> Sigma)
{
    private const int Groups = 2;
}

[LogDensity("""
    param m; param w: between(0, 1); param s: positive;
    // A recurrence, a function, ragged rows, and branches on data and on parameters.
    let h[t in 0..len(y)] = t > 0 ? sqrt(s + w * square(y[t - 1] - m) + 0.2 * h[t - 1]^2) : 1;
    let part(v, k) = normal_lpdf(v, k * m, s);
    normal_lpdf(y, m, h) + sum(i in 0..len(rows), j in 0..len(rows[i]), log_mix(w, part(rows[i, j], 1), part(rows[i, j], -1)))
    + (m > 0 && !(s >= 2) || len(y) == 0 ? -m^2 : log_cosh(m)) + log_sum_exp(k in 0..3, k * m) + log(exp(m) + exp(s))
    """)]
public sealed partial class Series(double[] y, double[][] rows);

[LogDensity("""
    param x[4]; param p: positive;
    sin(x[0]) * cos(x[1]) + tan(x[2] / 3) + atan(x[3]) + sinh(x[0]) - cosh(x[1]) + tanh(x[2]) + erf(x[3]) - lgamma(p)
    + expm1(x[0]) + ln(p) + log1p(p) + pow(p, x[1]) - abs(x[2]) + min(x[0], x[1]) - max(x[2], x[3]) + pi * inv_logit(x[0])
    + logit(p / (1 + p)) + log_inv_logit(x[1]) - log1p_exp(x[2]) + log_sum_exp(x) + log_sum_exp(x[0], p) + sum(x) / 2 + 1 / 2 * p
    """)]
public sealed partial class Functions;

// Its own names are those of functions that came later.
[LogDensity("""
    param mean; param sd: positive;
    let softmax(v) = 2 * v;
    let size = len(e);
    size * normal_lpdf(softmax(mean), rank, sd) + normal_lpdf(e, mean, sd)
    """)]
public sealed partial class Names(double[] e, double rank);
