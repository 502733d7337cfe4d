namespace Rfsd.Models.Examples;

/// <summary>Regression on a Gaussian process with a squared exponential kernel. The function's values are integrated out.</summary>
[LogDensity("""
    param rho: positive;
    param alpha: positive;
    param sigma: positive;
    let K = add_diag(gp_exp_quad_cov(X, alpha, rho), sigma^2);
    inv_gamma_lpdf(rho, 5, 5) + std_normal_lpdf(alpha) + std_normal_lpdf(sigma) + multi_normal_lpdf(Y, 0, K)
    """)]
internal sealed partial record GaussianProcess(double[] X, double[] Y)
{
    /// <summary>A sine wave at random places between -5 and 5, with noise of deviation 0.3.</summary>
    public static GaussianProcess Simulate(Random random, int count)
    {
        double[] places = random.Fill(count, r => 10 * r.NextDouble() - 5);
        return new(places, [.. places.Select(place => Math.Sin(place) + 0.3 * random.Gaussian())]);
    }
}
