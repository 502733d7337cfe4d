using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Rfsd.Cli.Output;

/// <summary>One sample's place in a comparison.</summary>
internal sealed record Ranked(int Rank, string File, DiscrepancyResult Result)
{
    public bool TiesWithBest { get; init; }

    /// <summary>The default test's verdict, where no measure was named.</summary>
    public Verdict? Verdict { get; init; }
}

/// <summary>Results as words, as rows of a table, and as JSON.</summary>
internal static class Results
{
    private const int MostFindingsShown = 10;
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static string Size(TestResult result, int chains) =>
        $"{result.Draws:n0} draws in {chains} chain{(chains == 1 ? "" : "s")}, worth about {result.EffectiveDraws:n0} independent ones.";

    public static string Best(IReadOnlyList<Ranked> ranking, string byWhat)
    {
        string[] files = [.. ranking.Where(entry => entry.TiesWithBest).OrderBy(entry => entry.Rank).Select(entry => entry.File)];
        return files.Length == 1 ? $"Best{byWhat}: {files[0]}" : $"A tie{byWhat}: {string.Join(", ", files)}";
    }

    public static string[][] Rows(IReadOnlyList<Ranked> ranking)
    {
        bool isTested = ranking[0].Verdict is not null;
        string[] header = ["rank", "file", "discrepancy", isTested ? "noise" : "standard error", "draws", "verdict"];
        IEnumerable<string[]> rows = ranking.OrderBy(entry => entry.Rank).Select(entry => (string[])
        [
            $"{(entry.TiesWithBest ? 1 : entry.Rank)}",
            entry.File,
            $"{entry.Result.Value:g4}",
            $"{(isTested ? entry.Result.RelativeNoise * entry.Result.Value : entry.Result.StandardError):g2}",
            $"{entry.Result.Draws:n0}",
            $"{entry.Verdict}",
        ]);
        return [.. rows.Prepend(header).Select(row => isTested ? row : row[..^1])];
    }

    public static string[][] Rows(IEnumerable<Evidence> findings) =>
    [
        ["look at", "draws look", "size", "z"],
        .. findings.Select(item => (string[])[item.Parameter, item.Description, item.Extent ?? "", $"{item.Z:f1}"]),
    ];

    public static void Show(this Terminal terminal, TestResult result, int chains, IEnumerable<string> notes)
    {
        terminal.Headline(result.Headline,
            result.Verdict switch { Verdict.Consistent => Color.Green, Verdict.Rejected => Color.Red, _ => Color.Yellow });
        terminal.Line(Size(result, chains));
        foreach (string note in notes) terminal.Line(note);
        IReadOnlyList<Evidence> findings = result.Findings;
        if (findings.Count > 0) terminal.Table(Rows(findings.Take(MostFindingsShown)));
        if (findings.Count > MostFindingsShown) terminal.Line($"{findings.Count - MostFindingsShown} more are in --json and --report.");
    }

    public static JsonObject Json(TestResult result, int chains, IEnumerable<string> notes, int burnIn) => new()
    {
        ["verdict"] = result.Verdict.ToString(),
        ["pValue"] = Number(result.PValue),
        ["level"] = result.Level,
        ["draws"] = result.Draws,
        ["chains"] = chains,
        ["effectiveDraws"] = result.EffectiveDraws,
        ["reason"] = result.Reason,
        ["findings"] = new JsonArray([.. result.Findings.Select(item => new JsonObject
        {
            ["parameter"] = item.Parameter,
            ["aspect"] = item.Aspect.ToString(),
            ["description"] = item.Description,
            ["z"] = Number(item.Z),
            ["pValue"] = item.PValue,
            ["size"] = Number(item.Size),
            ["isEstimate"] = item.IsEstimate,
        })]),
        ["farRows"] = new JsonArray([.. result.FarRows.Select(row => JsonValue.Create(row))]),
        ["suggestedBurnIn"] = result.WarmUp > 0 ? burnIn + result.WarmUp : null,
        ["notes"] = Texts(notes),
    };

    public static JsonObject Json(IReadOnlyList<Ranked> ranking, IEnumerable<string> notes) => new()
    {
        ["best"] = ranking.First(entry => entry.Rank == 1).File,
        ["bestIndex"] = ranking.Index().First(entry => entry.Item.Rank == 1).Index,
        ["samples"] = new JsonArray([.. ranking.Select(entry => new JsonObject
        {
            ["file"] = entry.File,
            ["rank"] = entry.Rank,
            ["value"] = Number(entry.Result.Value),
            ["logValue"] = Number(entry.Result.LogValue),
            ["standardError"] = Number(entry.Result.StandardError),
            ["draws"] = entry.Result.Draws,
            ["samplingError"] = Number(entry.Result.SamplingError),
            ["tiesWithBest"] = entry.TiesWithBest,
            ["verdict"] = entry.Verdict?.ToString(),
        })]),
        ["notes"] = Texts(notes),
    };

    public static void Show(this Terminal terminal, JsonObject json, IEnumerable<string> warnings)
    {
        json["warnings"] = Texts(warnings);
        terminal.Out.WriteLine(json.ToJsonString(Indented));
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    // JSON has no NaN and no infinity.
    private static double? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
