using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>Arrays given by a formula. A read is either the formula itself or a load from a table, whichever is less work.</summary>
internal static class DefinedArrays
{
    private const int SmallFormula = 24;

    public static ArrayValue Over(string name, IReadOnlyList<Variable> axes, Func<Node[], Value> element) =>
        ArrayValue.Rectangular(name, [.. axes.Select(axis => (axis.From, axis.To))], element);

    public static ArrayValue Stored(GraphBuilder graph, Symbol symbol, IReadOnlyList<Variable> axes, NumberValue body)
    {
        Node table = graph.Table(symbol, axes, body.Node);
        return Over(symbol.Name, axes, indices => body with { Node = graph.Load(table, graph.FlatIndex(axes, indices)) });
    }

    /// <summary>
    /// An array that does not read itself. Where each element is read once its formula is put in place, which saves the memory
    /// and lets the simplifier see through it. A gather loads from the table, so that no element is computed twice.
    /// </summary>
    public static ArrayValue Define(GraphBuilder graph, string name, IReadOnlyList<Variable> axes, NumberValue body, bool readOnce)
    {
        Node table = graph.Table(new Symbol(name, axes.Count, body.Node.Varies), axes, body.Node);
        bool cheap = body.Node.Varies && (readOnce || OwnSize(body.Node) <= SmallFormula);
        return Over(name, axes, indices => body with
        {
            Node = cheap && indices.All(index => index.Op is Op.Index or Op.Constant)
                ? GraphBuilder.Named(
                    graph.Substitute(body.Node, axes.Select((axis, k) => (axis, k)).ToDictionary(e => e.axis, e => indices[e.k])),
                    body.Node.IsClosed ? null : name + string.Concat(indices.Select(Suffix)))
                : graph.Load(table, graph.FlatIndex(axes, indices)),
        });
    }

    public static Node Earlier(GraphBuilder graph, Symbol symbol, IReadOnlyList<Variable> axes, params Node[] indices)
    {
        symbol.Recurrence = axes;
        foreach (Variable axis in axes) axis.IsRecurrent = true;
        return graph.Make(Op.Earlier, [graph.Storage(symbol, axes), graph.FlatIndex(axes, indices)]);
    }

    private static string Suffix(Node index) =>
        "_" + (index.Op == Op.Index ? index.Variable.Name : NodePrinter.Number(Math.Min(999_999, Math.Abs(index.Value))));

    // The part that a read repeats, up to just past the limit. A loop counts as large.
    private static int OwnSize(Node node, int room = SmallFormula)
    {
        if (node.IsClosed) return 0;
        int size = node.IsLoop ? room + 1 : 1;
        foreach (Node arg in node.Args) size += size > room ? 0 : OwnSize(arg, room - size);
        return size;
    }
}
