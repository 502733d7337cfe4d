using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

// Indexing, ranges, and the loops that reductions and distributions imply over whole arrays.
internal sealed partial class Binder
{
    // Implied loops over one range share their variable, which lets the scheduler fuse them.
    private readonly Dictionary<(Node Count, int Axis), Variable> implied = [];

    private Value BindIndex(IndexSyntax syntax, Scope scope)
    {
        Value value = Bind(syntax.Target, scope);
        int rank = (value as ArrayValue)?.Rank ?? 0;
        if (value is not ErrorValue && rank < syntax.Indices.Count)
        {
            return Report(Rules.IndexCount, syntax, rank == 0
                ? $"'{Source(syntax.Target)}' is not an array. Remove the index."
                : $"'{Source(syntax.Target)}' takes at most {rank} {(rank == 1 ? "index" : "indices")}. Remove the others.");
        }

        Node[] indices = [.. syntax.Indices.Select(index => BindInteger(index, scope)).OfType<Node>()];
        if (indices.Length < syntax.Indices.Count || value is ErrorValue) return ErrorValue.Instance;
        for (int k = 0; k < indices.Length; k++)
        {
            ArrayValue array = (ArrayValue)value;
            if (preludeCall is null) checks.RequireIndex(array, indices[k], syntax.Indices[k].Range, Source(syntax));
            reading = syntax;
            value = array.At(indices[k]);
        }

        if (value is NumberValue number) checks.MarkInRange(number.Node);
        return value;
    }

    private Variable? BindRange(BinderSyntax binder, Scope scope)
    {
        if (checks.LoopDepth >= Limits.Nesting) throw Limits.TooDeep(Where(binder.From));
        Node? from = BindInteger(binder.From, scope), to = BindInteger(binder.To, scope);
        if (from is null || to is null) return null;
        foreach ((Node end, Expression source) in ((Node, Expression)[])[(from, binder.From), (to, binder.To)])
        {
            if (!MayOverflow(end)) continue;
            checks.Require(graph.LessOrEqual(graph.Call(Op.Abs, end), graph.Constant(int.MaxValue)), Rules.OutsideDomain, Where(source),
                $"{Source(source)} is {{0}}, which is too large for a range", end);
        }

        return graph.NewVariable(binder.Name.Text, from, checks.GuardedEnd(from, to));
    }

    private static bool MayOverflow(Node end) => !end.IsInt || end.Size > 3 || (end.Op == Op.Product && end.Value != -1);

    private Value BindReduction(CallSyntax call, Scope scope, int binder = 0)
    {
        if (binder == call.Binders.Count) return (Value?)BindNumber(call.Arguments[0], scope) ?? ErrorValue.Instance;
        if (BindRange(call.Binders[binder], scope) is not { } variable) return ErrorValue.Instance;
        Scope inner = scope.With(variable.Name, new NumberValue(graph.Index(variable), IsInteger: true));
        return Reduce(call.Name.Text, variable, checks.Within(variable, () => BindReduction(call, inner, binder + 1)));
    }

    private Value Reduce(string reduction, Variable variable, Value term) =>
        term is not NumberValue number ? ErrorValue.Instance
        : reduction == "sum" ? number with { Node = graph.Sum(variable, number.Node) }
        : new NumberValue(graph.LogSumExp(variable, number.Node));

    /// <summary>Reduces a function of numbers over the arguments that are arrays, which must have one shape.</summary>
    private Value ReduceElements(string reduction, CallSyntax call, Value[] arguments, Func<Value[], Value> term, int axis = 0)
    {
        int[] arrays = [.. Enumerable.Range(0, arguments.Length).Where(k => arguments[k] is ArrayValue)];
        if (arrays.Length == 0) return term(arguments);

        // The oldest length is usually a parameter's size, which other implied loops will pick too.
        int first = arrays.OrderBy(k => ((ArrayValue)arguments[k]).To.Free.Length).ThenBy(k => ((ArrayValue)arguments[k]).To.Id).First();
        ArrayValue leader = (ArrayValue)arguments[first];
        foreach (int k in arrays)
        {
            if (AsArray(arguments[k], call.Arguments[k], leader.Rank) is not { } array) return ErrorValue.Instance;
            RequireSameLength(call, (Count(array), call.Arguments[k]), (Count(leader), call.Arguments[first]));
        }

        Node count = checks.GuardedEnd(graph.Zero, Count(leader));
        if (!implied.TryGetValue((count, axis), out Variable? variable))
            variable = implied[(count, axis)] = graph.NewVariable(axis == 0 ? "k" : "m", graph.Zero, count);
        reading = call;
        return Reduce(reduction, variable, checks.Within(variable, () =>
            ReduceElements(reduction, call, [.. arguments.Select(Element)], term, axis + 1)));

        Value Element(Value value)
        {
            if (value is not ArrayValue array) return value;
            Value element = array.At(graph.Add(graph.Index(variable), array.From));
            if (element is NumberValue number) checks.MarkInRange(number.Node);
            return element;
        }
    }

    private Node Count(ArrayValue array) => graph.Count(array.From, array.To);

    private void RequireSameLength(CallSyntax call, (Node Count, Expression Source) a, (Node Count, Expression Source) b)
    {
        if (a.Count == b.Count) return;
        checks.Require(graph.Equal(a.Count, b.Count), Rules.LengthMismatch, Where(a.Source),
            $"{(preludeCall ?? call).Name.Text} needs arrays of one length, "
            + $"but {Source(a.Source)} has {{0}} elements and {Source(b.Source)} has {{1}}",
            a.Count, b.Count);
    }
}
