namespace Rfsd.Generators.Binding;

/// <summary>Suggests the known name that is nearest to a mistyped one.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    public static string Suggest(string name, IEnumerable<string> known, string otherwise)
    {
        string? nearest = name.Length > LongestCompared ? null : known
            .Where(candidate => Math.Abs(candidate.Length - name.Length) <= 6)
            .Select(candidate => (Name: candidate, Distance: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(entry => entry.Distance <= Math.Min(name.Length - 1, (name.Length + 2) / 3)
                || entry.Name.StartsWith(name + "_lp", StringComparison.Ordinal))
            .OrderBy(entry => entry.Distance).ThenBy(entry => entry.Name, StringComparer.Ordinal)
            .Select(entry => entry.Name).FirstOrDefault();
        return nearest is null ? otherwise : $"Did you mean '{nearest}'?";
    }

    // Edit distance, in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        int[] before = [], previous = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int[] row = new int[b.Length + 1];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(row[j - 1], previous[j]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = Math.Min(row[j], before[j - 2] + 1);
            }

            (before, previous) = (previous, row);
        }

        return previous[b.Length];
    }
}
