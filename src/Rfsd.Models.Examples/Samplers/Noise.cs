using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Rfsd.Models.Examples;

/// <summary>Seeded random numbers.</summary>
internal static class Noise
{
    /// <summary>A stream of its own for each list of keys, so that rounds can run in any order.</summary>
    public static Random Stream(params int[] keys) =>
        new Xoshiro256StarStar(keys.Aggregate(17, (hash, key) => unchecked(hash * 1_000_003 + key)), threadSafe: false);

    public static double Gaussian(this Random random) => Normal.Sample(random, 0, 1);

    public static double[] Fill(this Random random, int count, Func<Random, double> next) =>
        [.. Enumerable.Range(0, count).Select(_ => next(random))];

    /// <summary>Draws with independent coordinates.</summary>
    public static Sample Draws(this Random random, int count, int dimension, Func<Random, double> next) =>
        new(random.Fill(count * dimension, next), dimension);
}
