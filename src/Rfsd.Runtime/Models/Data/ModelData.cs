using System.Collections.Immutable;
using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.CompilerServices;

/// <summary>Copies and checks the members that a model reads, so that later changes to them cannot reach it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ModelData
{
    /// <summary>Reads a number.</summary>
    public static double Read(double value, string name) =>
        double.IsNaN(value) ? throw Invalid(name, $"The data '{name}' is NaN.") : value;

    /// <summary>Reads a list.</summary>
    public static TValue[] Read<TValue>(IEnumerable<TValue>? values, string name)
        where TValue : INumber<TValue>
    {
        if (values is null or ImmutableArray<TValue> { IsDefault: true } or ArraySegment<TValue> { Array: null })
            throw Missing(name);
        TValue[] copy = [.. values];
        int index = Array.FindIndex(copy, TValue.IsNaN);
        return index < 0 ? copy : throw Invalid(name, $"The data '{name}' has NaN at index {index}.");
    }

    /// <summary>Reads a rectangular array.</summary>
    public static DataMatrix<TValue> Read<TValue>(TValue[,]? values, string name)
        where TValue : unmanaged, INumber<TValue> =>
        values is null
            ? throw Missing(name)
            : new(name, values.GetLength(0), values.GetLength(1), _ => values.GetLength(1), (i, j) => values[i, j]);

    /// <summary>Reads rows, which may differ in length.</summary>
    public static DataMatrix<TValue> Read<TValue>(TValue[]?[]? rows, string name)
        where TValue : unmanaged, INumber<TValue>
    {
        if (rows is null) throw Missing(name);
        int Length(int i) => rows[i]?.Length ?? throw Invalid(name, $"Row {i} of the data '{name}' is null.");
        return new(name, rows.Length, rows.Length == 0 ? 0 : Length(0), Length, (i, j) => rows[i]![j]);
    }

    /// <summary>Reads a Math.NET matrix.</summary>
    public static DataMatrix<double> Read(Matrix<double>? matrix, string name) => Read(matrix?.ToArray(), name);

    /// <summary>
    /// The inverse of a covariance's Cholesky factor, which turns deviations into independent standard normals.
    /// </summary>
    /// <remarks>Kernels that version 0.1 generated call it.</remarks>
    public static double[] Whitener(double[] covariance, string name)
    {
        int size = (int)Math.Sqrt(covariance.Length);
        if (size == 0) return [];
        Matrix<double> matrix = Matrix<double>.Build.Dense(size, size, covariance);
        if (matrix.EnumerateIndexed()
            .Any(e => !(Math.Abs(e.Item3 - matrix[e.Item2, e.Item1]) <= 1e-8 * Math.Abs(matrix[e.Item1, e.Item1]))))
            throw Invalid(name, $"The covariance '{name}' is not symmetric and finite.");
        try
        {
            MathNet.Numerics.LinearAlgebra.Factorization.Cholesky<double> cholesky = matrix.Cholesky();
            return cholesky.Solve(cholesky.Factor).Transpose().LowerTriangle().ToRowMajorArray();
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"The covariance '{name}' is not positive definite.", name, error);
        }
    }

    /// <summary>The error for data that a model cannot use.</summary>
    public static ArgumentException Invalid(string? name, string format, params double[] values) =>
        new(string.Format(CultureInfo.InvariantCulture, format, [.. values.Cast<object>()]), name);

    private static ArgumentException Missing(string name) => Invalid(name, $"The data '{name}' is null.");
}
