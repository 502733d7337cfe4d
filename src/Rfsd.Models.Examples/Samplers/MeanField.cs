namespace Rfsd.Models.Examples;

/// <summary>Independent Gaussians on unconstrained coordinates, fitted by stochastic gradients as in ADVI.</summary>
internal sealed class MeanField(ILogDensity model, double[] means, double[] logDeviations)
{
    private const int Steps = 2000, Batch = 32;

    public static MeanField Fit(ILogDensity model, Random random)
    {
        int size = model.Dimension;
        double[] means = new double[size];
        double[] logDeviations = new double[size];
        double[] scores = new double[Batch * size];
        for (int step = 0; step < Steps; step++)
        {
            double[] deviations = Array.ConvertAll(logDeviations, Math.Exp);
            double[] noise = random.Fill(scores.Length, Noise.Gaussian);
            model.Score([.. noise.Select((z, k) => means[k % size] + deviations[k % size] * z)], scores);

            // Natural gradients, at a falling rate. A step is bounded, since the first ones may be far too long.
            double rate = 5.0 / (50 + step) / Batch;
            for (int k = 0; k < scores.Length; k++)
            {
                int d = k % size;
                double slope = Math.Clamp(deviations[d] * scores[k], -10, 10);
                means[d] += rate * deviations[d] * slope;
                logDeviations[d] += rate * (slope * noise[k] + 1) / 2;
            }
        }

        return new MeanField(model, means, logDeviations);
    }

    public Sample Draw(int draws, Random random)
    {
        double[] point = new double[model.Dimension];
        return Chain.Run(model, point, burnIn: 0, draws, () =>
        {
            for (int d = 0; d < point.Length; d++) point[d] = means[d] + Math.Exp(logDeviations[d]) * random.Gaussian();
        });
    }
}
