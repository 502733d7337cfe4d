namespace Rfsd.Generators.Graph;

/// <summary>A name that a node binds: the index of a loop with its range, or a buffer of a routine.</summary>
internal sealed class Variable(int id, string name, Node from, Node to)
{
    public int Id => id;

    public string Name => name;

    public Node From => from;

    public Node To => to;

    /// <summary>How many loops are around its body, once the loops have been named by <c>LoopNames</c>.</summary>
    public int Depth { get; init; }

    /// <summary>Whether it indexes a <see cref="Op.For"/>, whose steps run in order.</summary>
    public bool IsOrdered { get; init; }

    public bool IsBuffer { get; init; }

    /// <summary>Whether it is a buffer of lanes.</summary>
    public bool Varies { get; init; }

    /// <summary>Whether its range is the same wherever it is used.</summary>
    public bool IsRectangular => !IsBuffer && from.IsClosed && to.IsClosed;

    public bool IsNeverEmpty => from.Op == Op.Constant && to.Op == Op.Constant && from.Value < to.Value;
}

/// <summary>Several variables as the tag of a node.</summary>
internal sealed record VariableList(Variable[] All)
{
    public bool Equals(VariableList? other) => other is not null && All.SequenceEqual(other.All);

    public override int GetHashCode() => All.Aggregate(17, (hash, variable) => unchecked(hash * 31 + variable.Id));
}
