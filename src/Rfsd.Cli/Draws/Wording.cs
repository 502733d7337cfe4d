using System.Globalization;
using System.Text.RegularExpressions;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Draws;

/// <summary>
/// Puts what the library says into the user's terms: the file's names and chains, and the tool's commands.
/// </summary>
internal sealed partial class Wording(DrawSet draws)
{
    private static readonly (string Library, string Tool)[] Phrases =
    [
        ("Stein.FindModes says", "With these draws, 'rfsd test' says"),
        ("Stein.Refine", "'rfsd refine'"),
        ("MaxScores", "--max-scores"),
        ("raise Draws", "raise --draws"),
    ];

    /// <summary>For a sentence that is about no file.</summary>
    public static string OfTool(string text) =>
        Phrases.Aggregate(text, (said, phrase) => said.Replace(phrase.Library, phrase.Tool, StringComparison.Ordinal));

    public string Name(string parameter) => draws.Files[0].Spellings.GetValueOrDefault(parameter, parameter);

    /// <summary>It takes the library's own words, once: a file's beta[1] may be the model's beta[0].</summary>
    public string Say(string text) => Say(OfTool(text), draws.Files[0]);

    /// <summary>An error about a row of the sample, placed in its file.</summary>
    public InputException Locate(int row, string cause, IReadOnlyList<string> names)
    {
        (DrawFile file, int source) = draws.Source(row);
        int named = names.ToList().FindIndex(
            name => cause.StartsWith(name + " ", StringComparison.Ordinal) || cause.Contains($" {name} ", StringComparison.Ordinal));
        int? column = named >= 0 && file.Columns.Length == names.Count ? file.Columns[named] : null;
        return file.Table.Error(source, column, $"{Say(cause, file)}.");
    }

    // A name without an index is left alone, since it may be an ordinary word. It can differ only in letter case.
    private string Say(string text, DrawFile file) => Mention().Replace(text, mention =>
    {
        int Number(string group) => int.Parse(mention.Groups[group].Value, CultureInfo.InvariantCulture);

        if (mention.Groups["chain"].Success) return draws.ChainName(Number("chain"));
        if (mention.Groups["row"].Success) return draws.Place(Number("row"));
        return file.Spellings.GetValueOrDefault(mention.Value, mention.Value);
    });

    [GeneratedRegex(@"(?<=never moves in )chain (?<chain>[0-9]+)|(?<=from )row (?<row>[0-9]+)(?= on)|\w+\[[0-9,]+\]")]
    private static partial Regex Mention();
}
