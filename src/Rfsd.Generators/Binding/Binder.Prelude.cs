using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

// Calls of prelude functions: sums over array arguments, and the domains of arguments.
internal sealed partial class Binder
{
    private Value CallPrelude(Function function, CallSyntax call, Value[] arguments)
    {
        if (function.Syntax.Formals[0].Domain?.Name.Text is "vector" or "simplex") return CallMultivariate(function, call, arguments);
        bool isDistribution = function.Name.EndsWith("_lpdf", StringComparison.Ordinal)
            || function.Name.EndsWith("_lpmf", StringComparison.Ordinal);
        if (isDistribution) return ReduceElements("sum", call, arguments, elements => CallWithNumbers(function, call, elements));
        return preludeCall is null ? CallWithNumbers(function, call, arguments) : Expand(function, call, arguments);
    }

    private Value CallWithNumbers(Function function, CallSyntax call, Value[] arguments)
    {
        Value[] numbers = [.. arguments.Select((argument, k) => AsNumber(argument, call.Arguments[k])).OfType<Value>()];
        if (numbers.Length < arguments.Length) return ErrorValue.Instance;
        if (function.Name.EndsWith("_lpdf", StringComparison.Ordinal)) WarnIfUnconstrained(function, call, ((NumberValue)numbers[0]).Node);
        return Expand(function, call, numbers);
    }

    private Value CallMultivariate(Function function, CallSyntax call, Value[] arguments)
    {
        if (AsArray(arguments[0], call.Arguments[0], rank: 1) is not { } variate) return ErrorValue.Instance;
        (Node Count, Expression Source) size = (Count(variate), call.Arguments[0]);
        reading = call;
        Value[] shaped = [.. arguments.Select((argument, k) => function.Syntax.Formals[k].Domain!.Name.Text == "covariance"
            ? AsWhitener(argument, call, call.Arguments[k], size)
            : AsVector(argument, call, call.Arguments[k], size))];
        if (shaped.Any(argument => argument is ErrorValue)) return ErrorValue.Instance;
        if (function.Syntax.Formals[0].Domain!.Name.Text == "simplex")
            WarnIfUnconstrained(function, call, ((NumberValue)variate.At(variate.From)).Node);
        return Expand(function, call, shaped);
    }

    // Indexed from zero. A number stands for a vector of copies.
    private Value AsVector(Value value, CallSyntax call, Expression source, (Node Count, Expression Source) size)
    {
        if (value is NumberValue) return new ArrayValue("", 1, graph.Zero, size.Count, _ => value);
        if (AsArray(value, source, rank: 1) is not { } vector) return ErrorValue.Instance;
        RequireSameLength(call, (Count(vector), source), size);
        return new ArrayValue(vector.Name, 1, graph.Zero, size.Count, index => vector.At(graph.Add(index, vector.From)));
    }

    private Value AsWhitener(Value value, CallSyntax call, Expression source, (Node Count, Expression Source) size)
    {
        if (AsArray(value, source, rank: 2) is not { } matrix) return ErrorValue.Instance;
        Node rows = Count(matrix);
        RequireSameLength(call, (rows, source), size);
        checks.Require(graph.Equal(Columns(matrix, source), rows), Rules.LengthMismatch, Where(source),
            $"The covariance {Source(source)} is not square");

        Variable[] axes = [graph.NewVariable("i", graph.Zero, rows), graph.NewVariable("j", graph.Zero, rows)];
        ArrayValue row = (ArrayValue)matrix.At(graph.Add(graph.Index(axes[0]), matrix.From));
        Node element = ((NumberValue)row.At(graph.Add(graph.Index(axes[1]), row.From))).Node;
        if (element.Varies || !rows.IsClosed || element.Free.Except(axes).Any())
        {
            return Report(Rules.DependsOnParameter, source,
                $"The covariance '{Source(source)}' must be one fixed matrix of data. To learn scales, divide the vector by them first.");
        }

        Node covariance = graph.Table(new Symbol(matrix.Name, 2, varies: false), axes, element);
        Node whitener = graph.Make(Op.Whitener, [covariance], new Symbol(matrix.Name + "Whitener", 2, varies: false));
        return DefinedArrays.Over(matrix.Name, axes, indices => new NumberValue(graph.Load(whitener, graph.FlatIndex(axes, indices))));
    }

    private Value Expand(Function function, CallSyntax call, Value[] arguments)
    {
        Scope scope = WithArguments(function, arguments);
        for (int k = 0; k < arguments.Length; k++)
        {
            if (function.Syntax.Formals[k].Domain is { } domain && arguments[k] is NumberValue { Node.Varies: false } number)
                RequireDomain(function.Syntax.Formals[k].Name.Text, domain, number.Node, scope, call, call.Arguments[k]);
        }

        Value result = InPrelude(call, () => Bind(function.Syntax.Body, scope));
        return result is NumberValue real ? real with { IsInteger = false } : result;
    }

    private void RequireDomain(string formal, ConstraintSyntax domain, Node x, Scope scope, CallSyntax call, Expression source)
    {
        Node[] bounds = [.. domain.Arguments.Select(bound => InPrelude(call, () => BindNumber(bound, scope))!.Node)];
        if (bounds.Any(bound => bound.Varies)) return;
        (Node holds, string needed) = domain.Name.Text switch
        {
            "positive" => (graph.Less(graph.Zero, x), "above 0"),
            "lower" => (graph.LessOrEqual(bounds[0], x), "at least {1}"),
            "binary" => (graph.Or(graph.Equal(x, graph.Zero), graph.Equal(x, graph.One)), "0 or 1"),
            _ => (graph.And(graph.LessOrEqual(bounds[0], x), graph.LessOrEqual(x, bounds[1])), "from {1} to {2}"),
        };
        checks.Require(holds, Rules.OutsideDomain, Where(source),
            $"The {formal} of {(preludeCall ?? call).Name.Text} must be {needed}, but it is {{0}} in {Source(call)}", [x, .. bounds]);
    }

    private void WarnIfUnconstrained(Function function, CallSyntax call, Node variate)
    {
        if (function.Syntax.Formals[0].Domain is not { } domain || checks.IsConditional || point.UnconstrainedName(variate) is not { } name)
            return;
        string constraint = domain.Name.Text switch { "between" => "between(0, 1)", "simplex" => "simplex", _ => "positive" };
        problems.Add(Rules.UnconstrainedSupport, Where(call.Arguments[0]),
            $"'{name}' is unconstrained, but {function.Name} has a bounded support, where Stein's identity fails. "
            + $"Declare it with ': {constraint}'.");
    }

    private T InPrelude<T>(CallSyntax call, Func<T> bind)
    {
        CallSyntax? outer = preludeCall;
        preludeCall ??= call;
        T result = bind();
        preludeCall = outer;
        return result;
    }
}
