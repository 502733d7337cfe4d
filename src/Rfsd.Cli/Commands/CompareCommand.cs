using Rfsd.Cli.Draws;
using Rfsd.Cli.Output;
using Spectre.Console;

namespace Rfsd.Cli.Commands;

internal static class CompareCommand
{
    public static ExitCode Run(Job job, string measureName, IDiscrepancy measure, bool standardize)
    {
        Session session = job.Load(inChains: true);
        DrawSet[] sets = [.. session.Files.Select(file => session.Gather(file))];
        ComparisonResult comparison = job.Compute("Measuring", run => session.Compare(sets, measure, standardize, run));
        Ranked[] ranking = [.. comparison.Ranking.Index().OrderBy(entry => entry.Item)
            .Select(entry => new Ranked(entry.Index + 1, sets[entry.Item].Name, comparison.Results[entry.Item]))];

        List<string> doubts =
            [.. ranking.Where(entry => entry.Result.Warning is not null).Select(entry => $"{entry.File}: {entry.Result.Warning}.")];
        if (sets.Max(set => set.Sample.Count) > 1.2 * sets.Min(set => set.Sample.Count))
            doubts.Add("The files differ in length, and more draws alone give a smaller discrepancy.");
        doubts.ForEach(job.Terminal.Warn);
        string[] warnings = [.. session.Warnings, .. doubts];
        if (job.Output is { } report)
        {
            Curve[] curves = job.Curves(session, sets, comparison, standardize);
            report.Write(page => HtmlReport.Write(page, ranking, curves, measureName, warnings));
        }

        if (job.Request.Json)
        {
            job.Terminal.Show(Results.Json(ranking), warnings);
            return ExitCode.Done;
        }

        job.Terminal.Headline(sets.Length == 1
            ? $"Discrepancy by {measureName}:"
            : $"Best by {measureName}: {sets[comparison.BestIndex].Name}", Color.Default);
        job.Terminal.Table(Results.Rows(ranking));
        return ExitCode.Done;
    }
}
