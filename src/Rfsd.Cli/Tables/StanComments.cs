using System.Globalization;
using System.Text.RegularExpressions;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Tables;

/// <summary>What the comments of a CmdStan or RStan file say about its rows.</summary>
internal sealed partial class StanComments
{
    private readonly Dictionary<string, (string Value, int Line)> settings = new(StringComparer.OrdinalIgnoreCase);
    private int? adaptationLine;
    private bool finished;

    public void Add(Line comment)
    {
        if (Setting().Match(comment.Text) is { Success: true } match)
            settings.TryAdd(match.Groups[1].Value, (match.Groups[2].Value, comment.Number));
        if (comment.Text.Contains("Adaptation terminated", StringComparison.OrdinalIgnoreCase)) adaptationLine ??= comment.Number;
        finished |= comment.Text.Contains("Elapsed Time", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Marks the rows that are not draws, and refuses a file that was cut off.</summary>
    public void Apply(Table table)
    {
        string path = table.Header.Path;

        // The first row of a variational fit is its mean. RStan names the algorithm, but no method.
        bool isVariational = Text("method") == "variational" || Text("algorithm") is "meanfield" or "fullrank";
        if (isVariational) table.Skipped = 1;
        if (isVariational || Text("method") is not (null or "sample")) return;

        // Thinning keeps the first iteration of each phase, and every so many after it.
        long thin = Math.Max(1, Whole(path, "thin") ?? 1);
        bool saved = Text("save_warmup") switch
        {
            null or "0" or "false" => false,
            "1" or "true" => Text("algorithm") != "fixed_param",
            string other => throw InputException.At(
                path, settings["save_warmup"].Line, $"save_warmup is {InputException.Quote(other)}, not 0, 1, false or true."),
        };
        long? warmup = saved ? ((Whole(path, "num_warmup") ?? Whole(path, "warmup")) + thin - 1) / thin : 0;
        long? expected = warmup + (Whole(path, "num_samples") + thin - 1) / thin;
        if (!finished && table.Rows < expected)
            throw table.Error(table.Rows - 1, table.Header.Names.Length - 1,
                $"the file is cut off. It has {table.Rows} of the {expected} rows that its header announces.");

        // Where rows have been removed by hand, the comment after the warm-up is the better witness.
        if (saved && table.Rows != expected && adaptationLine is { } line)
            warmup = Enumerable.Range(0, table.Rows).Count(row => table.LineOf(row) < line);
        table.Skipped = (int)Math.Min(table.Rows,
            warmup ?? throw InputException.At(path, settings["save_warmup"].Line, "warm-up is saved, but num_warmup is missing."));
    }

    private string? Text(string name) =>
        settings.TryGetValue(name, out (string Value, int Line) setting) ? setting.Value.ToLowerInvariant() : null;

    private int? Whole(string path, string name) =>
        Text(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value
        : throw InputException.At(path, settings[name].Line, $"{name} is {InputException.Quote(text)}, which is not a whole number.");

    [GeneratedRegex(@"^\s{0,40}(method|algorithm|thin|save_warmup|(?:num_)?warmup|num_samples)"
        + @"\s{0,9}=\s{0,9}([^\s,;""]{1,40})", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();
}
