using Rfsd.Cli.Draws;
using Rfsd.Cli.Output;
using Rfsd.Cli.Precision;
using Rfsd.Cli.Report;
using Spectre.Console;

namespace Rfsd.Cli.Commands;

internal static class CompareCommand
{
    public static ExitCode Run(Job job, string measureName, IDiscrepancy? measure, bool standardize)
    {
        Session session = job.Load(inChains: true);
        DrawSet[] sets = [.. session.Files.Select(file => session.Gather(file))];
        RoundingEffect[] roundings = [.. sets.Select(set => job.Unround(session, set))];
        ComparisonResult comparison =
            job.Compute("Measuring", run => session.Compare(sets, measure, standardize, run, job.Request.Seed));
        List<string> notes = [.. session.Notes, .. comparison.Remarks.Select(remark => Say(remark, sets))];
        Ranked[] ranking = [.. comparison.Ranking.Index().OrderBy(entry => entry.Item)
            .Select(entry => new Ranked(entry.Index + 1, sets[entry.Item].Name, comparison.Results[entry.Item])
            {
                TiesWithBest = comparison.Ties.Contains(entry.Item),
                Verdict = measure is null ? AllowingFor(roundings[entry.Item], comparison.Verdicts[entry.Item]) : null,
            })];

        foreach (RoundingEffect rounding in roundings.Where(rounding => rounding.Note is not null))
        {
            if (rounding.MayReject) job.Warn($"The ranking may reflect rounding. {rounding.Note}");
            else notes.Add(rounding.Note!);
        }

        foreach (Ranked entry in ranking.Where(entry => entry.Result.Warning is not null))
            job.Warn($"{entry.File}: {entry.Result.Warning}.");
        if (sets.Max(set => set.Sample.Count) > 1.2 * sets.Min(set => set.Sample.Count))
            job.Warn("The files differ in length, and more draws alone give a smaller discrepancy.");
        if (job.Report is { } report)
        {
            Curve[] curves = job.Curves(session, sets, comparison, standardize);
            report.Write(page => Pages.Compare(ranking, notes, curves, measureName)
                .Write(page, job.Warnings, job.Facts(session)));
        }

        if (job.Request.Json)
        {
            job.Terminal.Show(CompareResults.Json(ranking, notes), job.Warnings);
            return ExitCode.Done;
        }

        string headline = sets.Length == 1
            ? $"Discrepancy by {measureName}:"
            : CompareResults.Best(ranking, $" by {measureName}");
        job.Terminal.Headline(headline, Color.Default);
        job.Terminal.Table(CompareResults.Rows(ranking));
        foreach (string note in notes) job.Terminal.Line(note);
        return ExitCode.Done;
    }

    // A remark that speaks of parameters or rows is about the one sample that it names.
    private static string Say(Comparing.Remark remark, DrawSet[] sets)
    {
        int about = 0;
        string text = remark(index =>
        {
            about = index;
            return sets[index].Name;
        });
        return new Wording(sets[about]).Say(text);
    }

    private static Verdict AllowingFor(RoundingEffect rounding, Verdict verdict) =>
        rounding.CastsDoubtOn(verdict) ? Verdict.Inconclusive : verdict;
}
