using System.CommandLine;
using System.Globalization;
using System.Text;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Commands;

/// <summary>The arguments and options of the commands, and their reading.</summary>
internal sealed class Arguments
{
    public Argument<string[]> Files { get; } = new("files")
    {
        Description = "The model's C# file (left out with --scores), then the files of draws.",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option<string> Data { get; } = new("--data") { Description = "The model's data, as JSON in Stan's format." };

    public Option<string> Class { get; } = new("--class") { Description = "The model to use, if its file has several." };

    public Option<string> Encoding { get; } = new("--encoding")
    {
        Description = "The code page of files that are not Unicode. [default: windows-1252]",
    };

    public Option<string[]> Scores { get; } = new("--scores")
    {
        Description = "Gradients in place of a model: one file for all the draws, or one for each file.",
    };

    public Option<string> Output { get; } = new("--output", "-o") { Description = "The file to write. [default: standard output]" };

    public Option<string> Report { get; } = new("--report") { Description = "Also write a self-contained HTML page." };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object." };

    public Option<string> Measure { get; } = new Option<string>("--measure")
    {
        Description = $"The discrepancy: {string.Join(", ", Measures.Names)}. [default: {Measures.Default}]",
        HelpName = "name",
    }.AcceptOnlyFromAmong(Measures.Names);

    public Option<string> Test { get; } = new Option<string>("--test")
    {
        Description = "The test: default, asymptotic or bootstrap. With --measure alone, the one that suits it.",
        HelpName = "name",
    }.AcceptOnlyFromAmong(Measures.TestNames);

    public Option<double?> Level { get; } = Number<double>(
        "--level", "The chance of rejecting correct draws. [default: 0.05]", "between 0 and 1", v => v is > 0 and < 1);

    public Option<double?> Bandwidth { get; } =
        Number<double>("--bandwidth", "The measure's bandwidth. [default: from the draws]", "above 0", v => v > 0 && double.IsFinite(v));

    public Option<int?> Seed { get; } = Number<int>("--seed", "The seed. [default: 0]", "a whole number", _ => true);

    public Option<int?> Features { get; } = Number<int>(
        "--features", "The measure's random locations. [default: 10]", "at least 1", v => v >= 1);

    public Option<int?> Resamples { get; } = Number<int>(
        "--resamples", "The size of the simulated null. [default: 999]", "at least 1", v => v >= 1);

    public Option<int?> Threads { get; } = Number<int>("--threads", "The most threads to use. [default: all]", "at least 1", v => v >= 1);

    public Option<int?> BurnIn { get; } = Number<int>(
        "--burn-in", "Draws to drop from the start of each chain, after any saved warm-up.", "at least 0", v => v >= 0);

    public Option<bool> Independent { get; } = new("--independent") { Description = "Declare the draws independent." };

    public Option<bool> Standardize { get; } = new("--standardize")
    {
        Description = "With --measure, take each parameter in units of its pooled standard deviation.",
    };

    public Option[] ForModel => [Data, Class, Encoding, Json];

    public Option[] ForMeasuring => [.. ForModel, Scores, Measure, Features, Bandwidth, Seed, BurnIn, Threads, Report];

    public Request Read(ParseResult parsed)
    {
        string[] files = parsed.GetValue(Files)!, scores = parsed.GetValue(Scores) ?? [];
        bool startsWithModel = files[0].EndsWith(".cs", StringComparison.OrdinalIgnoreCase) || Models.ModelSource.IsStan(files[0]);
        if (scores.Length > 0 && (startsWithModel || parsed.GetValue(Data) is not null || parsed.GetValue(Class) is not null))
            throw new InputException("--scores stands in for a model. Leave out the model's file, --data and --class.");
        if (scores.Length == 0
            && (files.Length < 2 || Path.GetExtension(files[0]).ToLowerInvariant() is ".csv" or ".tsv" or ".npy" or ".json"))
            throw new InputException("Give the model's C# file and then the draws, as in: rfsd test Model.cs --data data.json draws.csv");

        return new Request(scores.Length > 0 ? null : files[0], scores.Length > 0 ? files : files[1..], scores)
        {
            DataPath = parsed.GetValue(Data),
            ClassName = parsed.GetValue(Class),
            Encoding = parsed.GetValue(Encoding) is { } name ? CodePage(name) : null,
            BurnIn = parsed.GetValue(BurnIn) ?? 0,
            Threads = parsed.GetValue(Threads),
            Json = parsed.GetValue(Json),
            OutputPath = parsed.GetValue(Output) is { } output and not "-" ? output : parsed.GetValue(Report),
        };
    }

    public (string Name, IDiscrepancy Measure) ReadMeasure(ParseResult parsed)
    {
        string name = parsed.GetValue(Measure) ?? (parsed.GetValue(Test) == "bootstrap" ? "imq-ksd" : Measures.Default);
        return (name, Measures.Create(name, parsed.GetValue(Bandwidth), parsed.GetValue(Features), parsed.GetValue(Seed) ?? 0));
    }

    public bool DescribesMeasure(ParseResult parsed) =>
        parsed.GetValue(Measure) is not null || parsed.GetValue(Bandwidth) is not null || parsed.GetValue(Features) is not null;

    public TestOptions ReadTest(ParseResult parsed, IDiscrepancy measure)
    {
        TestOptions defaults = new();
        double level = parsed.GetValue(Level) ?? defaults.Level;
        return defaults with
        {
            Level = level,
            Seed = parsed.GetValue(Seed) ?? 0,

            // A small level needs a larger null to be reachable.
            Resamples = parsed.GetValue(Resamples) ?? (int)Math.Clamp(Math.Ceiling(10 / level) - 1, defaults.Resamples, 1_000_000),
            Independent = parsed.GetValue(Independent),
            Method = Measures.Method(parsed.GetValue(Test), parsed.GetValue(Measure) is not null, measure),
        };
    }

    private static Encoding CodePage(string name) =>
        (int.TryParse(name, CultureInfo.InvariantCulture, out int page) && page is > 0 and < 65536
            ? CodePagesEncodingProvider.Instance.GetEncoding(page)
            : CodePagesEncodingProvider.Instance.GetEncoding(name))
        ?? System.Text.Encoding.GetEncodings()
        .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding()
        ?? throw new InputException($"There is no encoding '{name}'. Use a name such as windows-1251 or shift_jis.");

    // Digit grouping is refused, so that 0,05 is never read as 5.
    private static Option<T?> Number<T>(string name, string description, string needed, Func<T, bool> isValid)
        where T : struct, System.Numerics.INumber<T> => new(name)
        {
            Description = description,
            CustomParser = result =>
            {
                if (T.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && isValid(value))
                    return value;
                result.AddError($"{name} must be {needed}, but it is '{result.Tokens[0].Value}'.");
                return null;
            },
        };
}
