using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

/// <summary>A place where a recursive function calls itself.</summary>
/// <param name="Reach">The condition on which it is reached, from the start of the function.</param>
/// <param name="Arguments">What it passes.</param>
internal sealed record SelfCall(Node Reach, Term[] Arguments);

/// <summary>The frames of a recursive function, while its body is run.</summary>
/// <param name="Result">Gives what the call at a place, counted from zero, has returned to the present frame.</param>
/// <param name="LoopDepth">The number of loops and routines around the body.</param>
internal sealed record CallStack(Func<int, Term> Result, int LoopDepth)
{
    public List<SelfCall> Calls { get; } = [];
}

/// <summary>A value of any size up to a limit, for each frame and for each place within a frame.</summary>
internal sealed class Stacked(GraphBuilder graph, RoutineDraft draft, StanType type, Node values, Node sizes)
{
    private readonly Terms terms = new(graph);

    /// <summary>The value at some leading indices, from the buffers or from what a finished routine left of them.</summary>
    public Term Read(Node[] at, Node? routine = null)
    {
        Node Of(Node state) => routine is null ? state : graph.Result(routine, state);
        Node Size(int axis) => terms.Whole(graph.Read(Of(sizes), [.. at, graph.Constant(axis)]));
        Node[] shape = [.. Enumerable.Range(0, type.Rank).Select(Size)];
        return terms.Make(type, shape, rest => graph.Read(Of(values), [.. at, .. rest]));
    }

    /// <summary>The condition on which a value has room.</summary>
    public Node Fits(Term value) => value.Shape.Zip(Room, graph.LessOrEqual).Aggregate(graph.True, graph.And);

    /// <summary>Writes a value that reads other frames alone.</summary>
    public void Write(Node[] at, Term value)
    {
        Node[] shape =
            [.. value.Shape.Select((size, axis) => draft.Keep("size", graph.Call(Op.Min, size, Room[axis])))];
        Variable[] axes = graph.Axes(shape);
        Node element = terms.At(value, axes);
        if (axes.Length > 0) element = draft.Hold(axes, element, Room);
        draft.Assign(values, [.. at, .. graph.Indices(axes)], axes, element);
        for (int axis = 0; axis < shape.Length; axis++)
            draft.Assign(sizes, [.. at, graph.Constant(axis)], [], shape[axis]);
    }

    private Node[] Room => [.. values.Shape.Skip(values.Rank - type.Rank)];
}
