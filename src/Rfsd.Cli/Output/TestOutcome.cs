using Rfsd.Cli.Draws;

namespace Rfsd.Cli.Output;

/// <summary>
/// What 'test' concludes. It starts as the library's result, which the rounding of the files may overrule.
/// </summary>
internal sealed record TestOutcome
{
    public TestOutcome(TestResult result, DrawSet draws, int burnIn)
    {
        Result = result;
        Draws = draws;
        Wording = new Wording(draws);
        Verdict = result.Verdict;
        Reason = result.Reason is null ? null : Wording.Say(result.Reason);
        Findings = result.Findings;
        FarRows = result.FarRows;
        SuggestedBurnIn = result.WarmUp > 0 ? burnIn + result.WarmUp : null;
    }

    public TestResult Result { get; }

    public DrawSet Draws { get; }

    public Wording Wording { get; }

    public Verdict Verdict { get; init; }

    /// <summary>Why the verdict is inconclusive, or null.</summary>
    public string? Reason { get; init; }

    public IReadOnlyList<Evidence> Findings { get; init; }

    public IReadOnlyList<int> FarRows { get; init; }

    public int? SuggestedBurnIn { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<DensityMode> Modes { get; init; } = [];

    /// <summary>Whether there is a warning about the modes.</summary>
    public bool DoubtsModes { get; init; }

    public double? PValue => Verdict == Verdict.Inconclusive ? null : Result.PValue;

    public string Headline => Verdict == Verdict.Inconclusive ? $"Inconclusive: {Reason}" : Result.Headline;

    public string Size => $"{Words.Size(Result.Draws, Draws.Sample.ChainCount)}, "
        + $"worth about {Result.EffectiveDraws:n0} independent ones.";
}
