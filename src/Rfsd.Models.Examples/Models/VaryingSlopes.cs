namespace Rfsd.Models.Examples;

/// <summary>A line for each group, with correlated intercepts and slopes, in its non-centered form.</summary>
[LogDensity("""
    param mu[2];
    param tau[2]: positive;
    param L[2, 2]: cholesky_factor_corr;
    param sigma: positive;
    param z[Groups, 2];
    let b = z * transpose(diag_pre_multiply(tau, L));
    let fit = mu[0] + b[Group, 0] + (mu[1] + b[Group, 1]) .* X;
    normal_lpdf(mu, 0, 5) + exponential_lpdf(tau, 1) + lkj_corr_cholesky_lpdf(L, 2) + exponential_lpdf(sigma, 1)
      + std_normal_lpdf(z) + normal_lpdf(Y, fit, sigma)
    """)]
internal sealed partial record VaryingSlopes(int Groups, int[] Group, double[] X, double[] Y)
{
    /// <summary>Intercepts about 1 and slopes about -0.5, each of deviation 1 and with a correlation of 0.6. The noise is 1.</summary>
    public static VaryingSlopes Simulate(Random random, int groups, int perGroup)
    {
        double[] intercepts = random.Fill(groups, Noise.Gaussian);
        double[] slopes = [.. intercepts.Select(intercept => 0.6 * intercept + 0.8 * random.Gaussian())];
        int[] members = [.. Enumerable.Range(0, groups * perGroup).Select(n => n / perGroup)];
        double[] inputs = random.Fill(members.Length, Noise.Gaussian);
        double[] outcomes = [.. members.Zip(inputs, (j, input) => 1 + intercepts[j] + (slopes[j] - 0.5) * input + random.Gaussian())];
        return new(groups, members, inputs, outcomes);
    }
}
