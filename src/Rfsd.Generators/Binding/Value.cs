using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

/// <summary>What an expression stands for.</summary>
internal abstract record Value
{
    public virtual int Rank => 0;
}

/// <summary>The value of an expression whose mistake has been reported, so that nothing more is said about it.</summary>
internal sealed record ErrorValue : Value
{
    public static readonly ErrorValue Instance = new();
}

/// <summary>A number. It is an integer by how it is written, whatever it simplifies to.</summary>
internal sealed record NumberValue(Node Node, bool IsInteger = false) : Value
{
    /// <summary>Whether it stands for true or false.</summary>
    public bool IsFlag { get; init; }
}

internal sealed record ConditionValue(Node Node) : Value;

/// <summary>An array, as its element at the indices of its axes. The range of an axis may depend on those before it.</summary>
internal sealed record ArrayValue(string Name, Variable[] Axes, NumberValue Element) : Value
{
    public override int Rank => Axes.Length;

    /// <summary>Set while it is a view of an array that is still being defined, of which only earlier elements may be read.</summary>
    public Unfinished? Unfinished { get; init; }

    /// <summary>Whether its elements are records, so that it has a shape and no numbers.</summary>
    public bool HoldsRecords { get; init; }
}

/// <summary>A recurrence whose element is being bound, with the position of that element on each axis, from zero.</summary>
internal sealed record Unfinished(string Name, Node[] Position);

/// <summary>A value, and the text to blame for it.</summary>
internal readonly record struct Operand(Value Value, Expression Source)
{
    /// <summary>Whether it is a number in which a distribution was summed over arrays.</summary>
    public bool HoldsTotal { get; init; }

    /// <summary>What was taken from an index to make it count from zero. Messages add it again.</summary>
    public int Origin { get; init; }
}
