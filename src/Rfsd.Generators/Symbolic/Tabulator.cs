using System.Runtime.CompilerServices;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>
/// Moves work out of loops where plain hoisting cannot: a function of an inner index that an outer loop would repeat,
/// and, if asked, any function of data, which is then computed once per instance.
/// </summary>
internal sealed class Tabulator(GraphBuilder graph, bool includeData)
{
    private readonly Dictionary<(Node, Nest?), Node> visited = [];
    private readonly Dictionary<Node, Node> reads = [];
    private readonly Dictionary<(Variable, Nest?), Nest> nests = [];

    public Node Rewrite(Node root) => Visit(root, null);

    /// <summary>Whether a table of the node is no larger than an array that it reads.</summary>
    public static bool FitsTable(Node node)
    {
        HashSet<Node> seen = [];
        return node.Free.All(variable => variable.IsRectangular) && (node.Free.Length == 1 || Spans(node));

        bool Spans(Node inner) =>
            inner.Free.Length >= node.Free.Length && seen.Count < 200 && seen.Add(inner) && inner.Op switch
            {
                Op.Element => inner.Args.All(index => index.Op == Op.Index) && node.Free.All(inner.Uses),
                Op.Load => inner.Symbol.Rank >= node.Free.Length && node.Free.All(inner.Uses),
                _ => inner.Args.Any(Spans),
            };
    }

    private Node Visit(Node node, Nest? nest)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.IsClosed && !node.Varies) return node;

        // The scheduler will hoist the node this far.
        while (nest is not null && !node.Uses(nest.Variable)) nest = nest.Outer;
        if (visited.TryGetValue((node, nest), out Node? known)) return known;
        return visited[(node, nest)] = nest is not null && IsWorthTable(node, nest) ? Tabulate(node, nest) : VisitArguments(node, nest);
    }

    private Node VisitArguments(Node node, Nest? nest)
    {
        Nest? body = node.IsLoop ? Enter(node.Variable, nest) : nest;
        return graph.With(node, [.. node.Args.Select((arg, k) => Visit(arg, k < 2 ? nest : body))]);
    }

    // A read, or a negated one, costs no more than a read of a table would.
    private bool IsWorthTable(Node node, Nest nest) =>
        !(node.IsEffect || node.IsCondition || node.IsInt || node.IsOrdered || node.Op is Op.Load or Op.Element or Op.RowProduct)
        && !(node is { Args: [{ Op: Op.Load or Op.Element }] }
            && (node.Op == Op.Negate || node is { Op: Op.Product, Value: -1, Powers: [1] }))
        && (node.Varies ? nest.Depth > node.Free.Length : includeData)
        && FitsTable(node);

    private Node Tabulate(Node node, Nest nest)
    {
        if (reads.TryGetValue(node, out Node? known)) return known;
        List<Variable> axes = [];
        for (Nest? level = nest; level is not null; level = level.Outer)
        {
            if (node.Uses(level.Variable)) axes.Insert(0, level.Variable);
        }

        Node body = node.Varies ? VisitArguments(node, axes.Aggregate((Nest?)null, (outer, axis) => Enter(axis, outer))) : node;
        Node table = graph.Table(new Symbol(NodeNames.Describe(node) + "Table", axes.Count, node.Varies), axes, body);
        return reads[node] = graph.Load(table, graph.FlatIndex(axes));
    }

    private Nest Enter(Variable variable, Nest? outer) =>
        nests.TryGetValue((variable, outer), out Nest? nest) ? nest : nests[(variable, outer)] = new Nest(variable, outer);

    private sealed class Nest(Variable variable, Nest? outer)
    {
        public Variable Variable => variable;

        public Nest? Outer => outer;

        public int Depth { get; } = 1 + (outer?.Depth ?? 0);
    }
}
