namespace Rfsd.Tests;

internal static class Approx
{
    /// <summary>Equal within a tolerance that is relative for large values and absolute for small ones.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-12, string what = "") =>
        Assert.True(
            expected == actual || (double.IsFinite(expected) && Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected))),
            $"Expected {expected:R}, but got {actual:R}. {what}");

    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-12, string what = "")
    {
        double[] left = [.. expected], right = [.. actual];
        Assert.Equal(left.Length, right.Length);
        for (var k = 0; k < left.Length; k++) Equal(left[k], right[k], tolerance, $"At {k}. {what}");
    }

    /// <summary>A count of successes lies within 3.5 standard errors of its expectation.</summary>
    public static void Rate(double expected, int successes, int trials)
    {
        var margin = 3.5 * Math.Sqrt(expected * (1 - expected) / trials);
        Assert.True(margin < Math.Min(expected, 1 - expected), $"With {trials} trials, one of the bounds cannot fail.");
        Assert.InRange(successes / (double)trials, expected - margin, expected + margin);
    }

    /// <summary>The derivative in one coordinate, by central differences of fourth order.</summary>
    public static double Slope(Func<double[], double> f, double[] x, int k, double step = 1e-3)
    {
        double At(double offset)
        {
            double[] moved = [.. x];
            moved[k] += offset;
            return f(moved);
        }

        return (8 * (At(step) - At(-step)) - (At(2 * step) - At(-2 * step))) / (12 * step);
    }
}
