using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

/// <summary>The flags that steer a loop of a routine.</summary>
/// <param name="Running">Is cleared when the loop is to end.</param>
/// <param name="Going">Is cleared when the rest of the present step is to be skipped.</param>
internal sealed record LoopFlags(Node? Running, Node? Going)
{
    public IEnumerable<Node> All => new[] { Running, Going }.OfType<Node>();
}

/// <summary>What the executor knows of a routine that it is writing.</summary>
internal sealed class Sequence(RoutineDraft draft, IReadOnlyList<Node> outerSizes)
{
    public RoutineDraft Draft => draft;

    /// <summary>The sizes of the variables that can be seen from outside the routine.</summary>
    public IReadOnlyList<Node> OuterSizes => outerSizes;

    /// <summary>The state of each variable that lives in a buffer.</summary>
    public Dictionary<Local, Node> Buffers { get; } = [];

    /// <summary>The variables that were given a sum of unnormalised densities.</summary>
    public Dictionary<Local, TextRange> Unnormalised { get; } = [];

    /// <summary>The loops around the present place, outermost first.</summary>
    public List<LoopFlags> Loops { get; } = [];

    /// <summary>Collects what is added to the target.</summary>
    public Node? Target { get; set; }

    /// <summary>Is set by a <c>return</c>.</summary>
    public Node? HasReturned { get; set; }

    /// <summary>The buffer for what is returned, and a term with its shape.</summary>
    public (Node State, Term Like)? Result { get; set; }
}
