using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Globalization;
using Rfsd.Cli.Files;
using Rfsd.Cli.Output;

namespace Rfsd.Cli.Commands;

internal enum ExitCode
{
    Done = 0,
    Rejected = 1,
    BadInput = 2,
    Inconclusive = 3,
    Interrupted = 130,
}

/// <summary>The command line, and the one place where a failure becomes a message and an exit code.</summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Arguments given = new();
        Command root = new(
            "rfsd", "Checks draws against a log density. Exit codes: 0 consistent or done, 1 rejected, 2 bad input, 3 inconclusive.")
        {
            new HelpOption(),
            new VersionOption(),
            Define("test", "Do these draws come from this model? Several files are several chains.",
                [.. given.ForMeasuring, given.Test, given.Level, given.Resamples, given.Independent],
                (parsed, job) =>
                {
                    (string name, IDiscrepancy measure) = given.ReadMeasure(parsed);
                    TestOptions options = given.ReadTest(parsed, measure);
                    if (options.Method is null && job.Request.OutputPath is null
                        && (parsed.GetValue(given.Features) ?? parsed.GetValue(given.Bandwidth)) is not null)
                        terminal.Warn("The default test has fixed features. --features and --bandwidth apply with --measure or --report.");
                    return TestCommand.Run(job, options, name, measure);
                }),
            Define("compare", "Which of these files is closest to the model? One file gives its discrepancy.",
                [.. given.ForMeasuring, given.Standardize],
                (parsed, job) =>
                {
                    (string name, IDiscrepancy measure) = given.ReadMeasure(parsed);

                    // One file has no rival, and gets its plain discrepancy.
                    bool isDefault = !given.DescribesMeasure(parsed) && job.Request.DrawPaths.Length > 1;
                    int seed = parsed.GetValue(given.Seed) ?? 0;
                    return isDefault
                        ? CompareCommand.Run(job, $"whitened {name}", measure: null, standardize: false, seed)
                        : CompareCommand.Run(job, name, measure, parsed.GetValue(given.Standardize), seed);
                }),
            Define("score", "Write the gradient of the log density at each draw, as CSV.",
                [.. given.ForModel, given.Threads, given.Output],
                (_, job) => ScoreCommand.Run(job)),
        };

        // A file's name may start with @.
        ParseResult result = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (result.Action is not ParseErrorAction)
            return await result.InvokeAsync(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error }, cancellation);
        foreach (ParseError error in result.Errors) terminal.Fail(error.Message);
        terminal.Error.WriteLine(
            $"See 'rfsd {(result.CommandResult.Command == root ? "" : result.CommandResult.Command.Name + " ")}--help'.");
        return (int)ExitCode.BadInput;

        Command Define(string name, string description, Option[] options, Func<ParseResult, Job, ExitCode> run)
        {
            Command command = new(name, description) { given.Files };
            foreach (Option option in options) command.Add(option);
            command.SetAction(
                (parsed, token) => Task.Run(() => (int)Guarded(terminal, () => run(parsed, new Job(given.Read(parsed), terminal, token)))));
            return command;
        }
    }

    private static ExitCode Guarded(Terminal terminal, Func<ExitCode> run)
    {
        try
        {
            return run();
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error)
        {
            // Left alone, any failure would end with code 1, which means a rejection.
            bool isExpected = error is InputException or ArgumentException or IOException or UnauthorizedAccessException;
            terminal.Fail(isExpected ? error.Message : $"unexpected {error.GetType().Name}: {error.Message}");
            return ExitCode.BadInput;
        }
    }
}
