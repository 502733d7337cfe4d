namespace Rfsd.Models.Examples;

/// <summary>Stochastic gradient Langevin dynamics (Welling and Teh, 2011) with a constant step size.</summary>
/// <param name="prior">The model with no data.</param>
/// <param name="posteriors">The model with each single datum. Its score less the prior's is that datum's share.</param>
/// <param name="batchSize">The data in one step, drawn without replacement.</param>
internal sealed class Sgld(ILogDensity prior, ILogDensity[] posteriors, int batchSize)
{
    public Sample Draw(double stepSize, Random random, int draws = 1000, int burnIn = 1000)
    {
        double[] x = random.Fill(prior.Dimension, Noise.Gaussian), priorScore = [.. x], score = [.. x], gradient = [.. x];
        int[] order = [.. Enumerable.Range(0, posteriors.Length)];
        return Chain.Run(prior, x, burnIn, draws, () =>
        {
            prior.Score(x, priorScore);
            priorScore.CopyTo(gradient, 0);
            for (int k = 0; k < batchSize; k++)
            {
                int pick = random.Next(k, order.Length);
                (order[k], order[pick]) = (order[pick], order[k]);
                posteriors[order[k]].Score(x, score);
                for (int d = 0; d < x.Length; d++) gradient[d] += (score[d] - priorScore[d]) * posteriors.Length / batchSize;
            }

            for (int d = 0; d < x.Length; d++) x[d] += stepSize / 2 * gradient[d] + Math.Sqrt(stepSize) * random.Gaussian();
        });
    }
}
