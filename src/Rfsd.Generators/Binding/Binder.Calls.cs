using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

internal sealed partial class Binder
{
    private Value BindCall(CallSyntax call, Scope scope)
    {
        if (call.Binders.Count > 0) return BindReduction(call, scope);
        Value[] arguments = [.. call.Arguments.Select(argument => Bind(argument, scope))];
        if (arguments.Any(argument => argument is ErrorValue)) return ErrorValue.Instance;
        if (!scope.Functions.TryGetValue(call.Name.Text, out Function? function)) return CallPrimitive(call, arguments);
        return function.Scope.IsPrelude
            ? CallPrelude(function, call, arguments)
            : Bind(function.Syntax.Body, WithArguments(function, arguments));
    }

    private static Scope WithArguments(Function function, Value[] arguments) =>
        arguments.Select((value, k) => (value, k))
            .Aggregate(function.Scope, (scope, e) => scope.With(function.Syntax.Formals[e.k].Name.Text, e.value));

    private Value CallPrimitive(CallSyntax call, Value[] arguments)
    {
        string name = call.Name.Text;
        if (name == "pi") return new NumberValue(graph.Constant(Math.PI));
        if (name is "len" or "rows" or "cols" or "dot" || (Primitives.IsReduction(name) && arguments.Length == 1))
        {
            int? rank = name switch { "dot" => 1, "rows" or "cols" => 2, _ => null };
            ArrayValue?[] arrays = [.. arguments.Select((argument, k) => AsArray(argument, call.Arguments[k], rank))];
            if (arrays.Contains(null)) return ErrorValue.Instance;
            return name switch
            {
                "len" or "rows" => new NumberValue(Count(arrays[0]!), IsInteger: true),
                "cols" => new NumberValue(Columns(arrays[0]!, call.Arguments[0]), IsInteger: true),
                "dot" => ReduceElements("sum", call, arguments, pair => Times((NumberValue)pair[0], (NumberValue)pair[1])),
                _ => ReduceElements(name, call, arguments, element => element[0]),
            };
        }

        NumberValue[] numbers = [.. arguments.Select((argument, k) => AsNumber(argument, call.Arguments[k])).OfType<NumberValue>()];
        if (numbers.Length < arguments.Length) return ErrorValue.Instance;
        Node result = numbers.Length == 1
            ? graph.Call(Primitives.OfOneNumber[name], numbers[0].Node)
            : graph.Call(Primitives.OfTwoNumbers[name], numbers[0].Node, numbers[1].Node);
        return new NumberValue(result, name is "abs" or "min" or "max" && numbers.All(number => number.IsInteger));
    }

    private NumberValue Times(NumberValue a, NumberValue b) => new(graph.Multiply(a.Node, b.Node), a.IsInteger && b.IsInteger);

    private Node Columns(ArrayValue matrix, Expression source)
    {
        if (matrix.RaggedColumns is not { } columns) return Count((ArrayValue)matrix.At(matrix.From));
        checks.Require(graph.LessOrEqual(graph.Zero, columns), Rules.LengthMismatch, Where(source),
            $"The rows of '{matrix.Name}' differ in length, so it has no number of columns");
        return graph.Call(Op.Max, columns, graph.Zero);
    }
}
