using System.Runtime.CompilerServices;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>The score: what must run, and for each parameter the effects that write its part.</summary>
internal sealed record Gradient(IReadOnlyList<Node> Roots, IReadOnlyList<Node> Writes);

/// <summary>
/// Reverse differentiation over the graph, with loops kept as loops. A node outside a loop receives a symbolic sum,
/// and an array read inside one receives a loop of additions.
/// </summary>
internal sealed class Differentiator(GraphBuilder graph)
{
    private readonly Node score = graph.Make(Op.Argument, [], new Symbol("score", 1, varies: true));
    private readonly Dictionary<Symbol, Node> adjoints = [];
    private readonly HashSet<Symbol> masked = [];
    private readonly Dictionary<Node, Node> scalars = [];
    private readonly List<Node> recurrences = [];

    public Gradient Differentiate(Node density, IReadOnlyList<Parameter> parameters)
    {
        Flow flow = new();
        flow.Send(density, new Adjoint(graph.One, graph.True, Zeros.Never));
        while (flow.TryTake(out Node node, out List<Adjoint> parts))
        {
            if (node.Op == Op.Filled) ThroughTable(node, flow);
            else Through(node, Adjoint.Total(graph, parts), flow);
        }

        List<Node> writes = [.. parameters.Select(parameter => parameter.Coordinates).Select(place => place.Op == Op.Slice
            ? graph.Make(Op.Filled, [AdjointOf(place), .. flow.TakeAdditions(place.Symbol)])
            : graph.Make(Op.Store, [score, place.Args[1], scalars.TryGetValue(place, out Node? slope) ? slope : graph.Zero]))];
        return new Gradient([.. writes, .. recurrences], writes);
    }

    private void Through(Node node, Adjoint adjoint, Flow flow)
    {
        Node[] args = node.Args;
        if (adjoint.Value.Is(0) || adjoint.Guard == graph.False) return;
        switch (node.Op)
        {
            case Op.Detach:
                break;
            case Op.Load when args[0].Op == Op.Argument:
                scalars[node] = adjoint.AsNode(graph);
                break;
            case Op.Load or Op.Earlier:
                if (adjoint.Guard != graph.True || adjoint.Zeros == Zeros.Masked) masked.Add(node.Symbol);
                flow.Add(node.Symbol, graph.Make(Op.AddTo, [AdjointOf(args[0]), args[1], adjoint.AsNode(graph)]));
                if (args[0].Op == Op.Filled) flow.Send(args[0]);
                break;
            case Op.Sum:
                ThroughLoop(node.Variable, flow, inner => inner.Send(args[2], adjoint));
                break;
            case Op.Select:
                Branch(args[0], args[1], args[2]);
                break;
            case Op.Min or Op.Max:
                Branch(node.Op == Op.Min ? graph.LessOrEqual(args[0], args[1]) : graph.LessOrEqual(args[1], args[0]), args[0], args[1]);
                break;
            default:
                for (int k = 0; k < args.Length; k++)
                {
                    if (!args[k].Varies) continue;
                    Adjoint chained = adjoint.Times(graph, Derivatives.Slope(graph, node, k));
                    flow.Send(args[k], node.Op is Op.Exp or Op.LogSumExp ? chained.MayBe(Zeros.Weightless) : chained);
                }

                break;
        }

        void Branch(Node condition, Node then, Node otherwise)
        {
            flow.Send(then, adjoint.Where(graph, condition));
            flow.Send(otherwise, adjoint.Where(graph, graph.Not(condition)));
        }
    }

    private void ThroughLoop(Variable variable, Flow outer, Action<Flow> seed)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Flow inner = new();
        seed(inner);
        while (inner.TryTake(out Node node, out List<Adjoint> parts))
        {
            if (node.Op == Op.Filled) outer.Send(node);
            else if (node.Uses(variable)) Through(node, Adjoint.Total(graph, parts), inner);
            else outer.Send(node, Adjoint.Total(graph, parts).Over(graph, variable));
        }

        foreach ((Symbol array, Node addition) in inner.Additions) outer.Add(array, graph.Loop(Op.Each, variable, addition));
    }

    // Every read of the table has been visited, since they all come after it in the graph.
    private void ThroughTable(Node table, Flow flow)
    {
        List<Variable> axes = [];
        Node store = table.Args[1];
        for (; store.Op == Op.Each; store = store.Args[2]) axes.Add(store.Variable);

        Node collected = graph.Make(Op.Filled, [AdjointOf(table), table, .. flow.TakeAdditions(table.Symbol)]);
        Adjoint seed = new(
            graph.Load(collected, store.Args[1]), graph.True, masked.Contains(table.Symbol) ? Zeros.Masked : Zeros.Weightless);
        Descend(0, flow);

        // A recurrence adds to its own earlier adjoints. These loops run backwards, fused with all the others over its indices.
        recurrences.AddRange(flow.TakeAdditions(table.Symbol));

        void Descend(int axis, Flow level)
        {
            if (axis == axes.Count) level.Send(store.Args[2], seed);
            else ThroughLoop(axes[axis], level, inner => Descend(axis + 1, inner));
        }
    }

    private Node AdjointOf(Node array)
    {
        if (array.Op == Op.Filled) array = array.Args[0];
        Symbol primal = array.Symbol;
        if (adjoints.TryGetValue(primal, out Node? known)) return known;
        string name = "d" + char.ToUpperInvariant(primal.Name[0]) + primal.Name.Substring(1);
        Symbol symbol = new(name, primal.Rank, varies: true) { IsAdjoint = true, InRange = primal.InRange, Recurrence = primal.Recurrence };
        return adjoints[primal] = graph.Make(array.Op, array.Op == Op.Slice ? [score, array.Args[1], array.Args[2]] : array.Args, symbol);
    }
}
