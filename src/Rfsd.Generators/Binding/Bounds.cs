using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>An element of a parameter, the log Jacobian of its map, and one coordinate as a function of given values.</summary>
internal sealed record Transform(Node Value, Node LogJacobian, Node Inverse);

/// <summary>The maps between one coordinate and one bounded value. An infinite bound is none.</summary>
/// <param name="graph">The builder.</param>
/// <param name="u">The coordinate.</param>
/// <param name="x">The value that is to be unconstrained.</param>
internal sealed class Bounds(GraphBuilder graph, Node u, Node x)
{
    private Transform Free => new(u, graph.Zero, x);

    public Transform Of(string kind, Node[] bounds) => kind switch
    {
        "positive" => Above(graph.Zero),
        "lower" => Choose(IsInfinite(bounds[0]), Free, Above(bounds[0])),
        "upper" => MaybeBelow(bounds[0]),
        "affine" => Affine(bounds[0], bounds[1]),
        "between" => Choose(
            IsInfinite(bounds[0]),
            MaybeBelow(bounds[1]),
            Choose(IsInfinite(bounds[1]), Above(bounds[0]), Between(bounds[0], bounds[1]))),
        _ => Free,
    };

    private Transform Affine(Node offset, Node multiplier) =>
        new(graph.Add(offset, graph.Multiply(multiplier, u)), graph.Log(multiplier), graph.Divide(graph.Subtract(x, offset), multiplier));

    private Transform Above(Node lower) => new(graph.Add(lower, graph.Exp(u)), u, LogDistance(x, lower));

    private Transform MaybeBelow(Node upper) =>
        Choose(IsInfinite(upper), Free, new Transform(graph.Subtract(upper, graph.Exp(u)), u, LogDistance(upper, x)));

    private Transform Between(Node lower, Node upper)
    {
        Node width = graph.Subtract(upper, lower);
        Node share = graph.Call(Op.InvLogit, u);
        Node logSlope = graph.Total([graph.Log(width), graph.Log(share), graph.Log(graph.Subtract(graph.One, share))]);
        Node inverse = graph.Subtract(LogDistance(x, lower), LogDistance(upper, x));
        return new(graph.Add(lower, graph.Multiply(width, share)), logSlope, inverse);
    }

    private Transform Choose(Node condition, Transform then, Transform otherwise) => new(
        graph.Select(condition, then.Value, otherwise.Value),
        graph.Select(condition, then.LogJacobian, otherwise.LogJacobian),
        graph.Select(condition, then.Inverse, otherwise.Inverse));

    private Node IsInfinite(Node bound)
    {
        if (bound.Op == Op.Constant) return graph.Truth(double.IsInfinity(bound.Value));
        return MayBeInfinite(bound) ? graph.Equal(graph.Call(Op.Abs, bound), graph.Constant(double.PositiveInfinity)) : graph.False;
    }

    // Parameters are finite, so an infinity can come only from real data or be written out.
    private static bool MayBeInfinite(Node bound) => Walk.From([bound], node => !node.IsInt && !node.IsCondition)
        .Any(node => node.Role == Role.Data || (node.Op == Op.Constant && !node.IsTame) || (node == bound && !node.Varies));

    // A stable rewrite would only add rounding to the distance from a bound.
    private Node LogDistance(Node above, Node below) => graph.SettledLog(graph.Subtract(above, below));
}
