using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

internal sealed partial class Binder
{
    private Value BindUnary(UnarySyntax unary, Scope scope)
    {
        if (unary.Operator == "!")
            return BindCondition(unary.Operand, scope) is { } test ? new ConditionValue(graph.Not(test)) : ErrorValue.Instance;
        if (BindNumber(unary.Operand, scope) is not { } number) return ErrorValue.Instance;
        return unary.Operator == "-" ? number with { Node = graph.Negate(number.Node) } : number;
    }

    private Value BindBinary(BinarySyntax binary, Scope scope)
    {
        NumberValue? left = BindNumber(binary.Left, scope), right = BindNumber(binary.Right, scope);
        if (left is null || right is null) return ErrorValue.Instance;
        (Node a, Node b, bool integers) = (left.Node, right.Node, left.IsInteger && right.IsInteger);
        return binary.Operator switch
        {
            "+" => new NumberValue(graph.Add(a, b), integers),
            "-" => new NumberValue(graph.Subtract(a, b), integers),
            "*" => new NumberValue(graph.Multiply(a, b), integers),
            "/" => new NumberValue(graph.Divide(a, b)),
            "^" => new NumberValue(graph.Call(Op.Pow, a, b)),
            "<" => new ConditionValue(graph.Less(a, b)),
            ">" => new ConditionValue(graph.Less(b, a)),
            "<=" => new ConditionValue(graph.LessOrEqual(a, b)),
            ">=" => new ConditionValue(graph.LessOrEqual(b, a)),
            "==" => new ConditionValue(graph.Equal(a, b)),
            _ => new ConditionValue(graph.Not(graph.Equal(a, b))),
        };
    }

    private Value BindLogical(BinarySyntax logical, Scope scope)
    {
        bool both = logical.Operator == "&&";
        if (BindCondition(logical.Left, scope) is not { } left) return ErrorValue.Instance;
        if (Assuming(left, both, () => BindCondition(logical.Right, scope)) is not { } right) return ErrorValue.Instance;
        return new ConditionValue(both ? graph.And(left, right) : graph.Or(left, right));
    }

    private Value BindConditional(ConditionalSyntax conditional, Scope scope)
    {
        if (BindCondition(conditional.Condition, scope) is not { } condition) return ErrorValue.Instance;
        NumberValue? then = Assuming(condition, true, () => BindNumber(conditional.Then, scope));
        NumberValue? otherwise = Assuming(condition, false, () => BindNumber(conditional.Else, scope));
        if (then is null || otherwise is null) return ErrorValue.Instance;
        return new NumberValue(graph.Select(condition, then.Node, otherwise.Node), then.IsInteger && otherwise.IsInteger);
    }

    // In 'i > 0 && x > 0 ? y[i - 1] : 0' the part on data still excuses the index.
    private T Assuming<T>(Node condition, bool holds, Func<T> bind, int depth = 0) =>
        condition.Varies && condition.Op == (holds ? Op.And : Op.Or) && depth < 4
            ? Assuming(condition.Args[0], holds, () => Assuming(condition.Args[1], holds, bind, depth + 1), depth + 1)
            : checks.Assuming(holds ? condition : graph.Not(condition), bind);

    private Node? BindCondition(Expression expression, Scope scope)
    {
        Value value = Bind(expression, scope);
        if (value is ConditionValue condition) return condition.Node;
        if (value is NumberValue { IsInteger: true } flag) return graph.Not(graph.Equal(flag.Node, graph.Zero));
        if (value is not ErrorValue)
            Report(Rules.WrongKind, expression,
                $"'{Source(expression)}' is not a condition. Compare a number with another, as in 'x > 0'.");
        return null;
    }
}
