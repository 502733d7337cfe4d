namespace Rfsd.Cli.Tables;

/// <summary>
/// What a reader is looking for. It spares the reading of other variables, and tells the axes of draws from those of values.
/// </summary>
internal sealed class Sought
{
    private readonly Lazy<Dictionary<string, (int Rank, int Count)>> variables;

    /// <param name="names">Gives the names of the values, or none if they are not known. It may wait for the model to compile.</param>
    public Sought(Func<IEnumerable<string>> names) => variables = new(() => names().Select(ColumnName.Parse)
        .GroupBy(name => name.Stem, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(group => group.Key, Shape, StringComparer.OrdinalIgnoreCase));

    public static Sought Anything { get; } = new(() => []);

    /// <summary>The column of weights, if one was named.</summary>
    public string? Weights { get; init; }

    public bool IsKnown => variables.Value.Count > 0;

    /// <summary>Whether a name is that of a variable, or of one of its elements.</summary>
    public bool Has(string name)
    {
        if (variables.Value.ContainsKey(name) || variables.Value.ContainsKey(ColumnName.Parse(name).Stem)) return true;
        return Enumerable.Range(1, name.Count('_'))
            .Any(rank => RankOf(ColumnName.Underscored(name, rank).Stem) == rank);
    }

    /// <summary>The number of indices that a name still needs.</summary>
    public int RankOf(string name) => variables.Value.GetValueOrDefault(name).Rank;

    /// <summary>The number of values that a name stands for.</summary>
    public int CountOf(string name) => Math.Max(1, variables.Value.GetValueOrDefault(name).Count);

    public bool IsWeights(string name) => name.Equals(Weights, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Only an element of an array that is not sought can be left out. Any other column may be a label or a weight.
    /// </summary>
    public bool MayNeed(string column)
    {
        bool isElement = ColumnName.Parse(column).Indices.Length > 0
            || ColumnName.Underscored(column, 2).Indices.Length > 0;
        return !isElement || Has(column) || IsWeights(column);
    }

    // Sigma and sigma are taken together here, and the first speaks for both.
    private static (int Rank, int Count) Shape(IEnumerable<ColumnName> alike)
    {
        ColumnName first = alike.First();
        return (first.Indices.Length, alike.Count(name => name.Stem == first.Stem));
    }
}
