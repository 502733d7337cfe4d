namespace Rfsd.Models.Examples;

/// <summary>Runs a Markov chain on a model's unconstrained coordinates.</summary>
internal static class Chain
{
    /// <summary>Moves the point, discards the first steps, and returns the constrained values of the rest.</summary>
    public static Sample Run(ILogDensity model, double[] point, int burnIn, int draws, Action move)
    {
        int width = model.ParameterNames.Count;
        double[] values = new double[draws * width];
        for (int n = -burnIn; n < draws; n++)
        {
            move();
            if (n >= 0) model.Constrain(point, values.AsSpan(n * width, width));
        }

        return new Sample(values, width);
    }
}
