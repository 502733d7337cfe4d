using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Differentiation;

/// <summary>An effect of the reverse pass, and the arrays whose adjoints it adds to.</summary>
internal sealed record Addition(Node Effect, IReadOnlyList<Node> Arrays);

/// <summary>The adjoints waiting within one loop body or statement, and the additions to arrays that it has produced.</summary>
/// <param name="outer">The flow around it.</param>
/// <param name="own">The variables that a node must use for its derivative to be taken here, the innermost last.</param>
internal sealed class Flow(Flow? outer, Variable[] own)
{
    private readonly SortedSet<Node> waiting = new(Comparer<Node>.Create((a, b) => a.Id.CompareTo(b.Id)));
    private readonly Dictionary<Node, List<Adjoint>> adjoints = [];

    public Variable[] Own => own;

    /// <summary>Where the adjoint of each array that is owned here is collected.</summary>
    public Dictionary<Node, Node> Stores { get; } = [];

    /// <summary>The arrays owned here whose adjoint may be zero where their value is NaN.</summary>
    public HashSet<Node> Masked { get; } = [];

    public List<Addition> Additions { get; } = [];

    /// <summary>Whether it holds a routine, which has several results and must run once.</summary>
    public bool HoldsRoutine { get; set; }

    public bool Owns(Node node) => outer is null || node.UsesAny(own);

    public Flow OwnerOf(Node node) => Owns(node) ? this : outer!.OwnerOf(node);

    public void Send(Node node, Adjoint? adjoint = null)
    {
        if (!node.Varies) return;
        if (waiting.Add(node)) adjoints[node] = [];
        if (adjoint is not null) adjoints[node].Add(adjoint);
    }

    /// <summary>Takes the newest node, all of whose users have therefore been taken.</summary>
    public bool TryTake(out Node node, out List<Adjoint> parts)
    {
        node = waiting.Max;
        parts = waiting.Count == 0 ? [] : adjoints[node];
        return waiting.Count > 0 && waiting.Remove(node);
    }

    public Node[] EffectsOn(Node array) =>
        [.. Additions.Where(addition => addition.Arrays.Contains(array)).Select(addition => addition.Effect)];

    /// <summary>The additions to arrays that an outer flow owns, in the order in which they were made.</summary>
    public IEnumerable<Addition> Outgoing() => Additions
        .Select(addition => addition with { Arrays = [.. addition.Arrays.Where(array => !Owns(array))] })
        .Where(addition => addition.Arrays.Count > 0);
}
