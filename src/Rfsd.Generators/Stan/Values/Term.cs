using Rfsd.Generators.Binding;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

/// <summary>A value of a Stan program, as its element at the indices of its axes. Each axis counts from zero.</summary>
internal sealed record Term(StanType Type, Variable[] Axes, Node Element)
{
    /// <summary>
    /// The call of a <c>_lupdf</c> function of which it is a sum. Stan's value then lacks a constant that ours has.
    /// </summary>
    public TextRange? Unnormalised { get; init; }

    public int Rank => Axes.Length;

    /// <summary>The end of each axis. One below zero stands for zero.</summary>
    public Node[] Shape => [.. Axes.Select(axis => axis.To)];

    public bool UsesAny(IReadOnlyCollection<Variable> variables) =>
        Element.UsesAny(variables) || Axes.Any(axis => axis.To.UsesAny(variables));

    public Value ToValue(string name) => ArrayAlgebra.Stack(name, Axes, new NumberValue(Element, Type.HoldsInts));
}
