namespace Rfsd.Generators.Tests;

/// <summary>A model for each feature of the language, with the data that it reads.</summary>
internal static class Samples
{
    public static readonly Dictionary<string, (string Text, string Data)> ByName = new()
    {
        ["Gmm"] = ("""
            param theta1;
            param theta2;
            normal_lpdf(theta1, 0, sqrt(10)) + normal_lpdf(theta2, 0, 1)
              + sum(i in 0..len(y), log_mix(0.5, normal_lpdf(y[i], theta1, sqrt(2)), normal_lpdf(y[i], theta1 + theta2, sqrt(2))))
            """, "double[] y"),
        ["Rbm"] = ("""
            param x[rows(W)];
            dot(b, x) - dot(x, x) / 2 + sum(j in 0..cols(W), log_cosh(c[j] + sum(i in 0..rows(W), x[i] * W[i, j]) / 2))
            """, "double[,] W, double[] b, double[] c"),
        ["Bounds"] = ("param a: positive; param b: upper(a); param c: between(0, a); b - a - c^2", ""),
        ["Ordered"] = ("param cut[K]: ordered; normal_lpdf(cut, 0, 1)", "int K"),
        ["Simplex"] = ("param theta[len(alpha)]: simplex; dirichlet_lpdf(theta, alpha)", "double[] alpha"),
        ["Gather"] = ("param effect[J]; sum(i in 0..len(y), poisson_log_lpmf(y[i], effect[school[i]]))", "int J, int[] school, int[] y"),
        ["Branch"] = ("param x; // Only the branch taken counts.\nx > 0 ? sqrt(x) : -x^2", ""),
        ["DataBranch"] = ("param rho; sum(t in 0..len(y), t > 0 && y[t - 1] > 0 ? -(y[t] - rho * y[t - 1])^2 : 0)", "double[] y"),
        ["Recurrence"] =
            ("param rate; let level[t in 0..len(y)] = t == 0 ? y[0] : level[t - 1] + rate * (y[t] - level[t - 1]); -dot(level, level)",
                "double[] y"),
        ["Function"] =
            ("param x; let huber(r, k) = abs(r) < k ? r^2 / 2 : k * (abs(r) - k / 2); -sum(i in 0..len(y), huber(y[i] - x, 1.5))",
                "double[] y"),
        ["StableForms"] = ("param x; log(1 + exp(x)) + log(cosh(x)) + 1 / (1 + exp(-x))", ""),
        ["Mixture"] = ("param mu[K]; param s[K]: positive; sum(n in 0..len(y), log_sum_exp(k in 0..K, normal_lpdf(y[n], mu[k], s[k])))",
            "int K, double[] y"),
        ["DataOnly"] = ("param mu; let mean = sum(y) / len(y); sum(i in 0..len(y), mu * log(y[i] / mean)) - mu^2", "double[] y"),
        ["MultiNormal"] = ("param x[len(mu)]; multi_normal_lpdf(x, mu, Sigma)", "double[] mu, double[][] Sigma"),
        ["DesignMatrix"] = ("param beta[cols(X)]; std_normal_lpdf(beta) + bernoulli_logit_lpmf(y, X * beta)", "float[,] X, bool[] y"),
        ["Groups"] = ("param mu; param tau: positive; param z[J]; let theta = mu + tau * z; normal_lpdf(y, theta[school], exp(z)[school])",
            "int J, int[] school, double[] y"),
        ["Slices"] = ("param phi; param h[len(y)]; normal_lpdf(h[1..], phi * h[..len(y) - 1], 1) + normal_lpdf(y, 0, exp(h / 2))", "double[] y"),
        ["Process"] = ("param alpha: positive; param rho: positive; multi_normal_lpdf(y, 0, add_diag(gp_exp_quad_cov(c, alpha, rho), 0.1))",
            "double[] c, double[] y"),
        ["Correlation"] = ("param L[K, K]: cholesky_factor_corr; lkj_corr_cholesky_lpdf(L, 2)", "int K"),
        ["Categories"] = ("param B[K, cols(W)]; sum(i in 0..rows(W), categorical_logit_lpmf(school[i], B * W[i]))", "int K, double[,] W, int[] school"),
        ["OpenBound"] = ("param x[len(b)]: lower(b); -dot_self(x)", "double[] b"),
        ["Undefined"] = ("param rate; exponential_lpdf(y, 2 + rate)", "double[] y"),
        ["Censored"] = ("param rate: positive; sum(i in 0..len(y), school[i] ? gamma_lccdf(y[i], 2, rate) : gamma_lpdf(y[i], 2, rate))",
            "double[] y, int[] school"),
        ["Integers"] = ("param x[2]; sum(i in 0..K, [1, -2, 4][i % 3] * x[div(2 * i, K)])", "int K"),
    };
}
