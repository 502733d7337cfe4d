namespace Rfsd.Cli.Commands;

internal enum ExitCode
{
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    Inconclusive = 3,
    Interrupted = 130,
}

internal static class ExitCodes
{
    public static ExitCode Of(Verdict? verdict) => verdict switch
    {
        Verdict.Rejected => ExitCode.Rejected,
        Verdict.Inconclusive => ExitCode.Inconclusive,
        _ => ExitCode.Done,
    };
}
