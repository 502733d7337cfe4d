using System.Collections.Immutable;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

/// <summary>The functions that are written in the language itself, and so need no derivative rule.</summary>
/// <remarks>
/// A domain after an argument is checked when that argument is data. A name that ends in _lpdf or _lpmf sums over arrays,
/// unless it takes vectors. A name that starts with an underscore is hidden from users.
/// </remarks>
internal static class Prelude
{
    private const string Text = """
        let square(x) = x^2;
        let ln(x) = log(x);
        let inv_logit(x) = 1 / (1 + exp(-x));
        let logit(p) = log(p) - log1p(-p);
        let log1p_exp(x) = log_sum_exp(0, x);
        let log_inv_logit(x) = -log1p_exp(-x);
        let log_cosh(x) = log(cosh(x));
        let log_mix(w: between(0, 1), a, b) = log_sum_exp(log(w) + a, log(1 - w) + b);

        let _times_log(k, x) = k == 0 ? 0 : k * log(x);
        let _log_choose(n, k) = lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1);
        let _log_ways(k, phi) = lgamma(k + phi) - lgamma(k + 1) - lgamma(phi);
        let _log_gamma(alpha: positive) = lgamma(alpha);

        let normal_lpdf(y, mu, sigma: positive) = -((y - mu) / sigma)^2 / 2 - (log(sigma) + log(2 * pi) / 2);
        let student_t_lpdf(y, nu: positive, mu, sigma: positive) =
            lgamma((nu + 1) / 2) - lgamma(nu / 2) - log(nu * pi) / 2 - log(sigma) - (nu + 1) / 2 * log1p(((y - mu) / sigma)^2 / nu);
        let cauchy_lpdf(y, mu, sigma: positive) = -log(pi * sigma) - log1p(((y - mu) / sigma)^2);
        let double_exponential_lpdf(y, mu, sigma: positive) = -log(2 * sigma) - abs(y - mu) / sigma;
        let logistic_lpdf(y, mu, sigma: positive) = -log(4 * sigma) - 2 * log_cosh((y - mu) / (2 * sigma));
        let lognormal_lpdf(y: positive, mu, sigma: positive) = normal_lpdf(log(y), mu, sigma) - log(y);
        let exponential_lpdf(y: lower(0), beta: positive) = log(beta) - beta * y;
        let gamma_lpdf(y: lower(0), alpha: positive, beta: positive) = alpha * log(beta) - lgamma(alpha) + (alpha - 1) * log(y) - beta * y;
        let inv_gamma_lpdf(y: positive, alpha: positive, beta: positive) = alpha * log(beta) - lgamma(alpha) - (alpha + 1) * log(y) - beta / y;
        let beta_lpdf(y: between(0, 1), alpha: positive, beta: positive) =
            lgamma(alpha + beta) - lgamma(alpha) - lgamma(beta) + (alpha - 1) * log(y) + (beta - 1) * log(1 - y);
        let weibull_lpdf(y: lower(0), alpha: positive, sigma: positive) =
            log(alpha) - log(sigma) + (alpha - 1) * (log(y) - log(sigma)) - (y / sigma)^alpha;
        let dirichlet_lpdf(theta: simplex, alpha: vector) =
            lgamma(sum(alpha)) + sum(k in 0..len(theta), (alpha[k] - 1) * log(theta[k]) - _log_gamma(alpha[k]));
        let _whitened_normal(y, mu, L) =
            sum(i in 0..len(y), log(L[i, i]) - log(2 * pi) / 2) - sum(i in 0..len(y), sum(j in 0..len(y), L[i, j] * (y[j] - mu[j]))^2) / 2;
        // The domain hands over the inverse of the Cholesky factor of the covariance.
        let multi_normal_lpdf(y: vector, mu: vector, Sigma: covariance) = _whitened_normal(y, mu, Sigma);

        let bernoulli_lpmf(y: binary, theta: between(0, 1)) = _times_log(y, theta) + _times_log(1 - y, 1 - theta);
        let bernoulli_logit_lpmf(y: binary, alpha) = log_inv_logit((2 * y - 1) * alpha);
        let binomial_lpmf(y: lower(0), n: lower(y), theta: between(0, 1)) =
            _log_choose(n, y) + _times_log(y, theta) + _times_log(n - y, 1 - theta);
        let binomial_logit_lpmf(y: lower(0), n: lower(y), alpha) = _log_choose(n, y) + y * alpha - n * log1p_exp(alpha);
        let poisson_lpmf(y: lower(0), lambda: lower(0)) = _times_log(y, lambda) - lambda - lgamma(y + 1);
        let poisson_log_lpmf(y: lower(0), alpha) = y * alpha - exp(alpha) - lgamma(y + 1);
        let neg_binomial_2_lpmf(y: lower(0), mu: lower(0), phi: positive) =
            _log_ways(y, phi) + _times_log(y, mu) - y * log(phi) - (y + phi) * log1p(mu / phi);
        let neg_binomial_2_log_lpmf(y: lower(0), eta, phi: positive) =
            _log_ways(y, phi) + y * (eta - log(phi)) - (y + phi) * log1p_exp(eta - log(phi));
        0
        """;

    private static readonly Scope Inside = Parser.Parse(Text, allowDomains: true).Statements.Cast<FunctionSyntax>().Aggregate(
        new Scope(ImmutableDictionary<string, Value>.Empty, ImmutableDictionary<string, Function>.Empty, IsPrelude: true),
        (scope, function) => scope.With(function));

    /// <summary>The scope in which a model starts.</summary>
    public static Scope Scope { get; } =
        new(Inside.Values, Inside.Functions.RemoveRange(Inside.Functions.Keys.Where(name => name[0] == '_')), IsPrelude: false);
}
