using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>One step of a loop, or one statement of a routine. It remembers the nodes that were evaluated in it.</summary>
internal sealed class Frame(Frame? outer, params Variable[] bound)
{
    /// <summary>Of a step: the value of its index.</summary>
    public int Index { get; init; }

    /// <summary>Of a statement: the buffers and totals of its routine.</summary>
    public Dictionary<Variable, Cells>? Buffers { get; init; }

    public Dictionary<Node, double> Numbers => field ??= [];

    public Dictionary<Node, Cells> Arrays => field ??= [];

    public Dictionary<Node, Dictionary<Variable, Cells>> Routines => field ??= [];

    public Frame HomeOf(Node node) => outer is null || Array.Exists(bound, node.Uses) ? this : outer.HomeOf(node);

    public bool Binds(Variable variable) => bound.Contains(variable) || (outer?.Binds(variable) ?? false);

    public Frame Binding(Variable variable) => bound.Contains(variable)
        ? this
        : outer?.Binding(variable) ?? throw new InvalidOperationException($"'{variable.Name}' is not bound.");
}
