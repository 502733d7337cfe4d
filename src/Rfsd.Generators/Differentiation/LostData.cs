using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Differentiation;

/// <summary>
/// Finds the terms of a density that depend on data alone and may be NaN. They leave no trace in the derivative,
/// yet where they are NaN the density is undefined everywhere.
/// </summary>
internal sealed class LostData(GraphBuilder graph)
{
    private readonly Dictionary<Node, Node> found = [];

    /// <summary>A number of data that is NaN if one of those terms is.</summary>
    public Node Of(Node node)
    {
        if (node.IsTame) return graph.Zero;
        if (!node.Varies) return node;
        if (found.TryGetValue(node, out Node? known)) return known;
        return found[node] = DeepCall.Run(() => node switch
        {
            { Op: Op.Add } => graph.Add(Of(node.Args[0]), Of(node.Args[1])),
            { Op: Op.Product, Powers: [1] } => graph.Scale(node.Value, Of(node.Args[0])),
            { Op: Op.Same } => Of(node.Args[1]),
            { Op: Op.Sum } => graph.Sum(node.Variable, Of(node.Body)),
            { Op: Op.Select, Args: [{ Varies: false } condition, Node then, Node otherwise] } =>
                graph.Select(condition, Of(then), Of(otherwise)),
            _ => graph.Zero,
        });
    }
}
