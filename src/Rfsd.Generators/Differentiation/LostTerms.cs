using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Differentiation;

/// <summary>
/// Finds the terms that leave no trace in the derivative, yet can leave a point with no density: a term of data that is NaN,
/// and a wall such as <c>x > 0 ? -x : negative_infinity()</c>.
/// </summary>
internal sealed class LostTerms(GraphBuilder graph)
{
    private readonly Dictionary<(Node, bool), Node> found = [];

    /// <summary>A number that is NaN where one of those terms leaves no density.</summary>
    /// <param name="node">A term of the density.</param>
    /// <param name="isChosen">Whether a condition on parameters chooses it. Data there would cost time at every score.</param>
    public Node Of(Node node, bool isChosen = false)
    {
        if (node.IsTame) return graph.Zero;
        if (found.TryGetValue((node, isChosen), out Node? known)) return known;
        return found[(node, isChosen)] = DeepCall.Run(() => node switch
        {
            { Varies: false } when !isChosen => node,
            { Op: Op.Constant } or { Op: Op.Log, Args: [{ Op: Op.Constant }] } => graph.Constant(double.NaN),
            { Op: Op.Add } => Either(Of(node.Args[0], isChosen), Of(node.Args[1], isChosen)),
            { Op: Op.Product, Powers: [1] } => graph.Scale(node.Value, Of(node.Args[0], isChosen)),
            { Op: Op.Same } => Of(node.Args[1], isChosen),
            { Op: Op.Sum } => graph.Sum(node.Variable, Of(node.Body, isChosen)),
            { Op: Op.Select } => Branches(node, isChosen || node.Args[0].Varies),
            _ => graph.Zero,
        });
    }

    // Equal terms of opposite sign must not cancel.
    private Node Either(Node a, Node b) => a.Is(0) || b.Is(0) ? graph.Add(a, b) : graph.Make(Op.Add, [a, b]);

    private Node Branches(Node choice, bool isChosen) =>
        graph.Select(choice.Args[0], Of(choice.Args[1], isChosen), Of(choice.Args[2], isChosen));
}
