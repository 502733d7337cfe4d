namespace Rfsd.Models.Examples;

/// <summary>The hierarchical model of coaching effects in eight schools, in its non-centered form.</summary>
[LogDensity("""
    param z[len(y)];
    param mu;
    param tau: positive;
    let theta[j in 0..len(y)] = mu + tau * z[j];
    normal_lpdf(z, 0, 1) + normal_lpdf(mu, 0, 5) + cauchy_lpdf(tau, 0, 5) + normal_lpdf(y, theta, sigma)
    """)]
internal sealed partial class EightSchools(double[] y, double[] sigma)
{
    /// <summary>The estimated effects and their standard errors, from Rubin (1981).</summary>
    public static EightSchools Published { get; } = new([28, 8, -3, 7, -1, 1, 18, 12], [15, 10, 16, 11, 9, 11, 10, 18]);
}
