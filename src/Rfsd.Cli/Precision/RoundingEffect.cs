using MathNet.Numerics.Distributions;
using Rfsd.Cli.Draws;
using Rfsd.Passes;

namespace Rfsd.Cli.Precision;

/// <summary>What the rounding of a set of draws does to a verdict on them.</summary>
internal sealed class RoundingEffect
{
    public const string Remedy = "Save the draws with more digits. In CmdStan, set sig_figs=18.";

    // In standard errors of the test's features. A shift of this size takes a level of 5% to 8% at most.
    private const double MostBias = 0.5;

    // Steps of about a seventh of a standard deviation, and of a whole one.
    private const double NoticeableBlur = 0.002, MostBlurToPass = 1.0 / 12;

    private const double MostMovedShareToPass = 0.1;

    private readonly RoundedSample draws;

    private RoundingEffect(RoundedSample draws) => this.draws = draws;

    /// <summary>What the rounding did, in a sentence or two. It is empty if that is nothing that matters.</summary>
    public string Description { get; private set; } = "";

    /// <summary>Whether the rounding could by itself make a test reject correct draws.</summary>
    public bool MayReject { get; private set; }

    /// <summary>Whether it hides so much that a pass would mean little.</summary>
    public bool Hides { get; private set; }

    /// <summary>Whether any draw had to be moved.</summary>
    public bool HasMoved { get; private set; }

    public string? Note => Description.Length == 0 ? null : $"{Description} {Remedy}";

    public bool CastsDoubtOn(Verdict verdict) => verdict == Verdict.Rejected ? MayReject : Hides;

    /// <summary>Moves any draws that were rounded out of the support back inside, and measures what is left.</summary>
    public static RoundingEffect MendAndMeasure(
        DrawSet set, ILogDensity? model, IReadOnlyList<string> names, int seed, CancellationToken cancellation)
    {
        ScoreSource? source = model is null ? null : ScoreSource.Of(model);
        RoundedSample draws = new(set, source?.Kernel?.Layout);
        RoundingEffect effect = new(draws);
        if (draws.IsExact) return effect;

        Random random = new(seed);
        double[] blurs = model is null ? Blur.OfScores(draws) : Blur.OfModel(model, draws, random);
        SupportRepair? repair = model is null ? null : new SupportRepair(model, draws, random);
        repair?.Run(cancellation);
        Dictionary<int, List<int>> moved = repair?.Moved ?? [];

        // A product of a Gaussian and its score has a variance of 2. A moved draw is off by about 1 in that product.
        int count = set.Sample.Count;
        double blurBias = Math.Sqrt(count / 2.0 * blurs.Sum(blur => blur * blur));
        double movedBias = Math.Sqrt(moved.Values.Sum(rows => Math.Pow(rows.Count, 2)) / count);
        effect.HasMoved = moved.Count > 0;
        effect.MayReject = double.Hypot(blurBias, movedBias) > MostBias;
        effect.Hides = blurs.Max() > MostBlurToPass
            || moved.Values.Any(rows => rows.Count > MostMovedShareToPass * count);

        List<string> sentences = [];
        string NameOf(int column) => new Wording(set).Name(names[column]);
        if (moved.Count > 0) sentences.Add(effect.AboutMoved(moved, NameOf));
        if (blurs.Max() > NoticeableBlur || (effect.MayReject && blurBias > movedBias))
        {
            int worst = Array.IndexOf(blurs, blurs.Max());
            int column = source?.ColumnOf(worst) ?? worst;
            sentences.Add(effect.AboutBlur(column, NameOf(column), blurs[worst]));
        }

        effect.Description = string.Join(' ', sentences);
        return effect;
    }

    /// <summary>
    /// The parameters whose mean or spread is off by more than rounding and noise together can make it.
    /// </summary>
    public string[] BeyondRounding(RefineResult refined, double level)
    {
        if (!refined.Converged) return [];
        double errors = Normal.InvCDF(0, 1, 1 - level / (4 * refined.Errors.Count));
        bool IsBeyond(ParameterError error, int column)
        {
            double reach = draws.Reach(column) / error.ModelSpread;
            double noise = Math.Exp(errors * error.LogSpreadError);
            return Math.Abs(error.MeanShift) - errors * error.MeanShiftError > reach
                || error.SpreadRatio / noise > 1 + reach
                || error.SpreadRatio * noise < 1 - reach;
        }

        return [.. refined.Errors.Where((error, column) => error.IsDistinct && IsBeyond(error, column))
            .Select(error => error.Parameter)];
    }

    private string AboutMoved(Dictionary<int, List<int>> moved, Func<int, string> nameOf)
    {
        (int column, List<int> rows) = moved.MaxBy(entry => entry.Value.Count);
        int count = moved.Values.SelectMany(all => all).Distinct().Count();
        return $"Rounding to {draws.Of(rows[0])[column].Description} put {count:n0} of the {draws.Sample.Count:n0} "
            + "draws on a bound "
            + $"or into a tie, such as {nameOf(column)} in {draws.Set.Place(rows[0])}. They were moved inside, "
            + "within their rounding.";
    }

    private string AboutBlur(int column, string name, double blur)
    {
        int row = draws.CoarsestRow(column);
        Rounding rounding = draws.Of(row)[column];
        double steps = Math.Sqrt(12 * blur);
        return $"Rounding to {rounding.Description} leaves {name} in {draws.Set.Source(row).File.Path} with "
            + "steps of about "
            + $"{(steps < 10 ? $"{steps:g2}" : $"{steps:n0}")} times its "
            + $"spread{(draws.Sample.Width > 1 ? ", given the others" : "")}.";
    }
}
