namespace Rfsd.Models.Examples;

/// <summary>The Metropolis-adjusted Langevin algorithm. Without the adjustment it is biased.</summary>
/// <param name="model">The target.</param>
/// <param name="steps">The standard deviation of the noise in each coordinate.</param>
internal sealed class Mala(ILogDensity model, double[] steps)
{
    public Sample Draw(int draws, Random random, bool adjusted = true)
    {
        double[] x = new double[model.Dimension], score = [.. x], next = [.. x], nextScore = [.. x];
        double logDensity = model.LogDensity(x);
        model.Score(x, score);
        return Chain.Run(model, x, burnIn: 1000, draws, () =>
        {
            for (int d = 0; d < x.Length; d++) next[d] = x[d] + steps[d] * (steps[d] / 2 * score[d] + random.Gaussian());
            model.Score(next, nextScore);
            double nextLogDensity = model.LogDensity(next);
            double logRatio = nextLogDensity - logDensity + LogProposal(next, nextScore, x) - LogProposal(x, score, next);

            // Written so that a ratio of NaN is a rejection.
            if (adjusted && !(Math.Log(random.NextDouble()) < logRatio)) return;
            next.CopyTo(x, 0);
            nextScore.CopyTo(score, 0);
            logDensity = nextLogDensity;
        });
    }

    private double LogProposal(double[] from, double[] score, double[] to)
    {
        double log = 0;
        for (int d = 0; d < from.Length; d++) log -= Math.Pow((to[d] - from[d]) / steps[d] - steps[d] / 2 * score[d], 2) / 2;
        return log;
    }
}
