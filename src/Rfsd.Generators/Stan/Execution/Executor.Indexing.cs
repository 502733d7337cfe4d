using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

// Elements, slices and arrays of indices. Stan counts from 1, and the graph from 0.
internal sealed partial class Executor
{
    private Term EvaluateIndex(IndexExpr syntax)
    {
        Term whole = EvaluateSummand(syntax.Target);
        Selection part = Select(whole.Type, whole.Axes, syntax);
        if (part.Axes.Length > 0 && !IsPartOfVariable(syntax.Target)) whole = terms.Share(whole);
        return terms.Make(part.Type, part.Axes, ElementAt(whole, part.Places)) with { Unnormalised = whole.Unnormalised };
    }

    // A variable was prepared for being read when it was assigned. To do so again in a loop could copy all of it at each step.
    private static bool IsPartOfVariable(Expr expression)
    {
        while (expression is IndexExpr index) expression = index.Target;
        return expression is VariableExpr;
    }

    // Each lane may want another element, so all are offered to all.
    private Node ElementAt(Term whole, Node[] places)
    {
        int axis = Array.FindIndex(places, place => place.Varies);
        if (axis < 0) return terms.At(whole, places);
        Variable any = graph.NewVariable("k", graph.Zero, whole.Axes[axis].To);
        Node offered = ElementAt(whole, [.. places.Select((place, k) => k == axis ? graph.Index(any) : place)]);
        return graph.Sum(any, graph.Select(graph.Equal(graph.Index(any), places[axis]), offered, graph.Zero));
    }

    /// <summary>The part that one list of indices picks.</summary>
    private Selection Select(StanType type, Variable[] whole, IndexExpr syntax)
    {
        if (syntax.Indices.Count > whole.Length)
        {
            throw Error(Rules.IndexCount, syntax.Range,
                $"{Quoted(syntax.Target.Range)} has the type {type}, which takes {(whole.Length == 0 ? "no" : "fewer")} indices.");
        }

        List<Variable> axes = [];
        List<Node> places = [];
        List<bool> stays = [];
        for (int k = 0; k < whole.Length; k++)
        {
            Expr index = k < syntax.Indices.Count ? syntax.Indices[k] : new SliceExpr(syntax.Range, null, null);
            Term picked = index is SliceExpr slice ? Slice(slice, whole[k], syntax) : Pick(index, whole[k], syntax);
            axes.AddRange(picked.Axes);
            places.Add(picked.Element);
            stays.Add(picked.Rank > 0);
        }

        Kind kind = (type.Kind, stays.Skip(type.Arrays).ToArray()) switch
        {
            (Kind.Matrix, [true, false]) => Kind.Vector,
            (Kind.Matrix, [false, true]) => Kind.RowVector,
            (_, [false] or [false, false]) => Kind.Real,
            _ => type.Kind,
        };
        return new Selection(new StanType(kind, stays.Take(type.Arrays).Count(stay => stay)), [.. axes], [.. places]);
    }

    /// <summary>One index or an array of them, counted from zero.</summary>
    private Term Pick(Expr source, Variable axis, IndexExpr syntax)
    {
        Term index = Evaluate(source);
        if (!index.Type.HoldsInts || index.Rank > 1) throw WrongType(source.Range, index, "an int or an array of them");
        Term place = terms.Make(index.Type, index.Shape, at => graph.Subtract(terms.At(index, at), graph.One));
        string name = here.Call.Site is null ? Source(syntax.Target.Range) : "its argument";
        if (place.Element.Varies) ForEach(place.Shape, RequireInEachLane);
        else checks.Within(place.Axes, RequireOfData);
        return place;

        void RequireInEachLane(Node[] at) => AddWall(terms.IsWithin(terms.At(place, at), graph.Zero, axis.To));

        void RequireOfData() =>
            checks.RequireIndex(name, axis, place.Element, Blamed(source.Range), Opening(syntax.Range));
    }

    /// <summary>A slice, as the array of its indices.</summary>
    private Term Slice(SliceExpr slice, Variable axis, IndexExpr syntax)
    {
        Node first = slice.First is null ? graph.One : EvaluateInteger(slice.First);
        Node last = slice.Last is null ? axis.To : EvaluateInteger(slice.Last);
        if (first.Varies || last.Varies)
            throw Unsupported(slice.Range, "A slice whose ends depend on the parameters is");
        checks.Require(SliceFits(first, last, axis.To), Rules.OutOfRange, Blamed(slice.Range),
            $"{Source(syntax.Range)} is out of range: the indices are {{0}} to {{1}}, but there are {{2}}", first, last, axis.To);
        Node from = graph.Subtract(first, graph.One);
        Node length = LinearForm.Simplify(graph, graph.Subtract(last, from));
        return terms.Make(new StanType(Kind.Int, 1), [length], at => graph.Add(at[0], from));
    }

    // An empty slice may lie anywhere.
    private Node SliceFits(Node first, Node last, Node count)
    {
        Node isWithin = graph.And(graph.LessOrEqual(graph.One, first), graph.LessOrEqual(last, count));
        return graph.Or(graph.Less(last, first), isWithin);
    }
}
