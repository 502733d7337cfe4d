using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

// An assignment gives its variable a new term. The right side refers to the old one, so it is evaluated in full first.
internal sealed partial class Executor
{
    private void Assign(AssignStmt statement)
    {
        Local local = statement.Local;
        (Selection part, Term value) = Sides(statement);
        Term old = here[local];
        Extent[]? extents = part.Extents(graph);
        Term updated;
        if (statement.Indexings.Count == 0)
            updated = terms.Share(terms.Make(old.Type, old.Axes, terms.At(value, old.Axes)), local.Name);
        else if (extents is not null)
            updated = Overwritten(old, extents, terms.Share(value));
        else
            updated = Scattered(old, part, value, statement);
        TextRange? kept = statement.Indexings.Count == 0 ? null : old.Unnormalised;
        here[local] = updated with { Unnormalised = value.Unnormalised ?? kept };

        // An index that depends on the parameters may write anywhere on its axis.
        Extent Widened(Extent extent, int axis) =>
            extent.From.Varies ? new Extent(graph.Zero, old.Shape[axis]) : extent;
        here.Writes.Add((local, extents?.Select(Widened).ToArray()));
    }

    /// <summary>The part that is assigned and its new value, once their types and shapes are required to fit.</summary>
    private (Selection Part, Term Value) Sides(AssignStmt statement)
    {
        Term value = EvaluateSummand(statement.Value);
        Selection part = Selection.All(graph, here[statement.Local]);
        foreach (IndexExpr indexing in statement.Indexings)
            part = part.Then(graph, Select(part.Type, part.Axes, indexing));
        if (!part.Type.Takes(value.Type)) throw WrongType(statement.Value.Range, value, part.Type.ToString());
        TextRange left = statement.Indexings.Count > 0 ? statement.Indexings[^1].Range : statement.Local.Range;
        RequireSameShape(value, new Term(part.Type, part.Axes, graph.Zero), statement.Value.Range, left);
        return (part, value);
    }

    private Term Overwritten(Term old, Extent[] extents, Term value)
    {
        Node isWritten = graph.True;
        List<Node> at = [];
        for (int axis = 0; axis < extents.Length; axis++)
        {
            Extent extent = extents[axis];
            Node index = graph.Index(old.Axes[axis]);
            Node isCovered =
                extent.IsPoint ? graph.Equal(index, extent.From) : terms.IsWithin(index, extent.From, extent.To!);
            isWritten = graph.And(isWritten, isCovered);
            if (!extent.IsPoint) at.Add(graph.Subtract(index, extent.From));
        }

        Term updated = terms.Make(old.Type, old.Axes, graph.Select(isWritten, terms.At(value, at), old.Element));
        bool isFixed = extents.All(extent => extent is { From.Op: Op.Constant, To: null or { Op: Op.Constant } });
        return isFixed && Terms.IsSmall(old) ? terms.Listed(updated) : updated;
    }

    // Where indices repeat, the last one wins.
    private Term Scattered(Term old, Selection part, Term value, AssignStmt statement)
    {
        if (part.Places.Any(place => place.Varies)) throw VaryingScatter(statement);
        Node element = terms.At(value, part.Axes);
        Node state =
            graph.State(graph.NewBuffer(statement.Local.Name, old.Element.Varies || element.Varies), old.Shape);
        Node writes = graph.For(part.Axes, graph.Assign(state, part.Places, element));
        Node routine = graph.Routine([state.Variable], [graph.Make(Op.Declare, [state, terms.ToArray(old)]), writes]);
        return terms.Over(old, graph.Result(routine, state));
    }

    private FatalProblemException VaryingScatter(AssignStmt statement) =>
        Unsupported(statement.Range, "An assignment through an array of indices, where an index depends on the parameters, is");
}
