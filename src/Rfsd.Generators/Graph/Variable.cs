namespace Rfsd.Generators.Graph;

/// <summary>The index of a loop, with its range.</summary>
internal sealed class Variable(int id, string name, Node from, Node to)
{
    public int Id => id;

    public string Name => name;

    public Node From => from;

    public Node To => to;

    /// <summary>Whether it indexes a recurrence, whose derivative runs backwards.</summary>
    public bool IsRecurrent { get; set; }

    /// <summary>Whether its range is the same wherever it is used.</summary>
    public bool IsRectangular => from.IsClosed && to.IsClosed;

    public bool IsNeverEmpty => from.Op == Op.Constant && to.Op == Op.Constant && from.Value < to.Value;
}
