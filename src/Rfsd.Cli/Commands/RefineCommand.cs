using Rfsd.Cli.Draws;
using Rfsd.Cli.Output;
using Rfsd.Cli.Precision;
using Rfsd.Cli.Report;

namespace Rfsd.Cli.Commands;

internal static class RefineCommand
{
    public static ExitCode Run(Job job, RefineOptions options)
    {
        Session session = job.Load(inChains: true);
        DrawSet draws = session.Gather(session.Files);
        RoundingEffect rounding = job.Unround(session, draws);
        RefineResult result = job.Compute("Refining", run => session.Refine(draws, options, run));
        RefineOutcome outcome = new(result, draws, options.Tolerance);
        List<string> notes = [.. session.Notes, .. result.Notes.Select(outcome.Wording.Say)];
        if (rounding.Note is { } note)
            notes.Add(rounding.MayReject ? $"The errors include those of rounding. {note}" : note);

        // Doubtful draws are never written, so that they are never used by accident.
        if (job.Output is { } file && result.Converged)
        {
            file.Write(output => DrawWriter.Write(output, ColumnNames(session), result.Sample));
            outcome = outcome with { Output = file.Path };
        }
        else if (job.Output is not null)
        {
            notes.Add($"{job.Output.Path} was not written.");
        }

        outcome = outcome with { Notes = notes };
        job.Report?.Write(page =>
            Pages.Refine(outcome, new ParameterViews(draws, session.Names, result))
                .Write(page, job.Warnings, job.Facts(session)));
        if (job.Request.Json) job.Terminal.Show(RefineResults.Json(outcome), job.Warnings);
        else RefineResults.Show(job.Terminal, outcome);
        return ExitCodes.Of(outcome.Verdict);
    }

    // Indices stand for any labels, so that the file can be read again.
    private static IEnumerable<string> ColumnNames(Session session)
    {
        DrawFile first = session.Files[0];
        return first.Spellings.Count == 0
            ? session.Names
            : first.Columns.Select(column => first.Table.Header.Names[column]);
    }
}
