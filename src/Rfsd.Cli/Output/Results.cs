using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Rfsd.Cli.Output;

/// <summary>One sample's place in a comparison.</summary>
internal sealed record Ranked(int Rank, string File, DiscrepancyResult Result);

/// <summary>Results as words, as rows of a table, and as JSON.</summary>
internal static class Results
{
    private const int MostFindingsShown = 10;
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>The verdict in plain words, without the lines that follow it.</summary>
    public static string Headline(TestResult result) => result.ToString().Split(Environment.NewLine)[0];

    public static string Size(TestResult result, int chains) =>
        $"{result.Draws:n0} draws in {chains} chain{(chains == 1 ? "" : "s")}, worth about {result.EffectiveDraws:n0} independent ones.";

    public static string[][] Rows(IReadOnlyList<Ranked> ranking) =>
    [
        ["rank", "file", "discrepancy", "standard error", "draws"],
        .. ranking.OrderBy(entry => entry.Rank).Select(entry =>
            (string[])[$"{entry.Rank}", entry.File, $"{entry.Result.Value:g4}", $"{entry.Result.StandardError:g2}",
                $"{entry.Result.Draws:n0}"]),
    ];

    public static void Show(this Terminal terminal, TestResult result, int chains)
    {
        terminal.Headline(Headline(result),
            result.Verdict switch { Verdict.Consistent => Color.Green, Verdict.Rejected => Color.Red, _ => Color.Yellow });
        terminal.Line(Size(result, chains));
        IReadOnlyList<Evidence> findings = result.Findings;
        if (findings.Count == 0) return;
        if (findings[0].PValue > result.Level) terminal.Line("No parameter stands out alone. These are the strongest signs.");
        terminal.Table([["look at", "draws look", "z", "p"],
            .. findings.Take(MostFindingsShown)
            .Select(item => (string[])[item.Parameter, item.Description, $"{item.Z:f1}", $"{item.PValue:g2}"])]);
        if (findings.Count > MostFindingsShown) terminal.Line($"{findings.Count - MostFindingsShown} more are in --json and --report.");
    }

    public static JsonObject Json(TestResult result, int chains) => new()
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
        })]),
    };

    public static JsonObject Json(IReadOnlyList<Ranked> ranking) => new()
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
        })]),
    };

    public static void Show(this Terminal terminal, JsonObject json, IEnumerable<string> warnings)
    {
        json["warnings"] = new JsonArray([.. warnings.Select(warning => JsonValue.Create(warning))]);
        terminal.Out.WriteLine(json.ToJsonString(Indented));
    }

    // JSON has no NaN and no infinity.
    private static double? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
