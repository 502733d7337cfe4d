using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Rfsd.Testing;

/// <summary>The families of the default test. The whitened ones are linear maps of the sums that the pass made.</summary>
internal sealed class FeatureFamilies
{
    // Draws that lie in a subspace are whitened as if they had this relative variance across it.
    private const double LeastVariance = 1e-12;

    private readonly int size;
    private readonly double[] covariance;
    private double weight;

    public FeatureFamilies(TestFeatures features, int blocks)
    {
        (size, HasAllProducts) = (features.ProductSize, features.Directions is null);
        covariance = new double[size * size];
        Joint = new FeatureFamily(TestFeatures.JointCount * features.Dimension, blocks, withLargest: false);
        Axis = new FeatureFamily(TestFeatures.AxisCount * features.Dimension, blocks, withLargest: true);
        Score = new FeatureFamily(features.Dimension, blocks, withLargest: true);
        Products = new FeatureFamily(size * size + (HasAllProducts ? 0 : features.Dimension), blocks, withLargest: true);
        WhitenedProducts = new FeatureFamily(size * size, blocks, withLargest: false);
        Pairs = new FeatureFamily(features.Pairs.Count, blocks, withLargest: true);
    }

    public FeatureFamily Joint { get; }

    public FeatureFamily Axis { get; }

    /// <summary>The score, whitened where all products are kept.</summary>
    public FeatureFamily Score { get; }

    /// <summary>s yᵀ + I, row by row. Where that is along random directions, its diagonal along the axes follows.</summary>
    public FeatureFamily Products { get; }

    public FeatureFamily WhitenedProducts { get; }

    /// <summary>One coordinate's score times another's value, for the screened pairs. It is empty where all products are kept.</summary>
    public FeatureFamily Pairs { get; }

    public bool HasAllProducts { get; }

    public FeatureFamily[] All => [.. new[] { Joint, Axis, Score, Products, WhitenedProducts, Pairs }.Where(family => family.Count > 0)];

    /// <summary>The place among <see cref="Products"/> of a coordinate's score times itself.</summary>
    public int ScaleFeature(int coordinate) => HasAllProducts ? coordinate * (size + 1) : size * size + coordinate;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetProducts(
        int block, ReadOnlySpan<double> diagonal, ReadOnlySpan<double> scoreByPoint, ReadOnlySpan<double> pointByPoint, double blockWeight)
    {
        Products.SetBlock(block, scoreByPoint);
        for (int k = 0; k < size; k++) Products.Sums[k * (size + 1) * Products.Stride + block] += blockWeight;
        if (!HasAllProducts) Products.SetBlock(block, diagonal, first: size * size);
        for (int k = 0; k < covariance.Length; k++) covariance[k] += pointByPoint[k];
        weight += blockWeight;
    }

    /// <summary>Whitens and studentises. False if a sum has overflowed.</summary>
    public bool Finish()
    {
        if (Simd.Finite.FirstNot(covariance) >= 0) return false;
        Evd<double> eigen = (Matrix<double>.Build.Dense(size, size, covariance) / weight).Evd(Symmetricity.Symmetric);
        double[] root = Power(eigen, 0.5);
        if (HasAllProducts) Score.Mix(root, runs: 1, runStep: 0, step: 1);

        // With C the covariance, the whitened products are C^½ (s yᵀ + I) C^−½.
        Products.Sums.AsSpan(0, WhitenedProducts.Sums.Length).CopyTo(WhitenedProducts.Sums);
        WhitenedProducts.Mix(root, runs: size, runStep: 1, step: size);
        WhitenedProducts.Mix(Power(eigen, -0.5), runs: size, runStep: size, step: 1);
        return All.All(family => family.Studentise());
    }

    private static double[] Power(Evd<double> eigen, double power)
    {
        double[] scales = [.. eigen.EigenValues.Select(value => Math.Pow(Math.Max(value.Real, LeastVariance), power))];
        return eigen.EigenVectors.MapIndexed((_, k, entry) => entry * scales[k]).TransposeAndMultiply(eigen.EigenVectors).ToRowMajorArray();
    }
}
