using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Draws;

/// <summary>A table, the columns that hold a draw's values, and its rows in order, chain by chain.</summary>
internal sealed record DrawFile(Table Table, int[] Columns, IReadOnlyList<int[]> Chains)
{
    public string Path => Table.Header.Path;

    /// <summary>The number of draws before any burn-in.</summary>
    public int Count => Table.Rows - Table.Skipped;

    /// <summary>All the draws, in the order of the file.</summary>
    public static DrawFile AsWritten(Table table, int[] columns) =>
        new(table, columns, [[.. Enumerable.Range(table.Skipped, table.Rows - table.Skipped)]]);

    /// <summary>Follows the chain and draw columns, and drops the burn-in from each chain.</summary>
    public static DrawFile InChains(Table table, int[] columns, int burnIn)
    {
        // A parameter may itself be called chain or draw.
        (int chain, int draw) = (Unused(table.Header.ChainColumn), Unused(table.Header.DrawColumn));
        int Unused(int column) => columns.Contains(column) ? -1 : column;

        int[] rows = AsWritten(table, columns).Chains[0];
        List<int[]> chains = chain >= 0
            ? [.. rows.GroupBy(row => table.Finite(row, chain)).OrderBy(group => group.Key).Select(group => group.ToArray())]
            : [.. rows.Chunk(table.ChainLength ?? rows.Length)];
        if (draw >= 0) chains.ForEach(members => SortByDraw(table, members, draw));

        return chains.Find(members => members.Length <= burnIn) is { } spent
            ? throw new InputException($"{table.Header.Path}: a burn-in of {burnIn} leaves nothing of a chain of {spent.Length} draws.")
            : new DrawFile(table, columns, [.. chains.Select(members => burnIn == 0 ? members : members[burnIn..])]);
    }

    public void ReadRow(int row, Span<double> values)
    {
        for (int k = 0; k < Columns.Length; k++) values[k] = Table.Finite(row, Columns[k]);
    }

    private static void SortByDraw(Table table, int[] rows, int column)
    {
        double[] draws = [.. rows.Select(row => table.Finite(row, column))];
        Array.Sort(draws, rows);
        for (int k = 1; k < rows.Length; k++)
        {
            if (draws[k] != draws[k - 1]) continue;
            throw table.Error(Math.Max(rows[k], rows[k - 1]), column,
                $"draw {draws[k]} is also on line {table.LineOf(Math.Min(rows[k], rows[k - 1]))}. "
                + "Give each chain its number in a 'chain' column.");
        }
    }
}
