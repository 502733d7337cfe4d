using MathNet.Numerics.LinearAlgebra;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Findings;

/// <summary>The Gaussian whose scores are the regression of the scores on the points: one Newton step from the draws.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Covariance">Its covariance, Σ.</param>
/// <param name="Curvature">For each coordinate, the share of the variance of Σs that is not linear in the points.</param>
/// <param name="Misfit">The points' mean squared distance from it, in its own metric, less the dimension.</param>
internal sealed record GaussianFit(Vector<double> Mean, Matrix<double> Covariance, double[] Curvature, double Misfit)
{
    /// <summary>Null if no Gaussian has such scores. The points must have mean zero, and the scores are overwritten.</summary>
    public static GaussianFit? Of(double[] points, double[] scores, int size, Execution execution)
    {
        Vector<double> meanScore = Vector<double>.Build.Dense(RowMajor.Mean(scores, size));
        RowMajor.Subtract(scores, meanScore.AsArray());
        Matrix<double> CovarianceOf(double[] left, double[] right) =>
            Matrix<double>.Build.DenseOfRowMajor(size, size, CrossProducts.Of(left, right, size, execution)) / (points.Length / size);

        Matrix<double> own = CovarianceOf(points, points);
        Matrix<double> cross = CovarianceOf(points, scores);
        if (Solve(own, cross) is not { } slopes) return null;
        Matrix<double> precision = (slopes + slopes.Transpose()) / -2;
        if (Solve(precision, Matrix<double>.Build.DenseIdentity(size)) is not { } covariance) return null;

        Vector<double> linear = (covariance * cross.TransposeThisAndMultiply(slopes) * covariance).Diagonal();
        Vector<double> whole = (covariance * CovarianceOf(scores, scores) * covariance).Diagonal();
        double[] curvature = [.. linear.Zip(whole, (part, all) => Math.Clamp(1 - part / all, 0, 1))];
        Vector<double> mean = covariance * meanScore;
        double misfit = precision.PointwiseMultiply(own).RowSums().Sum() + mean * meanScore - size;
        return Finite.FirstNot(curvature) < 0 ? new GaussianFit(mean, covariance, curvature, misfit) : null;
    }

    // Null unless the matrix is positive definite.
    private static Matrix<double>? Solve(Matrix<double> matrix, Matrix<double> right)
    {
        try
        {
            return matrix.Cholesky().Solve(right);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
