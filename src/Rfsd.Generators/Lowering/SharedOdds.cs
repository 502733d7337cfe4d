using Rfsd.Generators.Graph;
using Rfsd.Generators.Rewriting;

namespace Rfsd.Generators.Lowering;

/// <summary>
/// Computes a chance and its complement from one exponential. Neither is 1 minus the other unless it is the larger.
/// <code>inv_logit(x), inv_logit(-x)  →  p = 1 / (1 + odds), odds &lt; 1 ? odds * p : 1 - p, where odds = exp(-x)</code>
/// </summary>
internal sealed class SharedOdds(GraphBuilder graph, Node[] roots) : Rewriter(graph)
{
    private readonly HashSet<Node> arguments = [.. Walk.From(roots).Where(node => node.Op == Op.InvLogit).Select(node => node.Args[0])];

    protected override Node Map(Node node)
    {
        if (node is not { Op: Op.InvLogit, Varies: true }) return MapArguments(node);
        Node x = node.Args[0];
        Node opposite = Graph.Negate(x);
        bool isComplement = GraphBuilder.Coefficient(x) > 0;
        bool isPair = arguments.Contains(opposite) && isComplement != GraphBuilder.Coefficient(opposite) > 0;
        if (!isPair) return MapArguments(node);

        Node odds = GraphBuilder.Named(Graph.Make(Op.Exp, [Rewrite(isComplement ? x : opposite)]), "odds");
        Node chance = GraphBuilder.Named(Graph.Make(Op.Divide, [Graph.One, Graph.Make(Op.Add, [Graph.One, odds])]), "weight");
        if (!isComplement) return chance;
        Node small = Graph.Make(Op.Multiply, [odds, chance]);
        return Graph.Select(Graph.Less(odds, Graph.One), small, Graph.Make(Op.Subtract, [Graph.One, chance]));
    }
}
