using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

/// <summary>The constraints that tie values together, as a textbook writes them. Each takes its coordinates from a queue.</summary>
internal static class PlainTransforms
{
    public delegate (double[] Values, double LogJacobian) Transform(Queue<double> point, int k);

    public static readonly (string Name, string Axes, Transform Apply)[] All =
    [
        ("ordered", "K", (point, k) => Ordered(point, k, isPositive: false)),
        ("positive_ordered", "K", (point, k) => Ordered(point, k, isPositive: true)),
        ("simplex", "K", Simplex),
        ("sum_to_zero", "K", (point, k) => (Helmert(Take(point, k - 1)), 0)),
        ("unit_vector", "K", UnitVector),
        ("cholesky_factor_cov", "KK", (point, k) => CovarianceFactor(point, k, _ => 1)),
        ("cov_matrix", "KK", (point, k) => Squared(CovarianceFactor(point, k, i => k - i + 1), k, k * Math.Log(2))),
        ("cholesky_factor_corr", "KK", (point, k) => CorrelationFactor(point, k, byColumns: false)),
        ("corr_matrix", "KK", (point, k) => Squared(CorrelationFactor(point, k, byColumns: true), k, 0)),
    ];

    public static double Logistic(double u) => 1 / (1 + Math.Exp(-u));

    public static double[] Take(Queue<double> point, int count) => [.. Enumerable.Range(0, count).Select(_ => point.Dequeue())];

    /// <summary>A value between two bounds, of which either may be infinite.</summary>
    public static (double Value, double LogJacobian) Bounded(double u, double lower, double upper) =>
        (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (false, false) => (u, 0),
            (true, false) => (lower + Math.Exp(u), u),
            (false, true) => (upper - Math.Exp(u), u),
            _ => (lower + (upper - lower) * Logistic(u), Math.Log((upper - lower) * Logistic(u) * Logistic(-u))),
        };

    private static (double[], double) Ordered(Queue<double> point, int k, bool isPositive)
    {
        var u = Take(point, k);
        var first = isPositive ? Math.Exp(u[0]) : u[0];
        return ([.. u.Select((_, i) => first + u[1..(i + 1)].Sum(Math.Exp))], u.Skip(isPositive ? 0 : 1).Sum());
    }

    private static (double[], double) Simplex(Queue<double> point, int k)
    {
        var (x, left, log) = (new double[k], 1.0, 0.0);
        for (var i = 0; i < k - 1; i++)
        {
            var share = Logistic(point.Dequeue() - Math.Log(k - 1 - i));
            log += Math.Log(left * share * (1 - share));
            left -= x[i] = left * share;
        }

        x[k - 1] = left;
        return (x, log);
    }

    private static double[] Helmert(double[] u) => [.. Enumerable.Range(0, u.Length + 1)
        .Select(i => u.Select((x, j) => x * (i <= j ? -1 : i == j + 1 ? i : 0) / Math.Sqrt((j + 1) * (j + 2))).Sum())];

    private static (double[], double) UnitVector(Queue<double> point, int k)
    {
        var u = Take(point, k - 1);
        var square = u.Sum(x => x * x);
        return ([.. Helmert(u).Select(x => (2 * x + (1 - square) / Math.Sqrt(k)) / (1 + square))], (k - 1) * Math.Log(2 / (1 + square)));
    }

    private static (double[], double) CovarianceFactor(Queue<double> point, int k, Func<int, int> weight)
    {
        var (factor, log) = (new double[k * k], 0.0);
        for (var i = 0; i < k; i++)
        {
            Take(point, i + 1).CopyTo(factor, i * k);
            log += weight(i) * factor[i * k + i];
            factor[i * k + i] = Math.Exp(factor[i * k + i]);
        }

        return (factor, log);
    }

    // By columns, the Jacobian is that of the correlation matrix and not of its factor.
    private static (double[], double) CorrelationFactor(Queue<double> point, int k, bool byColumns)
    {
        var (factor, left, log) = (new double[k * k], Enumerable.Repeat(1.0, k).ToArray(), 0.0);
        var below = Enumerable.Range(0, k).SelectMany(i => Enumerable.Range(0, i).Select(j => (Row: i, Column: j)));
        foreach (var (i, j) in below.OrderBy(place => byColumns ? place.Column : place.Row))
        {
            var z = Math.Tanh(point.Dequeue());
            factor[i * k + j] = z * Math.Sqrt(left[i]);
            log += Math.Log(1 - z * z) + (byColumns ? (k - j - 2) * Math.Log(1 - z * z) : Math.Log(left[i])) / 2;
            left[i] *= 1 - z * z;
        }

        for (var i = 0; i < k; i++) factor[i * k + i] = Math.Sqrt(left[i]);
        return (factor, log);
    }

    private static (double[], double) Squared((double[] Values, double LogJacobian) factor, int k, double constant)
    {
        var lower = Matrix<double>.Build.DenseOfRowMajor(k, k, factor.Values);
        return ((lower * lower.Transpose()).ToRowMajorArray(), factor.LogJacobian + constant);
    }
}
