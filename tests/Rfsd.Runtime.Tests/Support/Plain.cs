using MathNet.Numerics;

namespace Rfsd.Runtime.Tests;

/// <summary>The discrepancies straight from their definitions, for a standard Gaussian, with derivatives by finite differences.</summary>
internal static class Plain
{
    public static double SquaredDistance(double[] x, double[] y) => x.Zip(y, (a, b) => (a - b) * (a - b)).Sum();

    public static double[] Mean(double[][] x, double[] w) =>
        [.. x[0].Select((_, d) => x.Zip(w, (row, weight) => row[d] * weight).Sum() / w.Sum())];

    public static double Sech(double[] x, double[] z, double k) =>
        x.Zip(z, (a, b) => 1 / Math.Cosh(k * (a - b))).Aggregate((a, b) => a * b);

    /// <summary>∫ (c² + ‖u‖²)^β du.</summary>
    public static double ImqIntegral(int d, double c, double beta) =>
        Math.Pow(Math.PI, d / 2.0) * Math.Pow(c, 2 * beta + d) * SpecialFunctions.Gamma(-beta - d / 2.0) / SpecialFunctions.Gamma(-beta);

    public static double SteinMean(double[][] x, double[] w, int d, Func<double[], double> feature) =>
        x.Zip(w, (row, weight) => weight * (-row[d] * feature(row) + Approx.Slope(feature, row, d))).Sum() / w.Sum();

    public static double Rfsd(
        double[][] x, double[] w, double[][] z, double r, Func<double[], double[], double> feature, Func<double[], double> density) =>
        Math.Sqrt(x[0].Select((_, d) =>
            Math.Pow(z.Average(at => Math.Pow(Math.Abs(SteinMean(x, w, d, row => feature(row, at))), r) / density(at)), 2 / r)).Sum());

    public static Func<double[], double> Mixture(
        double[][] x, double[] w, Func<double[], double> tilt, Func<double[], double[], double> noise)
    {
        var mean = Mean(x, w);
        var rms = Math.Sqrt(x.Zip(w, (row, weight) => weight * SquaredDistance(row, mean)).Sum() / w.Sum());
        var shares = x.Zip(w, (row, weight) => weight * (1 + Math.Sqrt(SquaredDistance(row, mean)) / rms) * tilt(row)).ToArray();
        return z => x.Zip(shares, (row, share) => share * noise(row, z)).Sum() / shares.Sum();
    }

    /// <summary>The Stein operator applied to each argument of the kernel in turn.</summary>
    public static double Ksd(double[][] x, double[] w, Func<double[], double[], double> kernel) =>
        Math.Sqrt(x[0].Select((_, d) => SteinMean(x, w, d, first => SteinMean(x, w, d, second => kernel(first, second)))).Sum());
}
