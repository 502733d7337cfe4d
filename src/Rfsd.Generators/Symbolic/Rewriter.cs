using System.Runtime.CompilerServices;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>A pass that maps each node once, so that what was shared stays shared across all its roots.</summary>
internal abstract class Rewriter(GraphBuilder graph)
{
    private readonly Dictionary<Node, Node> done = [];

    protected GraphBuilder Graph => graph;

    public Node Rewrite(Node node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (done.TryGetValue(node, out Node? known)) return known;
        Node result = done[node] = GraphBuilder.Named(Map(node), node.Name);

        // A result is final, so the pass can run again over a graph that has since grown.
        if (!done.ContainsKey(result)) done[result] = result;
        return result;
    }

    protected abstract Node Map(Node node);

    protected Node MapArguments(Node node) => graph.With(node, [.. node.Args.Select(Rewrite)]);
}
