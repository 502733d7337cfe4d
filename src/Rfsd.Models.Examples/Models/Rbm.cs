namespace Rfsd.Models.Examples;

/// <summary>The Gauss-Bernoulli restricted Boltzmann machine, with its hidden units of ±1 summed out.</summary>
[LogDensity("""
    param x[rows(W)];
    dot(B, x) - dot(x, x) / 2 + sum(log_cosh(C + x * W / 2))
    """)]
internal sealed partial record Rbm(double[][] W, double[] B, double[] C)
{
    /// <summary>Weights of ±1, and standard normal biases.</summary>
    public static Rbm Simulate(Random random, int visible = 50, int hidden = 40) => new(
        [.. Enumerable.Range(0, visible).Select(_ => random.Fill(hidden, r => 2 * r.Next(2) - 1))],
        random.Fill(visible, Noise.Gaussian),
        random.Fill(hidden, Noise.Gaussian));

    public Rbm Perturbed(double deviation, Random random) =>
        this with { W = [.. W.Select(row => row.Select(weight => weight + deviation * random.Gaussian()).ToArray())] };
}
