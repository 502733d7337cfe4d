using Rfsd.Generators.Graph;
using Rfsd.Generators.Rewriting;

namespace Rfsd.Generators.Lowering;

/// <summary>
/// Gives each array flat storage and the effects that fill it, and marks the accesses whose index needs no guard.
/// <code>[i in 0..m, j in 0..n, f(i, j)][a, b]  →  (table after { for i { for j { table[i * n + j] = f(i, j) } } })[a * n + b]</code>
/// </summary>
internal sealed class Flattening(GraphBuilder graph) : Rewriter(graph)
{
    protected override Node Map(Node node) => node.Op switch
    {
        Op.Map => Fill(node, node.Varies, node.Bound, Rewrite(node.Body)),
        Op.Slice or Op.Storage or Op.State or Op.Result =>
            Graph.Make(node.Op, [Cells(node), .. node.Operands.Select(Rewrite)], node.Tag, node.Value, detail: 1),
        Op.Read or Op.Pop or Op.Store or Op.Assign or Op.AddTo => Access(node),
        Op.Fill => InOneStep(node),
        Op.Element when node.Args.Length == 1 && IsInRange(node.Args[0], Graph.Make(Op.Size, [], node.Symbol)) =>
            Graph.Make(Op.Element, [Rewrite(node.Args[0])], node.Tag, detail: 1),
        Op.Declare when node.Args is [{ Varies: true } state, { Varies: false } data] => Graph.With(node, [Rewrite(state), InLanes(data)]),
        _ when node.Role == Role.Kernel => Compute(node),
        _ => MapArguments(node),
    };

    private Node Access(Node access)
    {
        Node array = access.Array;
        Node[] indices = access.Indices;
        bool isInRange = array.Op == Op.Argument
            ? indices[0].IsClosed && access.Op != Op.AddTo
            : indices.Select((index, k) => IsInRange(index, array.Shape[k])).All(holds => holds);
        Node[] args = [Rewrite(array), Position(array.Shape, indices), .. access.Args.Skip(1 + indices.Length).Select(Rewrite)];
        return Graph.Make(access.Op, args, value: access.Value, detail: isInRange ? 1 : 0);
    }

    // A map goes straight into the buffer, with no storage of its own.
    private Node InOneStep(Node fill)
    {
        Node source = fill.Body;
        Variable[] axes = source.Op == Op.Map ? source.Bound : Graph.Axes(source.Shape);
        Node element = source.Op == Op.Map ? source.Body : Graph.Read(source, Graph.Indices(axes));
        Node effect = Access(Graph.Make(Op.Store, [fill.Array, .. fill.Indices, .. Graph.Indices(axes), element]));
        return Graph.Make(Op.Step, [Over(axes, source.Shape, effect)]);
    }

    private Node Over(Variable[] axes, Node[] shape, Node effect)
    {
        for (int k = axes.Length - 1; k >= 0; k--) effect = Graph.Make(Op.Each, [Graph.Zero, Rewrite(shape[k]), effect], axes[k]);
        return effect;
    }

    private Node Fill(Node array, bool varies, Variable[] axes, Node element)
    {
        Node storage = StorageFor(array, varies);
        Node effect = Graph.Make(Op.Store, [storage, Position(array.Shape, Graph.Indices(axes)), element]);
        return Graph.Make(Op.Filled, [storage, Over(axes, array.Shape, effect)]);
    }

    private Node Compute(Node kernel)
    {
        Node storage = StorageFor(kernel, kernel.Varies);
        Node[] operands = kernel.Operands;
        bool NeedsLanes(int k) => kernel.Varies && !operands[k].Varies && !(kernel.Op == Op.DataProduct && k == 0);
        IEnumerable<Node> arrays = operands.Select((operand, k) => NeedsLanes(k) ? InLanes(operand) : Rewrite(operand));
        Node call = Graph.Make(Op.Call, [.. arrays, storage, .. operands[^1].Shape.Select(Count)], kernel.Op);
        return Graph.Make(Op.Filled, [storage, call]);
    }

    private Node InLanes(Node data)
    {
        Variable[] axes = Graph.Axes(data.Shape);
        return Fill(data, varies: true, axes, Rewrite(Graph.Read(data, Graph.Indices(axes))));
    }

    private Node StorageFor(Node array, bool varies) =>
        Graph.Array(Op.Storage, [Cells(array)], [Graph.Anchor(array.Free)], new StorageOf(array, varies));

    private Node Cells(Node array) => array.Shape.Select(Count).Aggregate(Times);

    private Node Count(Node size) => Graph.Sizes.IsNonNegative(size) ? Rewrite(size) : Graph.Call(Op.Max, Rewrite(size), Graph.Zero);

    private Node Position(Node[] shape, Node[] indices)
    {
        Node flat = Rewrite(indices[0]);
        for (int k = 1; k < indices.Length; k++) flat = Plus(Times(flat, Rewrite(shape[k])), Rewrite(indices[k]));
        return flat;
    }

    private Node Times(Node a, Node b)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant) return Graph.Constant(a.Value * b.Value);
        if (a.Is(0) || b.Is(1)) return a;
        return a.Is(1) ? b : Graph.Make(Op.Multiply, [a, b]);
    }

    private Node Plus(Node a, Node b)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant) return Graph.Constant(a.Value + b.Value);
        if (a.Is(0)) return b;
        return b.Is(0) ? a : Graph.Make(Op.Add, [a, b]);
    }

    private bool IsInRange(Node index, Node length)
    {
        if (Graph.Sizes.IsInRange(index, length)) return true;
        if (!index.IsInt) return false;
        bool isAbove = index.Sign != Sign.Any || LinearForm.Least(Graph, index, Graph.Zero, trustChecks: true) >= 0;
        return isAbove && LinearForm.Least(Graph, length, index, trustChecks: true) >= 1;
    }
}
