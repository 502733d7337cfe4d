using System.Numerics.Tensors;

namespace Rfsd.Models.Examples;

/// <summary>Block Gibbs sampling of an RBM: the hidden units given the visible ones, and then the reverse.</summary>
internal static class BlockGibbs
{
    /// <summary>The ends of independent runs.</summary>
    public static Sample Draw(Rbm machine, int draws, Random random, int sweeps = 60)
    {
        int visible = machine.B.Length;
        double[][] columns = [.. machine.C.Select((_, j) => machine.W.Select(row => row[j]).ToArray())];
        double[] values = random.Fill(draws * visible, Noise.Gaussian), hidden = new double[columns.Length];
        for (int n = 0; n < draws; n++)
        {
            Span<double> x = values.AsSpan(n * visible, visible);
            for (int sweep = 0; sweep < sweeps; sweep++)
            {
                for (int j = 0; j < hidden.Length; j++)
                    hidden[j] = random.NextDouble() * (1 + Math.Exp(-TensorPrimitives.Dot<double>(columns[j], x) - 2 * machine.C[j])) < 1
                        ? 1
                        : -1;
                for (int i = 0; i < visible; i++)
                    x[i] = machine.B[i] + TensorPrimitives.Dot<double>(machine.W[i], hidden) / 2 + random.Gaussian();
            }
        }

        return new Sample(values, visible);
    }
}
