using MathNet.Numerics.Distributions;
using Rfsd.Chains;
using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Screening;

namespace Rfsd.Modes;

/// <summary>Sets each mode's share of the draws beside its mass.</summary>
internal static class ModeCheck
{
    /// <summary>A mode with less of both the mass and the draws is not reported.</summary>
    public const double LeastShare = 0.001;

    private const int PilotRows = 2000, RowsAtOnce = 4096;

    // The masses have a small bias that their standard errors do not show.
    private const double Allowance = 0.002, LogOddsAllowance = 0.02;

    public static ModeResult Run(ILogDensity model, Sample sample, ModeOptions options, Execution execution)
    {
        Options.Require(options.Level is > 0 and < 1, options.Level, "between 0 and 1", nameof(options.Level));
        Screened screened = Screened.Of(Draws.Of(model, sample), independent: false, execution.Next(0.05));
        Density density = new(model);
        Random random = Randomness.Stream(options.Seed, RandomPurpose.Modes);
        Cloud pilot = Starts.FromDraws(screened.Draws, density, PilotRows, random, execution);
        GradientCheck.Require(density, pilot, execution);

        ModeMap map = ModeMap.Of(density, Starts.Jittered(pilot, density, random, execution), null, random, execution.Next(0.9));
        (double Share, double Draws)[] shares = map.Modes.Count > 1 ? Shares(map, screened.Draws, execution.Silent()) : [(1, sample.Count)];
        int[] shown = [.. Enumerable.Range(0, map.Modes.Count).Where(k => Math.Max(map.Modes[k].Mass, shares[k].Share) >= LeastShare)];
        double[][] values = [.. shown.Select(k => density.Values(map.Modes[k].Peak.Point))];
        int[] columns = Landmarks(values, Bulk.OfColumns(sample.Values, sample.Width));

        // With two modes there is one comparison, and with more there is one for each.
        double level = options.Level / (shown.Length > 2 ? shown.Length : 1);
        IEnumerable<(string, double)> Named(double[] place) => columns.Select(c => (density.Source.ValueName(c), place[c]));
        DensityMode[] modes = [.. shown.Zip(values, (k, place) => new DensityMode(place, Named(place))
        {
            Mass = map.Modes[k].Mass,
            MassError = map.Modes[k].MassError,
            Share = shares[k].Share,
            Agrees = Agrees(map.Modes[k], shares[k].Share, shares[k].Draws, level),
        })];

        List<string> notes = [.. screened.Notes];
        if (modes.Any(mode => !mode.Agrees)) notes.AddRange(Advice([.. shown.Select(k => map.Modes[k].Peak)]));
        if (map.Obstacle is not null)
            notes.Add("Wrong weights cannot be ruled out. Compare runs from several starts, or use a tempered sampler.");
        return execution.Finish(new ModeResult(modes, map.Obstacle, notes));
    }

    private static (double Share, double Draws)[] Shares(ModeMap map, Draws draws, Execution execution)
    {
        int[] labels = [.. Enumerable.Range(0, draws.Count).Chunk(RowsAtOnce).SelectMany(rows =>
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            return map.Classify(draws.Points(rows));
        })];
        return [.. map.Modes.Select((_, mode) =>
        {
            Sample inside = new([.. labels.Select(label => label == mode ? 1.0 : 0)], 1, draws.Sample.ChainStarts, draws.Sample.Weights);
            Draws series = Draws.Of(new ScoredSample(inside, inside));
            Dependence dependence = Dependence.Of(series, independent: false, execution);

            // Chains that seldom cross do not average anything out. Their weights are what they are, and get no allowance for it.
            double worth = dependence.Obstacle is null ? dependence.EffectiveDraws : Dependence.EvenCount(series);
            return (labels.Contains(mode) ? dependence.Moments.Mean[0] : 0, worth);
        })];
    }

    // The mass nearest the share that its estimate allows must lie within the share's own interval, which is Jeffreys's.
    private static bool Agrees(WeighedMode mode, double share, double draws, double level)
    {
        if (Math.Abs(share - mode.Mass) <= Allowance) return true;
        double z = Normal.InvCDF(0, 1, 1 - level / 2);
        double errors = z + LogOddsAllowance / Math.Max(mode.LogOddsError, 1e-9);
        double nearest = Math.Clamp(share, mode.Bound(-errors), mode.Bound(errors));
        double below = Beta.CDF(share * draws + 0.5, Math.Max(0, 1 - share) * draws + 0.5, nearest);
        return nearest == share || (share < nearest ? 1 - below : below) > level / 2;
    }

    // The values in which the modes lie farthest apart come first.
    private static int[] Landmarks(double[][] values, Bulk[] bulks) => values.Length == 0
        ? []
        : [.. Enumerable.Range(0, bulks.Length).OrderByDescending(
            c => Math.Round(values.Max(mode => bulks[c].Standardise(mode[c])) - values.Min(mode => bulks[c].Standardise(mode[c])), 1))];

    private static IEnumerable<string> Advice(Peak[] peaks)
    {
        if (peaks.Length > 1 && peaks.All(peak => Math.Abs(peak.Log - peaks[0].Log) < 1e-3))
        {
            yield return "The peaks are equally high, like mirror images. If they differ only in labels or signs that mean nothing to you, "
                + "that is harmless, and a constraint such as ordered leaves one.";
        }

        yield return "Stein.Refine gives draws with the right weights.";
    }
}
