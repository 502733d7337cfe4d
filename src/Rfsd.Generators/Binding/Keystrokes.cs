namespace Rfsd.Generators.Binding;

/// <summary>Counts the slips of the fingers that turn one name into another, on a QWERTY keyboard.</summary>
internal static class Keystrokes
{
    /// <summary>The count when slips alone cannot explain the difference.</summary>
    public const int Many = 1000;

    private static readonly string[] Rows = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];

    /// <summary>A slip drops a key, adds a doubled or neighbouring one, hits a neighbour, or swaps two.</summary>
    public static int Slips(string typed, string meant)
    {
        // The slips between the first i characters that were typed and the first j that were meant.
        int[,] slips = new int[typed.Length + 1, meant.Length + 1];
        for (int j = 0; j <= meant.Length; j++) slips[0, j] = j;
        for (int i = 1; i <= typed.Length; i++)
        {
            int extra = CouldBeExtra(typed, i - 1) ? 1 : Many;
            slips[i, 0] = slips[i - 1, 0] + extra;
            for (int j = 1; j <= meant.Length; j++)
            {
                int best = slips[i - 1, j - 1] + Miss(typed[i - 1], meant[j - 1]);
                best = Math.Min(best, slips[i - 1, j] + extra);
                best = Math.Min(best, slips[i, j - 1] + 1);
                bool swapped = i > 1 && j > 1 && typed[i - 1] == meant[j - 2] && typed[i - 2] == meant[j - 1];
                slips[i, j] = swapped ? Math.Min(best, slips[i - 2, j - 2] + 1) : best;
            }
        }

        return Math.Min(Many, slips[typed.Length, meant.Length]);
    }

    private static bool CouldBeExtra(string typed, int index) =>
        (index > 0 && Miss(typed[index], typed[index - 1]) < Many)
        || (index + 1 < typed.Length && Miss(typed[index], typed[index + 1]) < Many);

    private static int Miss(char typed, char meant)
    {
        if (typed == meant) return 0;
        if (Find(typed) is not { } a || Find(meant) is not { } b) return Many;
        return Math.Abs(a.Row - b.Row) <= 1 && Math.Abs(a.Across - b.Across) <= 2 ? 1 : Many;
    }

    // Across is in half keys, since each row starts half a key to the right of the one above.
    private static (int Row, int Across)? Find(char key)
    {
        for (int row = 0; row < Rows.Length; row++)
        {
            int column = Rows[row].IndexOf(char.ToLowerInvariant(key));
            if (column >= 0) return (row, 2 * column + row);
        }

        return null;
    }
}
