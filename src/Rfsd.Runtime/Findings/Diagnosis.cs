using Rfsd.Chains;
using Rfsd.Densities;
using Rfsd.Margins;
using Rfsd.Passes;
using Rfsd.Refining;
using Rfsd.Screening;
using Rfsd.Testing;
using static System.FormattableString;

namespace Rfsd.Findings;

/// <summary>A test and, where the default one rejects, what is wrong with the draws.</summary>
internal static class Diagnosis
{
    private const int LeastChains = 512, MostChains = 4096, MostScores = 600, SignsShown = 3;

    public static TestResult Test(Draws draws, TestOptions options, Execution execution)
    {
        Trial trial = Trial.Of(draws, options, execution.Next(0.9));
        TestResult result = trial.Result;
        if (result.Verdict != Verdict.Rejected || options.Method is not null) return execution.Finish(result);

        List<Evidence> findings = [];
        List<string> notes = [.. result.Notes];
        if (trial.TestRejects) findings.AddRange(OfMargins(trial, options, notes, execution.Rest()));
        if (trial.Far is { } far) findings.Add(OfFarDraws(far, draws));
        if (findings.Count == 0)
        {
            notes.Add("No margin is known to be off. The test's evidence is strongest for these:");
            findings.AddRange(StrongestSigns(result));
        }

        result.Findings = findings.AsReadOnly();
        result.Notes = notes.AsReadOnly();
        return execution.Finish(result);
    }

    private static IReadOnlyList<Evidence> OfMargins(Trial trial, TestOptions options, List<string> notes, Execution execution)
    {
        Screened tested = trial.Tested;
        if (trial.Density is not { } density)
        {
            IReadOnlyList<Evidence> estimates = NewtonStep.Findings(tested, options.Seed, execution);
            notes.Add("Scores alone give only estimates of what is wrong. With a log density the errors are measured.");
            return estimates;
        }

        try
        {
            return options.RefineFindings ? AgainstRefinedDraws(tested, density, options.Seed, notes, execution) : [];
        }
        catch (Exception error) when (density.Source.Kernel is null && error is not OperationCanceledException)
        {
            // The verdict needed the model only at the draws, and must not be lost because it fails elsewhere.
            notes.Add($"The errors could not be measured, since the model failed away from the draws: {error.Message}");
            return [];
        }
    }

    private static IReadOnlyList<Evidence> AgainstRefinedDraws(
        Screened tested, Density density, int seed, List<string> notes, Execution execution)
    {
        // Each chain gives several draws, so these match the sample's own precision.
        int chains = (int)Math.Clamp(tested.Dependence.EffectiveDraws / 2, LeastChains, MostChains);
        Random random = Randomness.Stream(seed, RandomPurpose.Starts);
        Cloud starts = Starts.FromDraws(tested.Draws, density, chains, random, execution);
        Refinement refinement = Refinement.Run(density, starts, MostScores, thorough: false, random, execution);

        Basis basis = refinement.Doubt is null ? Basis.Margin : Basis.EstimatedMargin;
        MarginSet given = new(tested.Draws, tested.Blocks());
        MarginFindings comparison = new(given, refinement.Margins(), density.Source.ValueName, basis);
        IReadOnlyList<Evidence> findings = comparison.Find(execution);
        if (refinement.Doubt is null) return findings;

        notes.Add("The chains that measure the errors did not settle, so those may be larger. Stein.Refine runs longer.");
        if (density.Dimension <= WhiteningFit.MostDense) return findings;

        // Under a diagonal metric chains first fall towards the conditionals, which may be the opposite way from the margins.
        // Only their having spread is sure to last.
        return [.. findings.Where(finding => finding is { Aspect: Aspect.Scale, Z: < 0 })];
    }

    private static Evidence OfFarDraws(FarDraws far, Draws draws) =>
        new(draws.Source.CoordinateName(far.Coordinate), Aspect.Shape, far.Distance, Math.Exp(-far.Surprise))
        {
            Basis = Basis.FarDraws,
            Extent = far.Distance switch
            {
                < 4 => "together with other parameters",
                < 1e6 => Invariant($"up to {far.Distance:n0} sd from the others"),
                _ => Invariant($"up to {far.Distance:g2} sd from the others"),
            },
        };

    // The test's features hold the other parameters fixed, so their directions need not be those of a margin.
    private static IEnumerable<Evidence> StrongestSigns(TestResult result)
    {
        Evidence[] signs = [.. result.Evidence.OrderBy(item => item.PValue).ThenByDescending(item => Math.Abs(item.Z))
            .DistinctBy(item => item.Parameter)];
        int strong = signs.Count(item => item.PValue <= result.Level);
        return signs.Take(strong > 0 ? strong : SignsShown)
            .Select(item => new Evidence(item.Parameter, Aspect.Shape, Math.Abs(item.Z), item.PValue) { Basis = Basis.Misfit });
    }
}
