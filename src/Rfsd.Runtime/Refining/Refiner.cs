using Rfsd.Chains;
using Rfsd.Densities;
using Rfsd.Margins;
using Rfsd.Passes;
using Rfsd.Screening;
using Rfsd.Simd;

namespace Rfsd.Refining;

/// <summary>Refines a caller's draws or makes new ones, and words the outcome.</summary>
internal static class Refiner
{
    // The metric and the test that stops the chains need this many, however few draws are wanted.
    private const int LeastChains = 1000, MostChainsByDefault = 4000;

    private const int MostNumbers = 100_000_000;

    public static RefineResult Refine(ILogDensity model, Sample sample, RefineOptions options, Execution execution)
    {
        options.Validate();
        Screened given = Screened.Of(Draws.Of(model, sample), independent: false, execution.Next(0.05));
        Density density = new(model);
        int count = options.Draws ?? Math.Clamp(sample.Count, LeastChains, MostChainsByDefault);
        Random random = Randomness.Stream(options.Seed, RandomPurpose.Starts);
        Cloud starts = Starts.FromDraws(given.Draws, density, Chains(count, density, nameof(options.Draws)), random, execution);
        return Run(density, starts, count, given, options, random, execution);
    }

    public static RefineResult Draw(ILogDensity model, int count, RefineOptions options, Execution execution)
    {
        options.Validate();
        Density density = new(model);
        if (density.Dimension < 1)
            throw new ArgumentException("The model has no free coordinates, so there is nothing to draw.", nameof(model));
        Random random = Randomness.Stream(options.Seed, RandomPurpose.Starts);
        Cloud starts = Starts.AtRandom(density, Chains(count, density, nameof(count)), random, execution);
        return Run(density, starts, count, null, options with { Tolerance = null }, random, execution);
    }

    private static int Chains(int count, Density density, string name)
    {
        int most = Math.Max(MostChainsByDefault, MostNumbers / density.Source.Width);
        Options.Require(count >= 1 && count <= most, count, FormattableString.Invariant($"from 1 to {most} for this model"), name);
        return Math.Max(count, LeastChains);
    }

    private static RefineResult Run(
        Density density, Cloud starts, int count, Screened? given, RefineOptions options, Random random, Execution execution)
    {
        GradientCheck.Require(density, starts, execution);
        Refinement refinement = Refinement.Run(density, starts, options.MaxScores, thorough: true, random, execution.Next(0.9));

        int[] rows = RowChunks.Spaced(starts.Count, count);
        double[] values = density.Values(RowMajor.Select(refinement.Cloud.Points, density.Dimension, rows));
        Sample draws = new(values, density.Source.Width, null, null);
        string? reason = refinement.Doubt is { } doubt ? $"{doubt.Cause}. {doubt.Advice}" : Unrepresentable(draws, density.Source);
        return execution.Finish(new RefineResult(draws, reason, given is null ? [] : Errors(given, refinement), options.Tolerance)
        {
            PValue = reason is null ? refinement.LastTest?.PValue : null,
            ScoresPerDraw = refinement.Scores,
            Notes = [.. given is null ? [] : NotesOn(given), .. refinement.Notes],
        });
    }

    private static IReadOnlyList<ParameterError> Errors(Screened given, Refinement refinement)
    {
        MarginSet ours = new(given.Draws, given.Blocks());
        MarginSet theirs = refinement.Margins();
        HashSet<int> distinct = [.. theirs.DistinctColumns()];
        return [.. Enumerable.Range(0, ours.Width)
            .Select(k => new ParameterError(given.Draws.Source.ValueName(k), ours, theirs, k) { IsDistinct = distinct.Contains(k) })];
    }

    private static IEnumerable<string> NotesOn(Screened given) => given.Dependence.Obstacle is null
        ? given.Notes
        : given.Notes.Append("The given draws are too few or too dependent to test, so the standard errors may be too small.");

    // A point can be right and still have a value that rounds onto its bound, or overflows.
    private static string? Unrepresentable(Sample draws, ScoreSource source)
    {
        double[] point = new double[source.Dimension];
        for (int row = 0; row < draws.Count; row++)
        {
            if (source.TryUnconstrain(draws[row], point) is not { } cause) continue;
            return $"the model has values that a double cannot hold: in row {row}, {cause}. "
                + "Declare that parameter on a log or logit scale.";
        }

        return null;
    }
}
