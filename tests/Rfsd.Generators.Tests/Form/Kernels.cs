using MathNet.Numerics.LinearAlgebra;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>The operations on matrices, by Math.NET. One that cannot be done gives NaN throughout.</summary>
internal static class Kernels
{
    /// <summary>The rows and columns are those of the last operand, and the count is that of the result's elements.</summary>
    public static double[] Apply(Op op, double[][] operands, int rows, int columns, int count)
    {
        if (count == 0) return [];
        var last = Matrix(operands[^1], rows, columns);
        var result = op switch
        {
            Op.DataProduct => columns == 0 ? new double[count] : Flat(last * Matrix(operands[0], count / rows, columns).Transpose()),
            Op.Order => operands[0].Any(double.IsNaN) ? null : [.. Enumerable.Range(0, rows).OrderBy(k => operands[0][k])],
            Op.Permute or Op.Unpermute when operands[0].Any(double.IsNaN) => null,
            Op.Permute => [.. operands[0].Select(k => operands[1][(int)k])],
            Op.Unpermute => [.. Enumerable.Range(0, rows).Select(k => operands[1][Array.IndexOf(operands[0], k)])],
            Op.LogDeterminant when rows == 0 => [0, 1],
            _ => OfSquare(op, Matrix(operands[0], rows, rows), last),
        };
        return result ?? [.. Enumerable.Repeat(double.NaN, count)];
    }

    /// <summary>The multiplications and additions of the textbook method.</summary>
    public static long Operations(Op op, long rows, long columns, long count) => op switch
    {
        Op.Cholesky => rows * rows * rows / 3,
        Op.CholeskyAdjoint or Op.LogDeterminant => 2 * rows * rows * rows / 3,
        Op.SolveLower or Op.SolveUpper => rows * rows * columns,
        Op.Solve => 2 * rows * rows * rows / 3 + 2 * rows * rows * columns,
        Op.Eigen => 9 * rows * rows * rows,
        Op.DataProduct => 2 * count * columns,
        _ => rows,
    };

    private static double[]? OfSquare(Op op, Matrix<double> a, Matrix<double> b) => op switch
    {
        Op.SolveLower or Op.SolveUpper or Op.CholeskyAdjoint when a.Diagonal().Exists(pivot => !(Math.Abs(pivot) > 0)) => null,
        Op.SolveLower => Flat(Substitute(a, b)),
        Op.SolveUpper => Flat(SubstituteTransposed(a, b)),
        Op.CholeskyAdjoint => Flat(CholeskyAdjoint(a, b)),
        _ when !a.ForAll(double.IsFinite) => null,
        Op.Cholesky => Cholesky(a),
        Op.Solve => a.LU().U.Diagonal().Exists(pivot => pivot == 0) ? null : Flat(a.LU().Solve(b)),
        Op.LogDeterminant => [a.LU().U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))), Math.Sign(a.Determinant())],
        Op.Eigen => Eigen(a),
        _ => throw new InvalidOperationException($"{op} is no operation on matrices."),
    };

    private static double[]? Cholesky(Matrix<double> a)
    {
        try
        {
            return Flat(a.Cholesky().Factor);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    // Murray (2016), with the upper triangle folded into the lower.
    private static Matrix<double> CholeskyAdjoint(Matrix<double> factor, Matrix<double> adjoint)
    {
        static Matrix<double> Lower(Matrix<double> m) => m.MapIndexed((i, j, x) => i < j ? 0 : i == j ? x / 2 : x, Zeros.Include);
        var half = SubstituteTransposed(factor, Lower(factor.Transpose() * adjoint.LowerTriangle()));
        var whole = SubstituteTransposed(factor, half.Transpose());
        return Lower(whole + whole.Transpose());
    }

    // Math.NET has no triangular solve, and its pivoting would mix rows of very different sizes.
    private static Matrix<double> Substitute(Matrix<double> lower, Matrix<double> b)
    {
        var x = b.Clone();
        for (var i = 0; i < x.RowCount; i++)
            x.SetRow(i, Enumerable.Range(0, i).Aggregate(b.Row(i), (rest, j) => rest - lower[i, j] * x.Row(j)) / lower[i, i]);
        return x;
    }

    private static Matrix<double> SubstituteTransposed(Matrix<double> lower, Matrix<double> b)
    {
        static Matrix<double> Turned(Matrix<double> m) => Matrix([.. Enumerable.Reverse(Flat(m))], m.RowCount, m.ColumnCount);
        return Turned(Substitute(Turned(lower.Transpose()), Turned(b)));
    }

    private static double[] Eigen(Matrix<double> a)
    {
        var evd = a.Evd(Symmetricity.Symmetric);
        var vectors = evd.EigenVectors.EnumerateColumns().Select(v => v * Math.Sign(v.First(x => Math.Abs(x) > 1e-8)));
        return [.. evd.EigenValues.Select(value => value.Real), .. Flat(Matrix<double>.Build.DenseOfColumnVectors(vectors))];
    }

    private static Matrix<double> Matrix(double[] values, int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, (i, j) => values[i * columns + j]);

    private static double[] Flat(Matrix<double> matrix) => matrix.ToRowMajorArray();
}
