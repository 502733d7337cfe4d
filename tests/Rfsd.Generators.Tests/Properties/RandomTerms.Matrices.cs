using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests;

// Matrices, their products and their factors.
internal sealed partial class RandomTerms
{
    private static readonly MatrixBuilder<double> Matrices = Matrix<double>.Build;

    // Written out, since Math.NET refuses some empty products.
    private static Matrix<double> Times(Matrix<double> a, Matrix<double> b) =>
        Matrices.Dense(a.RowCount, b.ColumnCount, (i, j) => Enumerable.Range(0, a.ColumnCount).Sum(l => a[i, l] * b[l, j]));

    private static Matrix<double> Column(double[] v) => Matrices.Dense(v.Length, 1, (i, _) => v[i]);

    private MatrixTerm Named(string name, string axes) => new(
        Starts.ContainsKey(name) ? $"{name}[.., ..]" : name,
        env => Matrices.Dense(Size(axes[0]), Size(axes[1]), (i, j) => env[name][i * Size(axes[1]) + j]));

    private Term OfMatrices(int depth)
    {
        var below = Math.Max(0, depth - 1);
        switch (random.Next(5))
        {
            case 0:
                return Covariance(below).Reduce("log_determinant(@)", s => Math.Log(s.Determinant()));
            case 1:
                var (rows, mean, covariance) = (Matrix(AnyAxis(), 'K', below), Vector('K', below), Covariance(below));
                return new($"multi_normal_lpdf({rows.Text}, {mean.Text}, {covariance.Text})",
                    env => MultiNormal(rows.Eval(env), mean.Eval(env), covariance.Eval(env)));
            case 2:
                // Where the branch is not taken, the matrix may have no factor.
                var (x, root) = (Number(below), Matrix('K', 'K', below));
                var shifted = new MatrixTerm($"add_diag(tcrossprod(sin({root.Text})), {x.Text})", env => Gram(root.Eval(env), x.Eval(env)));
                return x.Map("@ > 0.137", v => v > 0.137 ? 1 : 0)
                    .Choose(shifted.Reduce("sum(cholesky_decompose(@))", s => s.Cholesky().Factor.Enumerate().Sum()), Number(below));
            default:
                var (axes, matrix) = AnyMatrix(depth);
                return axes.Select(Index).ToArray() is [{ } i, { } j] && random.Next(2) == 0
                    ? new($"({matrix.Text})[{i.Text}, {j.Text}]", env => matrix.Eval(env)[(int)i.Eval(env), (int)j.Eval(env)])
                    : matrix.Reduce("sum(sin(@))", m => m.Enumerate().Sum(Math.Sin));
        }
    }

    private (char[] Axes, MatrixTerm Matrix) AnyMatrix(int depth)
    {
        var (rows, columns) = (AnyAxis(), AnyAxis());
        return ([rows, columns], Matrix(rows, columns, depth));
    }

    private double MultiNormal(Matrix<double> rows, double[] mean, Matrix<double> covariance) => Enumerable.Range(0, rows.RowCount).Sum(i =>
    {
        var gap = rows.Row(i) - Column(mean).Column(0);
        return -(gap * covariance.Solve(gap) + Math.Log(covariance.Determinant()) + k * Math.Log(2 * Math.PI)) / 2;
    });

    private Matrix<double> Gram(Matrix<double> root, double diagonal) =>
        Times(root.Map(Math.Sin), root.Map(Math.Sin).Transpose()) + diagonal * Matrices.DenseIdentity(k);

    private MatrixTerm Covariance(int depth) => Matrix('K', AnyAxis(), depth).Map("add_diag(tcrossprod(sin(@)), 1)", root => Gram(root, 1));

    private MatrixTerm Matrix(char rows, char columns, int depth)
    {
        var below = Math.Max(0, depth - 1);
        switch (depth == 0 ? 0 : random.Next(9))
        {
            case 1:
                var (format, f) = Pick(Unary);
                return Matrix(rows, columns, below).Map(format, m => m.Map(f, Zeros.Include));
            case 2:
                var ((pair, combine), a, b) = (Pick(Elementwise), Matrix(rows, columns, below), Matrix(rows, columns, below));
                return new(
                    pair.Replace("{0}", a.Text).Replace("{1}", b.Text), env => a.Eval(env).Map2(combine, b.Eval(env), Zeros.Include));
            case 3:
                return Matrix(columns, rows, below).Map("transpose(@)", m => m.Transpose());
            case 4:
                var (picks, from) = (Pick(Picks.FindAll(pick => pick.Axis == rows)).Name, Matrix('K', columns, below));
                return new($"({from.Text})[{picks}]",
                    env => from.Eval(env) is var m ? Matrices.Dense(Size(rows), Size(columns), (i, j) => m[(int)env[picks][i], j]) : m);
            case 5 when (rows, columns) == ('K', 'K'):
                return random.Next(2) == 0
                    ? Covariance(below).Map("cholesky_decompose(@)", s => s.Cholesky().Factor)
                    : Covariance(below).Map(Pick(["inverse(@)", "inverse_spd(@)"]), s => s.Inverse());
            case 6 or 7:
                return Product(rows, AnyAxis(), columns, below);
        }

        var axes = $"{rows}{columns}";
        if (Arrays.FindAll(array => array.Axes == axes) is { Count: > 0 } named) return Named(Pick(named).Name, axes);
        return (rows, columns) == ('K', 'N')
            ? Matrix('N', 'K', 0).Map("transpose(@)", m => m.Transpose())
            : Product(rows, rows == 'K' ? 'N' : 'K', columns, 0);
    }

    private MatrixTerm Product(char rows, char inner, char columns, int depth)
    {
        var (left, right) = (Matrix(rows, inner, depth), Matrix(inner, columns, depth));
        return new($"({left.Text} * {right.Text})", env => Times(left.Eval(env), right.Eval(env)));
    }

    private VectorTerm Product(char axis, int depth)
    {
        var (inner, isOnLeft) = (AnyAxis(), random.Next(3) == 0);
        var (vector, matrix) = (Vector(inner, depth), isOnLeft ? Matrix(inner, axis, depth) : Matrix(axis, inner, depth));
        return new(
            isOnLeft ? $"({vector.Text} * {matrix.Text})" : $"({matrix.Text} * {vector.Text})",
            env => Times(isOnLeft ? matrix.Eval(env).Transpose() : matrix.Eval(env), Column(vector.Eval(env))).ToRowMajorArray());
    }

    private VectorTerm Solution(int depth)
    {
        var (name, side) = (Pick(["mdivide_left", "mdivide_left_spd", "mdivide_left_tri_low"]), Vector('K', depth));
        var matrix = name == "mdivide_left_tri_low"
            ? Covariance(depth).Map("cholesky_decompose(@)", s => s.Cholesky().Factor)
            : Covariance(depth);
        return new($"{name}({matrix.Text}, {side.Text})", env => matrix.Eval(env).Solve(Column(side.Eval(env))).ToRowMajorArray());
    }
}
