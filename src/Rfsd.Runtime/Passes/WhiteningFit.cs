using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;
using Rfsd.Simd;

namespace Rfsd.Passes;

/// <summary>
/// Whitens by the Σ that solves Σ Cov(s) Σ = Cov(x). For a Gaussian model that is its own covariance, however wrong the points are.
/// </summary>
internal static class WhiteningFit
{
    /// <summary>Beyond this dimension only the diagonal is fitted.</summary>
    public const int MostDense = 200;

    private const int MostRows = 4096;

    // No row adds more to a covariance than this many typical ones.
    private const double MostLeverage = 10;

    // Keeps the scale finite where the score is nearly constant, as far down a straight slope.
    private const double LeastScoreSpread = 0.01;

    // Added to the correlations' diagonal, for points that lie in a subspace.
    private const double Ridge = 1e-11;

    // Beyond this the eigenvalues are lost to rounding.
    private const double MostSizeRatio = 1e6;

    public static Whitening Of(double[] points, double[] scores, int dimension, Execution execution)
    {
        int[] rows = RowChunks.Spaced(points.Length / dimension, MostRows);
        double[] x = RowMajor.Select(points, dimension, rows);
        double[] s = RowMajor.Select(scores, dimension, rows);

        // A point and its score share one weight, which keeps the fit exact for a Gaussian.
        double[] weights = [.. Weights(x, dimension).Zip(Weights(s, dimension), Math.Min)];
        double[] center = CenterAndWeigh(x, dimension, weights);
        double[] meanScore = CenterAndWeigh(s, dimension, weights);
        s = [.. s, .. meanScore.Select(mean => LeastScoreSpread * mean)];

        double[] pointSizes = Normalise(x, dimension);
        double[] scoreSizes = Normalise(s, dimension);
        double[] scales = [.. pointSizes.Zip(scoreSizes, Scale)];
        bool allVary = pointSizes.Min() > 0 && scoreSizes.Min() > 0;
        bool isDense = dimension is > 1 and <= MostDense && rows.Length >= 3 * dimension && allVary;
        if (!isDense) return new Whitening(center, scales, null);

        // In units of the scales, a coordinate and its score have the same size.
        double[] sizes = [.. pointSizes.Zip(scales, (size, scale) => size / scale)];
        if (!(sizes.Max() < MostSizeRatio * sizes.Min())) return new Whitening(center, scales, null);

        // Σ stays the same when both covariances are multiplied by one number.
        sizes = [.. sizes.Select(size => size / sizes.Max())];
        return new Whitening(center, scales, Solve(Covariance(x, sizes, execution), Covariance(s, sizes, execution)));
    }

    private static double Scale(double pointSize, double scoreSize)
    {
        if (pointSize > 0 && scoreSize > 0) return Math.Sqrt(pointSize) / Math.Sqrt(scoreSize);
        if (pointSize > 0) return pointSize;
        return scoreSize > 0 ? 1 / scoreSize : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Weights(double[] rows, int width)
    {
        Bulk[] bulks = Bulk.OfColumns(rows, width);
        double[] distances = new double[rows.Length / width];
        for (int row = 0; row < distances.Length; row++)
        {
            for (int d = 0; d < width; d++)
            {
                double z = bulks[d].Standardise(rows[row * width + d]);
                distances[row] += z * z;
            }
        }

        double limit = MostLeverage * Math.Max(width, ArrayStatistics.MedianInplace([.. distances]));
        return [.. distances.Select(distance => distance > limit ? limit / distance : 1)];
    }

    // Afterwards the products of the rows add up to their weighted covariance.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] CenterAndWeigh(double[] rows, int width, double[] weights)
    {
        double total = weights.Sum();

        // About a typical row, so that a constant column comes out as exactly zero.
        double[] mean = [.. rows.Row(Array.IndexOf(weights, weights.Max()), width)];
        RowMajor.Subtract(rows, mean);
        double[] offset = new double[width];
        for (int row = 0; row < weights.Length; row++) RowMajor.AddScaled(offset, weights[row] / total, rows.Row(row, width));
        RowMajor.Subtract(rows, offset);
        RowMajor.AddScaled(mean, 1, offset);

        for (int row = 0; row < weights.Length; row++)
        {
            double factor = Math.Sqrt(weights[row] / total);
            foreach (ref double value in rows.Row(row, width)) value *= factor;
        }

        return mean;
    }

    // Gives each column length 1, and returns the lengths. A column too large to square counts as constant.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Normalise(double[] rows, int width)
    {
        double[] sizes = new double[width];
        for (int at = 0; at < rows.Length; at += width)
        {
            for (int d = 0; d < width; d++) sizes[d] += rows[at + d] * rows[at + d];
        }

        foreach (ref double size in sizes.AsSpan()) size = double.IsNormal(size) ? Math.Sqrt(size) : 0;
        for (int at = 0; at < rows.Length; at += width)
        {
            for (int d = 0; d < width; d++) rows[at + d] = sizes[d] > 0 ? rows[at + d] / sizes[d] : 0;
        }

        return sizes;
    }

    private static Matrix<double> Covariance(double[] normalised, double[] sizes, Execution execution)
    {
        int width = sizes.Length;
        double[] correlations = CrossProducts.Of(normalised, normalised, width, execution);
        for (int d = 0; d < width; d++) correlations[d * width + d] = 1 + Ridge;
        return Matrix<double>.Build.Dense(width, width, (i, j) => sizes[i] * sizes[j] * correlations[i * width + j]);
    }

    // With Cov(x) = L Lᵀ and M = Lᵀ Cov(s) L, a root of Σ is L M^−¼.
    private static (double[], double[], double)? Solve(Matrix<double> points, Matrix<double> scores)
    {
        Cholesky<double> cholesky = points.Cholesky();
        Matrix<double> factor = cholesky.Factor;
        Matrix<double> middle = factor.TransposeThisAndMultiply(scores * factor);
        if (Finite.FirstNot(middle.AsColumnMajorArray()) >= 0) return null;

        Evd<double> eigen = middle.Evd(Symmetricity.Symmetric);
        double floor = 1e-15 * eigen.EigenValues.Max(value => value.Real);
        double[] powers = [.. eigen.EigenValues.Select(value => Math.Pow(Math.Max(value.Real, floor), -0.25))];
        Matrix<double> scaledVectors = eigen.EigenVectors.MapIndexed((_, k, entry) => entry * powers[k]);
        Matrix<double> root = factor * scaledVectors.TransposeAndMultiply(eigen.EigenVectors);
        double[] inverse = root.Inverse().ToRowMajorArray();
        if (Finite.FirstNot(inverse) >= 0) return null;
        return (root.ToRowMajorArray(), inverse, cholesky.DeterminantLn / 2 + powers.Sum(Math.Log));
    }
}
