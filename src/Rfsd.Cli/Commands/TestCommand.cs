using Rfsd.Cli.Draws;
using Rfsd.Cli.Output;

namespace Rfsd.Cli.Commands;

internal static class TestCommand
{
    public static ExitCode Run(Job job, TestOptions options, string measureName, IDiscrepancy measure)
    {
        Session session = job.Load(inChains: true);
        DrawSet draws = session.Gather(session.Files);
        TestResult result = job.Compute("Testing", run => session.Test(draws, options, run));
        int chains = draws.Sample.ChainCount;
        string[] notes = [.. result.Notes, .. InTheToolsTerms(result, draws, job.Request.BurnIn)];
        if (job.Output is { } report)
        {
            ComparisonResult whole = job.Compute("Measuring", run => session.Compare([draws], measure, standardize: false, run));
            Curve curve = job.Curves(session, [draws], whole, standardize: false)[0];
            report.Write(page => HtmlReport.Write(page, result, chains, curve, measureName, notes, session.Warnings));
        }

        if (job.Request.Json) job.Terminal.Show(Results.Json(result, chains, notes, job.Request.BurnIn), session.Warnings);
        else job.Terminal.Show(result, chains, notes);
        return result.Verdict switch
        {
            Verdict.Consistent => ExitCode.Done,
            Verdict.Rejected => ExitCode.Rejected,
            _ => ExitCode.Inconclusive
        };
    }

    private static IEnumerable<string> InTheToolsTerms(TestResult result, DrawSet draws, int burnIn)
    {
        if (result.FarRows.Count == 0) yield break;
        string where = $"Rows count from 0 through all the chains. Row {result.FarRows[0]} is {draws.Place(result.FarRows[0])}.";
        yield return result.WarmUp == 0 ? where : $"{where} To drop the warm-up, pass --burn-in {burnIn + result.WarmUp}.";
    }
}
