using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Modes;

/// <summary>A Gaussian fitted to the chains of one mode.</summary>
internal sealed class Bell(Whitening whitening)
{
    /// <summary>The bell that is highest at each point. This parts all of space into one region for each mode.</summary>
    public static int[] Classify(IReadOnlyList<Bell> bells, double[] points)
    {
        double[] best = bells[0].Heights(points);
        int[] labels = new int[best.Length];
        for (int k = 1; k < bells.Count; k++)
        {
            double[] heights = bells[k].Heights(points);
            for (int row = 0; row < best.Length; row++)
            {
                if (heights[row] > best[row]) (best[row], labels[row]) = (heights[row], k);
            }
        }

        return labels;
    }

    public double[] Draw(int count, Random random) => whitening.Restore(random.Gaussians(count * whitening.Dimension));

    /// <summary>The normalised log density.</summary>
    public double[] LogDensities(double[] points)
    {
        double constant = whitening.LogVolume + whitening.Dimension / 2.0 * Math.Log(2 * Math.PI);
        return Array.ConvertAll(Lengths(points), length => -length / 2 - constant);
    }

    // With a t's tails, or a wide mode would claim the far tails of a narrow one.
    // All have the same mass, or a heavy mode would claim the whole of a light one.
    private double[] Heights(double[] points)
    {
        double freedom = 4 + whitening.Dimension;
        double power = (freedom + whitening.Dimension) / 2;
        double logVolume = whitening.LogVolume;
        return Array.ConvertAll(Lengths(points), length => -logVolume - power * Math.Log(1 + length / freedom));
    }

    private double[] Lengths(double[] points) => RowMajor.SquaredLengths(whitening.Points(points), whitening.Dimension);
}
