using Rfsd.Cli.Draws;

namespace Rfsd.Cli.Commands;

/// <summary>
/// A short search for the model's modes. No test of scores sees a mode that the draws miss or weigh wrongly.
/// </summary>
/// <param name="Modes">The modes that were found.</param>
/// <param name="Warning">What is wrong, or cannot be ruled out.</param>
/// <param name="Note">What else to say of the search.</param>
internal sealed record ModeSearch(IReadOnlyList<DensityMode> Modes, string? Warning = null, string? Note = null)
{
    public const double DefaultSeconds = 5;

    /// <summary>The budget is one of time, since a score may cost nanoseconds or whole seconds.</summary>
    public static ModeSearch Run(Job job, Session session, DrawSet draws, double seconds)
    {
        if (session.Model is not { } model || seconds == 0) return new ModeSearch([]);
        Wording wording = new(draws);
        using CancellationTokenSource budget = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        budget.CancelAfter(TimeSpan.FromSeconds(seconds));
        try
        {
            ModeOptions options = new() { Seed = job.Request.Seed };
            ModeResult Find(RunOptions run) =>
                Stein.FindModes(model, draws.Sample, options, run with { CancellationToken = budget.Token });
            return Of(job.Compute("Finding modes", Find), wording);
        }
        catch (Exception error) when (!job.Cancellation.IsCancellationRequested)
        {
            return new ModeSearch([], Note: budget.IsCancellationRequested
                ? $"The search for other modes did not end within {seconds} seconds. To allow more, "
                    + "pass --mode-seconds."
                : $"The search for other modes failed. {wording.Say(error.Message)}");
        }
    }

    private static ModeSearch Of(ModeResult result, Wording wording)
    {
        if (result.Reason is { } reason)
            return new ModeSearch(result.Modes,
                $"Wrong weights on the modes cannot be ruled out, since {reason} Compare runs from several starts.");
        if (result.Agrees)
        {
            string? note = result.Modes.Count > 1
                ? $"The draws weigh the {result.Modes.Count} modes that were found as the model does."
                : null;
            return new ModeSearch(result.Modes, Note: note);
        }

        // The library's first line is a verdict, and the tool's verdict is the test's.
        string fault = result.Modes.Any(mode => !mode.Agrees && mode.Share == 0)
            ? "miss a mode of the model"
            : "give the modes the wrong weights";
        IEnumerable<string> details = result.ToString().Split(Environment.NewLine).Skip(1).Select(wording.Say);
        return new ModeSearch(
            result.Modes, string.Join('\n', details.Prepend($"The draws {fault}, which the test cannot see.")));
    }
}
