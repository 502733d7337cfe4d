using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Draws;

/// <summary>A table, the columns that hold a draw's values, and its rows in order, chain by chain.</summary>
internal sealed record DrawFile(Table Table, int[] Columns, IReadOnlyList<int[]> Chains)
{
    public string Path => Table.Path;

    /// <summary>The number of draws before any burn-in.</summary>
    public int Count => Table.Rows - Table.Skipped;

    /// <summary>The number of draws after it.</summary>
    public int KeptCount => Chains.Sum(chain => chain.Length);

    /// <summary>What the file calls its chains, or null if it is just one.</summary>
    public string[]? ChainLabels { get; init; }

    /// <summary>The file's name for each value that it spells otherwise than the model.</summary>
    public IReadOnlyDictionary<string, string> Spellings { get; init; } = new Dictionary<string, string>();

    public WeightColumn? Weights { get; init; }

    /// <summary>All the draws, in the order of the file.</summary>
    public static DrawFile AsWritten(Table table, int[] columns) =>
        new(table, columns, [[.. Enumerable.Range(table.Skipped, table.Rows - table.Skipped)]]);

    /// <summary>Follows the chain and draw columns, and drops the burn-in from each chain.</summary>
    public static DrawFile InChains(Table table, int[] columns, int burnIn)
    {
        // A parameter may itself be called chain or draw.
        int Unused(int column) => columns.Contains(column) ? -1 : column;

        (List<int[]> chains, string[]? labels) =
            Part(table, AsWritten(table, columns).Chains[0], Unused(table.Header.ChainColumn));
        int draw = Unused(table.Header.DrawColumn);
        if (draw >= 0) chains.ForEach(members => SortByDraw(table, members, draw));

        if (chains.Find(members => members.Length <= burnIn) is { } spent)
            throw new InputException(
                $"{table.Path}: a burn-in of {burnIn} leaves nothing of a chain of {spent.Length} draws.");
        return new DrawFile(table, columns, [.. chains.Select(members => burnIn == 0 ? members : members[burnIn..])])
        {
            ChainLabels = labels,
        };
    }

    public void ReadRow(int row, Span<double> values)
    {
        for (int k = 0; k < Columns.Length; k++) values[k] = Table.Finite(row, Columns[k]);
    }

    private static (List<int[]> Chains, string[]? Labels) Part(Table table, int[] rows, int column)
    {
        if (table.Chains is { } axis)
            return ([.. rows.GroupBy(axis.ChainOf).Select(group => group.ToArray())], axis.Labels);
        if (column < 0) return ([rows], null);

        // Chains with numbers are sorted, and those with names keep their order.
        bool IsName(int row) => table.Text(row, column) is not (null or "" or "NA" or "#N/A");
        double Order(int row) => IsName(row) ? double.PositiveInfinity : table.Finite(row, column);
        List<int[]> chains = [.. rows.GroupBy(row => table.Key(row, column)).Select(group => group.ToArray())];
        chains =
            [.. chains.Select(members => (Members: members, Order: Order(members[0]))).OrderBy(chain => chain.Order)
            .Select(chain => chain.Members)];
        return (chains, [.. chains.Select(members => table.Label(members[0], column))]);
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
