using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Rfsd.Cli.Tests;

internal static class Noise
{
    public static Random Source(int seed = 1) => new Xoshiro256StarStar(seed, threadSafe: false);

    /// <summary>Rows of independent standard normals.</summary>
    public static double[][] Rows(int count, int width, int seed = 1)
    {
        var random = Source(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Normal.Samples(random, 0, 1).Take(width).ToArray())];
    }
}
