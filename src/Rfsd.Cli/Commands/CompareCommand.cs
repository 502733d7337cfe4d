using Rfsd.Cli.Draws;
using Rfsd.Cli.Output;
using Spectre.Console;

namespace Rfsd.Cli.Commands;

internal static class CompareCommand
{
    public static ExitCode Run(Job job, string measureName, IDiscrepancy? measure, bool standardize, int seed)
    {
        Session session = job.Load(inChains: true);
        DrawSet[] sets = [.. session.Files.Select(file => session.Gather(file))];
        ComparisonResult comparison = job.Compute("Measuring", run => session.Compare(sets, measure, standardize, run, seed));
        string[] notes = [.. comparison.Remarks.Select(remark => remark(index => sets[index].Name))];
        Ranked[] ranking = [.. comparison.Ranking.Index().OrderBy(entry => entry.Item)
            .Select(entry => new Ranked(entry.Index + 1, sets[entry.Item].Name, comparison.Results[entry.Item])
            {
                TiesWithBest = comparison.Ties.Contains(entry.Item),
                Verdict = measure is null ? comparison.Verdicts[entry.Item] : null,
            })];

        List<string> doubts =
            [.. ranking.Where(entry => entry.Result.Warning is not null).Select(entry => $"{entry.File}: {entry.Result.Warning}.")];
        if (sets.Max(set => set.Sample.Count) > 1.2 * sets.Min(set => set.Sample.Count))
            doubts.Add("The files differ in length, and more draws alone give a smaller discrepancy.");
        doubts.ForEach(job.Terminal.Warn);
        string[] warnings = [.. session.Warnings, .. doubts];
        if (job.Output is { } report)
        {
            Curve[] curves = job.Curves(session, sets, comparison, standardize);
            report.Write(page => HtmlReport.Write(page, ranking, curves, measureName, notes, warnings));
        }

        if (job.Request.Json)
        {
            job.Terminal.Show(Results.Json(ranking, notes), warnings);
            return ExitCode.Done;
        }

        string headline = sets.Length == 1 ? $"Discrepancy by {measureName}:" : Results.Best(ranking, $" by {measureName}");
        job.Terminal.Headline(headline, Color.Default);
        job.Terminal.Table(Results.Rows(ranking));
        foreach (string note in notes) job.Terminal.Line(note);
        return ExitCode.Done;
    }
}
