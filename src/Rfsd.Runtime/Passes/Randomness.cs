using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Rfsd.Passes;

internal enum RandomPurpose
{
    Subsample = 1,
    Locations,
    Resampling,
    Simulation,
    Starts,
    Trajectories,
    Tuning,
    Modes,
}

/// <summary>Seeded random numbers, with an unrelated stream for each purpose.</summary>
internal static class Randomness
{
    public static Random Stream(int seed, RandomPurpose purpose, int index = 0)
    {
        // SplitMix64's finaliser, so that neighbouring seeds share nothing.
        ulong mixed = unchecked(((ulong)(uint)seed << 32 | (uint)index) + (ulong)purpose * 0x9E3779B97F4A7C15);
        mixed = unchecked((mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9);
        mixed = unchecked((mixed ^ (mixed >> 27)) * 0x94D049BB133111EB);
        return new Xoshiro256StarStar((int)(mixed >> 33), threadSafe: false);
    }

    public static double Gaussian(this Random random) => Normal.Sample(random, 0, 1);

    public static double[] Gaussians(this Random random, int count)
    {
        double[] values = new double[count];
        for (int k = 0; k < count; k++) values[k] = random.Gaussian();
        return values;
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public static double Open(this Random random) => Math.Max(random.NextDouble(), 1e-17);

    /// <summary>Fills a span with independent values of ±1.</summary>
    public static void Signs(this Random random, Span<double> signs)
    {
        for (int k = 0, bits = 0; k < signs.Length; k++, bits >>= 1)
        {
            if (k % 30 == 0) bits = (int)(random.NextDouble() * (1 << 30));
            signs[k] = 1 - 2 * (bits & 1);
        }
    }
}
