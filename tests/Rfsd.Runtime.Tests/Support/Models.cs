using MathNet.Numerics.Random;
using Rfsd.Simd;

namespace Rfsd.Runtime.Tests;

[LogDensity("param x[D]; -dot(x, x) / (2 * variance)")]
internal sealed partial class Gaussian(int D, double variance = 1);

[LogDensity("param x[D]; student_t_lpdf(x, 5, center, 1)")]
internal sealed partial class Shifted(int D, double center);

[LogDensity("param mu; param sigma: positive; normal_lpdf(mu, 0, 1) + lognormal_lpdf(sigma, 0, 1)")]
internal sealed partial class MeanAndScale;

[LogDensity("param x[D]: positive; gamma_lpdf(x, shape, 1)")]
internal sealed partial class Gammas(int D, double shape);

[LogDensity("param v; param x[4]; normal_lpdf(v, 0, 3) + normal_lpdf(x, 0, exp(v / 2))")]
internal sealed partial class Funnel;

[LogDensity("param x; sqrt(x)")]
internal sealed partial class Root;

internal static class Make
{
    public static Random Random(int seed) => new Xoshiro256StarStar(seed, threadSafe: false);

    public static double Normal(this Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static double[] Fill(int count, Func<double> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    public static double[] Normals(int seed, int count, double scale = 1, double shift = 0) =>
        [.. Normal(Random(seed), count).Select(x => shift + scale * x)];

    public static Sample Draws(int seed, int count, int width, double scale = 1, double shift = 0) =>
        new(Normals(seed, count * width, scale, shift), width);

    public static double[][] Rows(this Sample sample) => [.. Enumerable.Range(0, sample.Count).Select(row => sample[row].ToArray())];

    /// <summary>A stationary autoregressive chain of standard Gaussians.</summary>
    public static Sample Chain(int seed, int count, int width, double rho)
    {
        var x = Normals(seed, count * width);
        for (var k = width; k < x.Length; k++) x[k] = rho * x[k - width] + Math.Sqrt(1 - rho * rho) * x[k];
        return new Sample(x, width);
    }

    public static void AtEveryWidth(Action test)
    {
        foreach (var bits in LaneWidth.Supported)
        {
            LaneWidth.Force(bits);
            test();
        }

        LaneWidth.Force(0);
    }

    public static void GaussianScore(ReadOnlySpan<double> point, Span<double> score)
    {
        for (var d = 0; d < point.Length; d++) score[d] = -point[d];
    }

    private static double[] Normal(Random random, int count) => Fill(count, () => random.Normal());
}
