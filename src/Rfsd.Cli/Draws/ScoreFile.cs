using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Draws;

/// <summary>
/// A file with one row of scores for each draw, in the order of the draws' files. A constrained parameter's score is
/// in its unconstrained coordinate, which a file of draws does not hold, so that coordinate has a column here too.
/// </summary>
internal sealed class ScoreFile
{
    public const string PointPrefix = "unconstrained:";

    private readonly int[] pointColumns;

    public ScoreFile(Table table)
    {
        Header header = table.Header;
        int[] columns =
            [.. header.ValueColumns.Where(column => !header.Names[column].StartsWith(PointPrefix, StringComparison.OrdinalIgnoreCase))];
        if (columns.Length == 0) throw InputException.At(header.Path, header.Line, "there is no column of scores.");
        Scores = DrawFile.AsWritten(table, columns);
        Names = [.. columns.Select((column, k) => header.IsPositional ? $"x[{k}]" : header.Names[column])];
        if (Names.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } twice)
            throw InputException.At(
                header.Path, header.Line, Array.LastIndexOf(header.Names, twice) + 1, $"{InputException.Quote(twice)} names two columns.");

        ILookup<string, int> places = header.Names.Index().ToLookup(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);
        pointColumns =
            [.. Names.Select(name => places[PointPrefix + name].Concat(places[PointPrefix.ToUpperInvariant() + name]).FirstOrDefault(-1))];
    }

    public DrawFile Scores { get; }

    public string[] Names { get; }

    /// <summary>The column of a file of draws for each coordinate that this file does not hold itself.</summary>
    public int[] ColumnsOf(Header draws)
    {
        string[] needed = [.. Names.Where((_, k) => pointColumns[k] < 0)];
        if (needed.Length == 0) return [];
        if (!Scores.Table.Header.IsPositional && ColumnMatcher.SharesNames(draws, needed)) return ColumnMatcher.Match(draws, needed);
        int[] all = ColumnMatcher.ByPosition(draws, Names.Length);
        return [.. all.Where((_, k) => pointColumns[k] < 0)];
    }

    /// <summary>Reads the point of one draw, from its own file and from this one.</summary>
    public void ReadPoint(int row, DrawFile draws, int drawRow, Span<double> point)
    {
        for (int k = 0, next = 0; k < point.Length; k++)
            point[k] = pointColumns[k] >= 0
                ? Scores.Table.Finite(row, pointColumns[k])
                : draws.Table.Finite(drawRow, draws.Columns[next++]);
    }
}
