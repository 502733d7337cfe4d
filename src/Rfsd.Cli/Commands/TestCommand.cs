using Rfsd.Cli.Draws;
using Rfsd.Cli.Output;
using Rfsd.Cli.Precision;
using Rfsd.Cli.Report;

namespace Rfsd.Cli.Commands;

internal sealed class TestCommand
{
    // Enough for most models to converge, and a twentieth of what 'refine' may spend.
    private const int MostScoresForErrors = 1000;

    private readonly Job job;
    private readonly Session session;
    private readonly DrawSet draws;
    private readonly Wording wording;
    private readonly Lazy<RefineResult?> refined;
    private readonly List<string> notes;

    private TestCommand(Job job)
    {
        this.job = job;
        session = job.Load(inChains: true);
        draws = session.Gather(session.Files);
        wording = new Wording(draws);
        notes = [.. session.Notes];
        refined = new(TryRefine);
    }

    public static ExitCode Run(
        Job job, TestOptions options, string measureName, IDiscrepancy measure, double modeSeconds)
    {
        TestCommand command = new(job);
        TestOutcome outcome = command.Judge(options, modeSeconds);
        if (job.Report is not null) command.WriteReport(outcome, measureName, measure);
        if (job.Request.Json) job.Terminal.Show(TestResults.Json(outcome), job.Warnings);
        else TestResults.Show(job.Terminal, outcome);
        return ExitCodes.Of(outcome.Verdict);
    }

    private TestOutcome Judge(TestOptions options, double modeSeconds)
    {
        RoundingEffect rounding = job.Unround(session, draws);
        TestResult result = job.Compute("Testing", run => session.Test(draws, options, run));
        TestOutcome outcome = AllowingFor(rounding, new TestOutcome(result, draws, job.Request.BurnIn));
        if (outcome.Verdict == result.Verdict)
            notes.AddRange([.. result.Notes.Select(wording.Say), .. AboutFarRows(outcome)]);

        ModeSearch modes = ModeSearch.Run(job, session, draws, modeSeconds);
        if (modes.Warning is not null) job.Warn(modes.Warning);
        if (modes.Note is not null) notes.Add(modes.Note);
        return outcome with { Notes = notes, Modes = modes.Modes, DoubtsModes = modes.Warning is not null };
    }

    // A rejection that rounding could have caused stands only on errors that it could not have.
    private TestOutcome AllowingFor(RoundingEffect rounding, TestOutcome outcome)
    {
        if (rounding.Note is not { } note) return outcome;

        // Rounding does not gather at the start of a chain, as warm-up does.
        bool startsFar = outcome.SuggestedBurnIn is not null && outcome.FarRows.Intersect(draws.Sample.ChainStarts).Any();
        if (startsFar || !rounding.CastsDoubtOn(outcome.Verdict))
        {
            notes.Add(note);
            return outcome;
        }

        string[] wrong = outcome.Verdict == Verdict.Rejected && refined.Value is { } errors
            ? rounding.BeyondRounding(errors, outcome.Result.Level)
            : [];
        if (wrong.Length > 0)
        {
            notes.Add($"{rounding.Description} That cannot explain the error in {wording.Name(wrong[0])}. "
                + $"{RoundingEffect.Remedy}");
            Evidence[] findings = [.. outcome.Findings.Where(finding => wrong.Contains(finding.Parameter))];
            return outcome with { Findings = findings };
        }

        if (outcome.Reason is not null) notes.Add($"Also, {outcome.Reason}");
        return outcome with
        {
            Verdict = Verdict.Inconclusive,
            Reason = $"the draws are rounded too coarsely to judge. {note}",
            Findings = [],
            FarRows = [],
            SuggestedBurnIn = null,
        };
    }

    private IEnumerable<string> AboutFarRows(TestOutcome outcome)
    {
        if (outcome.FarRows.Count == 0) yield break;
        string where =
            $"Rows count from 0 through all the chains. Row {outcome.FarRows[0]} is {draws.Place(outcome.FarRows[0])}.";
        yield return outcome.SuggestedBurnIn is { } burnIn
            ? $"{where} To drop the warm-up, pass --burn-in {burnIn}."
            : where;
    }

    private RefineResult? TryRefine()
    {
        if (session.Model is null) return null;
        RefineOptions options = new() { Seed = job.Request.Seed, MaxScores = MostScoresForErrors };
        try
        {
            return job.Compute("Refining", run => Stein.Refine(session.Model, draws.Sample, options, run));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The verdict needed the model only at the draws, and must not be lost because it fails elsewhere.
            job.Warn($"The errors could not be measured. {wording.Say(error.Message)}");
            return null;
        }
    }

    private void WriteReport(TestOutcome outcome, string measureName, IDiscrepancy measure)
    {
        ComparisonResult whole =
            job.Compute("Measuring", run => session.Compare([draws], measure, standardize: false, run));
        Curve curve = job.Curves(session, [draws], whole, standardize: false)[0];
        ParameterViews views = new(draws, session.Names, refined.Value);
        job.Report!.Write(
            page => Pages.Test(outcome, views, curve, measureName).Write(page, job.Warnings, job.Facts(session)));
    }
}
