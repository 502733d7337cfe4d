using Rfsd.Cli.Files;
using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Draws;

/// <summary>Finds the column of each wanted value: by name in any order, or by position where the file has no names.</summary>
internal static class ColumnMatcher
{
    /// <param name="header">The file's columns.</param>
    /// <param name="wanted">The names of the values, all of each parameter's.</param>
    public static int[] Match(Header header, IReadOnlyList<string> wanted)
    {
        if (header.IsPositional || (header.IsComment && !SharesNames(header, wanted))) return ByPosition(header, wanted.Count);

        ColumnName[] names = [.. header.Names.Select(ColumnName.Parse)], targets = [.. wanted.Select(ColumnName.Parse)];
        Dictionary<int, string> owners = Owners(names, [.. targets.Select(target => target.Stem)]);
        int origin = ColumnName.BaseOf(owners.Keys.Select(column => names[column])), step = origin - ColumnName.BaseOf(targets);
        Dictionary<string, int> places = [];
        foreach ((int place, ColumnName target) in targets.Index())
        {
            // An array of one element may be written without its index.
            places[target.Shifted(step).ToString()] = place;
            if (target.Indices.Length > 0 && !places.TryAdd(target.Stem, place)) places[target.Stem] = -1;
        }

        int[] columns = [.. wanted.Select(_ => -1)];
        foreach ((int column, string stem) in owners)
        {
            string shown = InputException.Quote(header.Names[column]);
            if (places.GetValueOrDefault((names[column] with { Stem = stem }).ToString(), -1) is not (>= 0 and int place))
            {
                throw InputException.At(header.Path, header.Line, column + 1, $"{shown} is not an element of '{stem}', whose last is "
                    + $"{targets.Last(target => target.Stem == stem).Shifted(step)} when indices count from {origin}. "
                    + "Check the model and its data.");
            }

            if (columns[place] >= 0)
                throw InputException.At(
                    header.Path, header.Line, column + 1, $"{shown} and column {columns[place] + 1} both name {wanted[place]}.");
            columns[place] = column;
        }

        if (Array.IndexOf(columns, -1) is not (>= 0 and int missing)) return columns;
        string found = string.Join(", ", header.ValueColumns.Take(8).Select(column => InputException.Quote(header.Names[column])));
        throw InputException.At(
            header.Path, header.Line, $"there is no column for {targets[missing].Shifted(owners.Count > 0 ? step : 0)}. "
            + $"This header has {(found.Length > 0 ? found : "no values")}{(header.ValueColumns.Length > 8 ? " and more" : "")}.");
    }

    public static bool SharesNames(Header header, IEnumerable<string> wanted) => !header.IsPositional
        && header.Names.Select(Stem).Intersect(wanted.Select(Stem), StringComparer.OrdinalIgnoreCase).Any();

    public static int[] ByPosition(Header header, int count) => header.ValueColumns is int[] columns && columns.Length == count
        ? columns
        : throw new InputException(
            $"{header.Path}{(header.Line > 0 ? $", line {header.Line}" : "")}: a row has {header.ValueColumns.Length} values, "
            + $"but {count} are needed. Columns go by position here, since their names do not say which is which.");

    private static string Stem(string name) => ColumnName.Parse(name).Stem;

    // The parameter of each column that has one. Letter case is ignored for a parameter that no column spells exactly.
    private static Dictionary<int, string> Owners(ColumnName[] names, HashSet<string> stems)
    {
        ILookup<string, string> unspelt = stems.Except(names.Select(name => name.Stem))
            .ToLookup(stem => stem, StringComparer.OrdinalIgnoreCase);
        Dictionary<int, string> owners = [];
        foreach ((int column, ColumnName name) in names.Index())
        {
            if (stems.Contains(name.Stem)) owners[column] = name.Stem;
            else if (unspelt[name.Stem].ToArray() is [string stem]) owners[column] = stem;
        }

        return owners;
    }
}
