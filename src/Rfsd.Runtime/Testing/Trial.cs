using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Screening;
using static System.FormattableString;

namespace Rfsd.Testing;

/// <summary>A verdict on a caller's draws: the screens, the test, and what the two say together. It has no findings yet.</summary>
/// <param name="Result">The verdict.</param>
/// <param name="Screened">All the draws.</param>
/// <param name="Tested">The draws that the test saw, which may lack the far ones.</param>
/// <param name="Density">Their model's density, if it has one that can be used.</param>
/// <param name="Far">The far draws, if there are any.</param>
internal sealed record Trial(TestResult Result, Screened Screened, Screened Tested, Density? Density, FarDraws? Far)
{
    /// <summary>Whether the test itself rejected, as opposed to the search for far draws.</summary>
    public bool TestRejects { get; private init; }

    public static Trial Of(Draws given, TestOptions options, Execution execution)
    {
        options.Validate();
        Screened screened = Screened.Of(given, options.Independent, execution.Next(0.1));
        Density? density = GradientCheck.UsableDensity(given, execution);
        FarDraws? far = screened.Dependence.IsStuck ? null : FarSearch.Find(screened.Draws, density, execution.Next(0.05));

        // Far draws hide other faults from the default test. A test that the caller names is run on all that it was given.
        Screened tested = screened;
        if (far is { AreScattered: false } && options.Method is null)
        {
            ScoreCheck.Run(screened.Draws, execution.Silent());
            Draws rest = far.Rest();
            tested = new Screened(rest, Dependence.Of(rest, options.Independent, execution.Silent()), screened.Notes);
        }

        TestMethod method = options.Method ?? new DefaultTest();
        TestResult own = method.Judge(tested.Draws, tested.Dependence, options, execution.Rest());
        TestResult result = far is null ? own : WithFarDraws(own, far, tested, options);
        result.Draws = given.Count;
        result.Notes = [.. screened.Notes, .. result.Notes];
        result.FarRows = far?.GivenRows ?? [];
        result.WarmUp = far?.WarmUp ?? 0;
        return new Trial(result, screened, tested, density, far) { TestRejects = own.Verdict == Verdict.Rejected };
    }

    private static TestResult WithFarDraws(TestResult own, FarDraws far, Screened tested, TestOptions options)
    {
        string sentence = $"{char.ToUpperInvariant(far.Summary[0])}{far.Summary[1..]} {far.Advice}";
        string[] others = far.AreScattered || options.Method is not null ? [] : [AboutTheRest(own)];
        if (own.Verdict == Verdict.Rejected)
        {
            own.Notes = [sentence, .. others];
            return own;
        }

        if (!far.IsCertain || options.Method is not null)
            return new TestResult(tested.Dependence, options, $"{far.Summary} {far.Advice}") { Notes = others };

        // The greatest surprise among correct draws follows a Gumbel distribution at worst.
        double Quantile(int k) => -Math.Log(-Math.Log((k + 0.5) / options.Resamples));
        double[] nulls = [.. Enumerable.Range(0, options.Resamples).Select(Quantile)];

        // Both are shifted to be positive, as the other statistics are.
        double floor = nulls[0] - 1;
        return new TestResult(tested.Dependence, options, far.Surprise - floor, [.. nulls.Select(value => value - floor)])
        {
            Evidence = own.Evidence,
            Notes = [sentence, .. others],
        };
    }

    private static string AboutTheRest(TestResult rest) => rest.Verdict switch
    {
        Verdict.Consistent => Invariant($"There is no evidence against the other draws (p = {rest.PValue:g3})."),
        Verdict.Rejected => "The other draws are rejected too.",
        _ => $"The other draws cannot be judged: {rest.Reason}",
    };
}
