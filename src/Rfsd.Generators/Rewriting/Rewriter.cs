using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Rewriting;

/// <summary>A pass that maps each node once, so that what was shared stays shared across all its roots.</summary>
internal abstract class Rewriter(GraphBuilder graph)
{
    private readonly Dictionary<Node, Node> done = [];

    protected GraphBuilder Graph => graph;

    public Node Rewrite(Node node)
    {
        if (!done.TryGetValue(node, out Node? known)) done[node] = known = DeepCall.Run(() => Map(node));
        return GraphBuilder.Named(known, node.Name);
    }

    protected abstract Node Map(Node node);

    protected Node MapArguments(Node node) => graph.With(node, [.. node.Args.Select(Rewrite)]);
}
