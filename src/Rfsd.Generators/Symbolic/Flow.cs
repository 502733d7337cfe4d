using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>The adjoints waiting within one loop body, and the additions to arrays that it has produced.</summary>
internal sealed class Flow
{
    private readonly SortedSet<Node> waiting = new(Comparer<Node>.Create((a, b) => a.Id.CompareTo(b.Id)));
    private readonly Dictionary<Node, List<Adjoint>> adjoints = [];
    private readonly Dictionary<Symbol, List<Node>> additions = [];

    public IEnumerable<(Symbol Array, Node Addition)> Additions =>
        additions.SelectMany(entry => entry.Value.Select(addition => (entry.Key, addition))).OrderBy(entry => entry.addition.Id);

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

    public void Add(Symbol array, Node addition)
    {
        if (!additions.TryGetValue(array, out List<Node>? list)) additions[array] = list = [];
        list.Add(addition);
    }

    public List<Node> TakeAdditions(Symbol array) =>
        additions.TryGetValue(array, out List<Node>? list) && additions.Remove(array) ? list : [];
}
