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
        if (job.Output is { } report)
        {
            ComparisonResult whole = job.Compute("Measuring", run => session.Compare([draws], measure, standardize: false, run));
            Curve curve = job.Curves(session, [draws], whole, standardize: false)[0];
            report.Write(page => HtmlReport.Write(page, result, chains, curve, measureName, session.Warnings));
        }

        if (job.Request.Json) job.Terminal.Show(Results.Json(result, chains), session.Warnings);
        else job.Terminal.Show(result, chains);
        return result.Verdict switch
        {
            Verdict.Consistent => ExitCode.Done,
            Verdict.Rejected => ExitCode.Rejected,
            _ => ExitCode.Inconclusive
        };
    }
}
