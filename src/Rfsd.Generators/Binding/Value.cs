using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>What an expression stands for.</summary>
internal abstract record Value;

/// <summary>The value of an expression whose mistake has been reported, so that nothing more is said about it.</summary>
internal sealed record ErrorValue : Value
{
    public static readonly ErrorValue Instance = new();
}

/// <summary>A number. It is an integer by how it is written, whatever it simplifies to.</summary>
internal sealed record NumberValue(Node Node, bool IsInteger = false) : Value;

internal sealed record ConditionValue(Node Node) : Value;

/// <summary>An array, by the range of its first index and a way to get a row or an element.</summary>
internal sealed record ArrayValue(string Name, int Rank, Node From, Node To, Func<Node, Value> At) : Value
{
    /// <summary>For rows that may differ in length: their common length, or -1.</summary>
    public Node? RaggedColumns { get; init; }

    /// <summary>An array with a fixed range on each axis.</summary>
    public static ArrayValue Rectangular(string name, IReadOnlyList<(Node From, Node To)> axes, Func<Node[], Value> element)
    {
        return Row([]);

        ArrayValue Row(Node[] outer) => new(name, axes.Count - outer.Length, axes[outer.Length].From, axes[outer.Length].To,
            index => outer.Length + 1 == axes.Count ? element([.. outer, index]) : Row([.. outer, index]));
    }
}
