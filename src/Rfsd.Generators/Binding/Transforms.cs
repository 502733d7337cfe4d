using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>A parameter's value, the log Jacobian of its map, and one coordinate as a function of given values.</summary>
internal sealed record Transform(Value Value, Node LogJacobian, Node Inverse);

/// <summary>The maps between coordinates and constrained values. Order and simplex constraints run along the last axis.</summary>
/// <param name="graph">The builder.</param>
/// <param name="name">The parameter.</param>
/// <param name="axes">The indices of its values.</param>
/// <param name="free">The indices of its coordinates.</param>
/// <param name="coordinate">Reads one of its coordinates.</param>
/// <param name="given">Reads one of the values that are to be unconstrained.</param>
internal sealed class Transforms(
    GraphBuilder graph, string name, IReadOnlyList<Variable> axes, Variable[] free, Func<Node[], Node> coordinate, Func<Node[], Node> given)
{
    // Enough for shares rounded to two digits, such as 0.33 three times.
    private const double SimplexTolerance = 0.02;

    private Node U => coordinate(Own(axes));

    private Node X => given(Own(axes));

    public Transform Of(string kind, Node[] bounds) => kind switch
    {
        "" => new(axes.Count == 0
            ? new NumberValue(U)
            : DefinedArrays.Over(name, axes, at => new NumberValue(coordinate(at))), graph.Zero, X),
        "positive" => Elementwise(graph.Exp(U), U, graph.Log(X)),
        "lower" => Elementwise(graph.Add(bounds[0], graph.Exp(U)), U, PlainLog(graph.Subtract(X, bounds[0]))),
        "upper" => Elementwise(graph.Subtract(bounds[0], graph.Exp(U)), U, PlainLog(graph.Subtract(bounds[0], X))),
        "between" => Between(bounds[0], bounds[1]),
        "simplex" => Simplex(),
        _ => Ordered(positive: kind == "positive_ordered"),
    };

    private Transform Elementwise(Node value, Node logSlope, Node inverse) => new(Define(value), SumOver(axes, logSlope), inverse);

    private Transform Between(Node lower, Node upper)
    {
        Node width = graph.Subtract(upper, lower), share = graph.Call(Op.InvLogit, U);
        Node logSlope = graph.Total([graph.Log(width), graph.Log(share), graph.Log(graph.Subtract(graph.One, share))]);
        Node inverse = graph.Subtract(PlainLog(graph.Subtract(X, lower)), PlainLog(graph.Subtract(upper, X)));
        return Elementwise(graph.Add(lower, graph.Multiply(width, share)), logSlope, inverse);
    }

    private Transform Ordered(bool positive)
    {
        ArrayValue value = Recurrence(name, (at, previous) =>
            graph.Select(
                IsFirst(at), positive ? graph.Exp(coordinate(at)) : coordinate(at), graph.Add(previous, graph.Exp(coordinate(at)))));
        Node first = IsFirst(Own(axes)), gap = graph.Log(graph.Subtract(X, given(Step(Own(axes), -1))));
        return new(value, SumOver(axes, positive ? U : graph.Select(first, graph.Zero, U)),
            graph.Select(first, positive ? graph.Log(X) : X, gap));
    }

    // Kept as logs, so that a tiny share keeps its digits. The Jacobian of stick-breaking is the product of all the shares.
    private Transform Simplex()
    {
        Node last = free[^1].To;
        Node Odds(Node[] at) => graph.Subtract(coordinate(at), graph.Log(graph.Subtract(last, at[^1])));
        ArrayValue logLeft = Recurrence(name + "LogLeft", (at, previous) =>
            graph.Select(IsFirst(at), graph.Zero, graph.Subtract(previous, graph.Log1pExp(Odds(Step(at, -1))))));
        Node[] own = Own(axes);
        Node logTaken = graph.Select(graph.Equal(own[^1], last), graph.Zero, graph.Log1pExp(graph.Negate(Odds(own))));
        ArrayValue logs = DefinedArrays.Stored(
            graph, new Symbol(name + "Log", axes.Count, varies: true), axes, new NumberValue(graph.Subtract(Read(logLeft, own), logTaken)));

        // tail[m] adds up the last m + 1 values. The coordinates depend on ratios alone, which renormalises rounded shares.
        Node[] FromEnd(Node[] at, Node index) => [.. at.Take(at.Length - 1), graph.Subtract(last, index)];
        ArrayValue tail = Recurrence(name + "Tail", (at, previous) =>
            graph.Add(given(FromEnd(at, at[^1])), graph.Select(IsFirst(at), graph.Zero, previous)));
        Node[] k = Own(free);
        Node rest = Read(tail, FromEnd(k, graph.Add(k[^1], graph.One))), whole = Read(tail, FromEnd(k, graph.Zero));
        Node inverse = graph.Total([graph.Log(given(k)), graph.Negate(graph.Log(rest)), graph.Log(graph.Subtract(last, k[^1]))]);
        Node addsUp = graph.LessOrEqual(graph.Call(Op.Abs, graph.Subtract(whole, graph.One)), graph.Constant(SimplexTolerance));
        return new(Define(graph.Exp(Read(logs, own))), SumOver(axes, Read(logs, own)),
            graph.Select(addsUp, inverse, graph.Constant(double.NaN)));
    }

    private ArrayValue Recurrence(string table, Func<Node[], Node, Node> element)
    {
        Variable[] loops = [.. axes.Select(axis => graph.NewVariable(axis.Name, axis.From, axis.To))];
        Symbol symbol = new(table, loops.Length, varies: true);
        Node previous = DefinedArrays.Earlier(graph, symbol, loops, Step(Own(loops), -1));
        return DefinedArrays.Stored(graph, symbol, loops, new NumberValue(element(Own(loops), previous)));
    }

    private Value Define(Node element) => axes.Count == 0
        ? new NumberValue(GraphBuilder.Named(element, name))
        : DefinedArrays.Define(graph, name, axes, new NumberValue(element), readOnce: true);

    // A stable rewrite would only add rounding to the distance from a bound.
    private Node PlainLog(Node x) => graph.Make(Op.Log, [x]);

    private Node SumOver(IReadOnlyList<Variable> loops, Node term) =>
        loops.Reverse().Aggregate(term, (inner, loop) => graph.Sum(loop, inner));

    private Node[] Own(IEnumerable<Variable> loops) => [.. loops.Select(graph.Index)];

    private Node[] Step(Node[] at, int step) => [.. at.Take(at.Length - 1), graph.Add(at[^1], graph.Constant(step))];

    private Node IsFirst(Node[] at) => graph.Equal(at[^1], graph.Zero);

    private static Node Read(ArrayValue array, Node[] at) =>
        ((NumberValue)at.Aggregate((Value)array, (row, index) => ((ArrayValue)row).At(index))).Node;
}
