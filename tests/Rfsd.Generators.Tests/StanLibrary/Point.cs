using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests.StanLibrary;

/// <summary>The variables that every case may use, as its reference sees them.</summary>
internal sealed class Point(double[] p)
{
    public const string Declarations = """
        real a = p[1];
        real b = p[2];
        real c = p[3];
        vector[3] v = p[4:6];
        matrix[3, 3] M = to_matrix(p[7:15], 3, 3);
        matrix[3, 2] R = M[ , 1:2];
        matrix[3, 3] S = add_diag(tcrossprod(M), 1);
        """;

    public static readonly double[] Usual = [0.6, 0.3, 2.2, 0.4, -0.7, 1.1, 0.9, -0.2, 0.5, 0.3, -1.2, 0.8, -0.6, 0.1, 1.4];

    public double A => p[0];

    public double B => p[1];

    public double C => p[2];

    public Vector<double> V => Vector<double>.Build.Dense(p[3..6]);

    public Matrix<double> M => Matrix<double>.Build.Dense(3, 3, p[6..15]);

    public Matrix<double> R => M.SubMatrix(0, 3, 0, 2);

    public Matrix<double> S => M * M.Transpose() + Matrix<double>.Build.DenseIdentity(3);
}
