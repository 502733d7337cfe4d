namespace Rfsd.Generators.Tests;

/// <summary>Ways to write one density of the <see cref="Survey"/>, and the power of its length that the work should grow with.</summary>
internal sealed record Spellings(string Parameters, int Degree, params string[] Bodies)
{
    public static readonly Dictionary<string, Spellings> ByName = new()
    {
        ["linear regression"] = new(
            "param b[cols(X)]; param s: positive;", 1,
            "normal_lpdf(y, X * b, s)",
            "sum(i in 0..n, normal_lpdf(y[i], dot(X[i], b), s))",
            "let fit[i in 0..len(y)] = sum(k in 0..cols(X), X[i, k] * b[k]); normal_lpdf(y, fit, s)",
            "normal_lpdf(y - b * transpose(X), 0, s)"),
        ["logistic regression"] = new(
            "param a; param b[cols(X)];", 1,
            "bernoulli_logit_lpmf(z, a + X * b)",
            "let eta = X * b; sum(i in 0..len(z), bernoulli_logit_lpmf(z[i], a + eta[i]))",
            "let eta(i) = a + dot(X[i], b); sum(i in 0..n, bernoulli_logit_lpmf(z[i], eta(i)))"),
        ["a predictor used twice"] = new(
            "param b[cols(X)];", 1,
            "dot(e, X * b) - sum(exp(X * b))",
            "let eta = X * b; dot(e, eta) - sum(exp(eta))",
            "sum(i in 0..len(e), e[i] * dot(X[i], b) - exp(dot(X[i], b)))")
        {
            Unfused = ["sum(i in 0..len(e), e[i] * dot(X[i], b)) - sum(i in 0..rows(X), exp(dot(X[i], b)))"],
        },
        ["two names for one length"] = new(
            "param a; param b;", 1,
            "sum(i in 0..n, e[i] * log1p_exp(a + b * y[i])) - sum(i in 0..n, log1p_exp(a + b * y[i])^2)",
            "let h = log1p_exp(a + b * y); dot(e, h) - sum(i in 0..len(e), h[i]^2)",
            "let h = log1p_exp(a + b * y); dot(e, h) - dot_self(h)")
        {
            Unfused =
            [
                "sum(i in 0..n, e[i] * log1p_exp(a + b * y[i])) - sum(i in 0..len(e), log1p_exp(a + b * y[i])^2)",
                "let h = log1p_exp(a + b * y); sum(i in 0..n, e[i] * h[i]) - sum(i in 0..len(e), h[i]^2)",
            ],
        },
        ["as many categories as rows"] = new(
            "param u[n];", 1,
            "categorical_logit_lpmf(g, u)",
            "sum(i in 0..n, categorical_logit_lpmf(g[i], u))"),
        ["group means"] = new(
            "param mu; param tau: positive; param u[J];", 1,
            "normal_lpdf(y, mu + tau * u[g], 1)",
            "let theta = mu + tau * u; normal_lpdf(y, theta[g], 1)",
            "sum(i in 0..n, normal_lpdf(y[i], mu + tau * u[g[i]], 1))"),
        ["group scales"] = new(
            "param u[J];", 1,
            "normal_lpdf(y, 0, exp(u)[g])",
            "normal_lpdf(y, 0, exp(u[g]))",
            "let s[j in 0..J] = exp(u[j]); sum(i in 0..n, normal_lpdf(y[i], 0, s[g[i]]))"),
        ["group rates"] = new(
            "param u[J];", 1,
            "poisson_log_lpmf(z, u[g])",
            "poisson_lpmf(z, exp(u)[g])",
            "sum(i in 0..n, poisson_lpmf(z[i], exp(u[g[i]])))"),
        ["robust loss"] = new(
            "param a;", 1,
            "-sum(abs(y - a) < 0.5 ? (y - a)^2 : abs(y - a) - 0.25)",
            "let loss(r) = abs(r) < 0.5 ? r^2 : abs(r) - 0.25; -sum(i in 0..n, loss(y[i] - a))",
            "let r = y - a; let size = abs(r); -sum(size < 0.5 ? r .* r : size - 0.25)"),
        ["mixture"] = new(
            "param p[J]: simplex; param mu[J]; param s[J]: positive;", 1,
            "sum(i in 0..n, log_sum_exp(k in 0..J, log(p[k]) + normal_lpdf(y[i], mu[k], s[k])))",
            "let lp[i in 0..n, k in 0..J] = log(p[k]) + normal_lpdf(y[i], mu[k], s[k]); sum(i in 0..n, log_sum_exp(lp[i]))",
            "let lp(x)[k in 0..J] = log(p[k]) + normal_lpdf(x, mu[k], s[k]); sum(i in 0..n, log_sum_exp(lp(y[i])))"),
        ["categories"] = new(
            "param B[J, cols(X)];", 1,
            "sum(i in 0..n, (B * X[i])[g[i]] - log_sum_exp(B * X[i]))",
            "let eta = X * transpose(B); sum(i in 0..n, eta[i, g[i]] - log_sum_exp(eta[i]))",
            "sum(i in 0..n, dot(B[g[i]], X[i]) - log_sum_exp(k in 0..J, dot(B[k], X[i])))"),
        ["autoregression"] = new(
            "param phi; param h[n];", 1,
            "normal_lpdf(h[1..], phi * h[..n - 1], 1)",
            "sum(i in 1..n, normal_lpdf(h[i], phi * h[i - 1], 1))",
            "let step[i in 1..n] = h[i] - phi * h[i - 1]; normal_lpdf(step, 0, 1)"),
        ["random walk"] = new(
            "param u[n]; param s;", 1,
            "normal_lpdf(y, cumulative_sum(s * u), 1)",
            "let x[i in 0..n] = (i == 0 ? 0 : x[i - 1]) + s * u[i]; normal_lpdf(y, x, 1)",
            "let walk(v)[i in 0..len(v)] = i == 0 ? v[0] : walk[i - 1] + v[i]; normal_lpdf(y, walk(s * u), 1)"),
        ["risk sets by time"] = new(
            "param b[cols(X)];", 2,
            "let eta = X * b; let risk = exp(eta); sum(i in 0..n, e[i] * (eta[i] - log(sum(j in 0..n, t[j] >= t[i] ? risk[j] : 0))))",
            "let eta = X * b; sum(i in 0..n, e[i] * (eta[i] - log(sum(t >= t[i] ? exp(eta) : 0))))",
            "sum(i in 0..n, e[i] * (dot(X[i], b) - log(sum(j in 0..len(e), t[j] >= t[i] ? exp(dot(X[j], b)) : 0))))"),
        ["risk sets in order"] = new(
            "param b[cols(X)];", 2,
            "let eta = X * b; let risk = exp(eta); sum(i in 0..n, e[i] * (eta[i] - log(sum(j in i..n, risk[j]))))",
            "let eta = X * b; sum(i in 0..n, e[i] * (eta[i] - log_sum_exp(eta[i..])))",
            "sum(i in 0..n, e[i] * (dot(X[i], b) - log(sum(j in i..len(e), exp(dot(X[j], b))))))"),
        ["Gaussian process"] = new(
            "param s: positive; param rho: positive;", 3,
            "multi_normal_lpdf(y, 0, add_diag(gp_exp_quad_cov(t, s, rho), 1))",
            "multi_normal_cholesky_lpdf(y, 0, cholesky_decompose(add_diag(gp_exp_quad_cov(t, s, rho), 1)))",
            "let S[i in 0..n, j in 0..n] = s^2 * exp(-((t[i] - t[j]) / rho)^2 / 2) + (i == j); multi_normal_lpdf(y, 0, S)"),
    };

    /// <summary>Spellings with two ranges that no check requires to be equal. Each of their loops must do the shared work itself.</summary>
    public string[] Unfused { get; init; } = [];

    public StagedModel Model(string body, int rows) => StagedModel.Of($"{Parameters} {body}", Survey.Of(rows));
}
