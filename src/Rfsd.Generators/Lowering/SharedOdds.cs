using Rfsd.Generators.Graph;
using Rfsd.Generators.Rewriting;

namespace Rfsd.Generators.Lowering;

/// <summary>
/// Computes a chance and its complement from one exponential. The larger is 1 minus the smaller, which loses nothing.
/// <code>inv_logit(x), inv_logit(-x)  →  x &lt; 0 ? p : 1 - p, x &lt; 0 ? 1 - p : p, where p = inv_logit(-abs(x))</code>
/// </summary>
internal sealed class SharedOdds(GraphBuilder graph, Node[] roots) : Rewriter(graph)
{
    private readonly HashSet<Node> arguments = [.. Walk.From(roots).Where(node => node.Op == Op.InvLogit).Select(node => node.Args[0])];

    protected override Node Map(Node node)
    {
        if (node is not { Op: Op.InvLogit, Varies: true }) return MapArguments(node);
        Node x = node.Args[0];
        Node opposite = Graph.Negate(x);
        bool isNegated = GraphBuilder.Coefficient(x) < 0;
        bool isPair = arguments.Contains(opposite) && isNegated != GraphBuilder.Coefficient(opposite) < 0;
        if (!isPair) return MapArguments(node);

        Node logit = Rewrite(isNegated ? opposite : x);
        Node smaller = GraphBuilder.Named(Graph.Make(Op.InvLogit, [Graph.Make(Op.Negate, [Graph.Make(Op.Abs, [logit])])]), "smaller");
        Node larger = GraphBuilder.Named(Graph.Make(Op.Subtract, [Graph.One, smaller]), "larger");
        Node isBelow = Graph.Less(logit, Graph.Zero);
        return isNegated ? Graph.Select(isBelow, larger, smaller) : Graph.Select(isBelow, smaller, larger);
    }
}
