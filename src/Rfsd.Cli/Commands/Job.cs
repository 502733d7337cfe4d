using Rfsd.Cli.Draws;
using Rfsd.Cli.Files;
using Rfsd.Cli.Output;

namespace Rfsd.Cli.Commands;

/// <summary>One run of a command, with the steps that the commands share.</summary>
internal sealed record Job(Request Request, Terminal Terminal, CancellationToken Cancellation)
{
    private const int CurvePoints = 8, LeastCurveDraws = 10;

    /// <summary>The file to write, checked before anything is read.</summary>
    public OutputFile? Output { get; } = Request.OutputPath is null ? null : new OutputFile(Request.OutputPath, Request.InputPaths);

    public RunOptions RunOptions => new() { MaxThreads = Request.Threads, CancellationToken = Cancellation };

    public Session Load(bool inChains)
    {
        Session session = Terminal.Track("Reading", progress => new Session(Request, inChains, progress, Cancellation));
        foreach (string warning in session.Warnings) Terminal.Warn(warning);
        foreach (string hint in session.Hints) Terminal.Note(hint);
        return session;
    }

    public T Compute<T>(string title, Func<RunOptions, T> work) =>
        Terminal.Track(title, progress => work(RunOptions with { Progress = progress }));

    /// <summary>The discrepancies of halves, quarters and so on of each sample, under the measure that was settled on the whole.</summary>
    public Curve[] Curves(Session session, IReadOnlyList<DrawSet> sets, ComparisonResult whole, bool standardize) =>
        Compute("Drawing", run =>
        {
            List<ComparisonResult> parts = [whole];
            for (double share = 0.5; parts.Count < CurvePoints && sets.Min(set => set.Sample.Count) * share >= LeastCurveDraws; share /= 2)
            {
                parts.Insert(0, session.Compare(
                    [.. sets.Select(set => set.Prefix(share))], whole.Results[0].Measure, standardize, run with { Progress = null }));
                run.Progress?.Report(1 - share);
            }

            return sets.Select((set, k) => new Curve(set.Name, [.. parts.Select(part => part.Results[k])])).ToArray();
        });
}
