namespace Rfsd.Cli.Tables;

/// <summary>The columns of a file, and the line that names them or, if none does, the first line of numbers.</summary>
internal sealed record Header(string Path, int Line, string[] Names)
{
    /// <summary>Whether the names are only the columns' numbers.</summary>
    public bool IsPositional { get; init; }

    /// <summary>Whether the names come from a comment, which may be no header at all.</summary>
    public bool IsComment { get; init; }

    /// <summary>
    /// The columns that may hold a parameter: all but an unnamed index, the sampler's own, and those that number the draws.
    /// </summary>
    public int[] ValueColumns => [.. Enumerable.Range(0, Names.Length).Where(column => !IsBookkeeping(Names[column]))];

    public int ChainColumn => Find("chain", ".chain", "chain__");

    public int DrawColumn => Find("draw", ".draw", "draw__");

    public int LogDensityColumn => Find("lp__");

    public static Header Positional(string path, int line, int count) =>
        new(path, line, [.. Enumerable.Range(0, count).Select(column => $"{column}")]) { IsPositional = true };

    private static bool IsBookkeeping(string name) =>
        name.Length == 0 || name.EndsWith("__", StringComparison.Ordinal) || name.StartsWith("Unnamed:", StringComparison.OrdinalIgnoreCase)
        || name.ToLowerInvariant() is "chain" or ".chain" or "draw" or ".draw" or ".iteration";

    private int Find(params string[] spellings) =>
        Array.FindIndex(Names, name => spellings.Contains(name, StringComparer.OrdinalIgnoreCase));
}
