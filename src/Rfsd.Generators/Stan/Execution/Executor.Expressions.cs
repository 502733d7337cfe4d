using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

internal sealed partial class Executor
{
    private Term Evaluate(Expr expression) => Exact(EvaluateSummand(expression));

    /// <summary>Evaluates an expression that may lack a constant, since that does no harm where it stands.</summary>
    private Term EvaluateSummand(Expr expression)
    {
        CountStep(expression.Range);
        return DeepCall.Run(() => expression switch
        {
            NumberExpr number => terms.Make(number.IsInteger ? StanType.Int : StanType.Real, [], graph.Constant(number.Value)),
            VariableExpr variable => here[variable.Local],
            UnaryExpr unary => EvaluateUnary(unary),
            BinaryExpr { Operator: "&&" or "||" } logical => EvaluateLogical(logical),
            BinaryExpr binary => Operate(binary, EvaluateSummand(binary.Left), EvaluateSummand(binary.Right)),
            ConditionalExpr conditional => EvaluateConditional(conditional),
            IndexExpr index => EvaluateIndex(index),
            ListExpr list => EvaluateList(list),
            CallExpr call => NotVoid(EvaluateCall(call), call),
            UnsupportedExpr unsupported => throw Unsupported(unsupported.Range, unsupported.Feature),
            FunctionExpr function => throw Unsupported(function.Range, $"Passing the function '{function.Name}' here is"),
            _ => throw Error(Rules.WrongKind, expression.Range, $"{Quoted(expression.Range)} is not a value."),
        });
    }

    private Term NotVoid(Term result, CallExpr call) =>
        result.Type.Kind == Kind.Void ? throw Error(Rules.WrongKind, call.Range, $"'{call.Name.Text}' returns nothing.") : result;

    // Which constants Stan leaves out differs between its versions, and here they would change the shape of the density.
    private static Term Exact(Term term) => term.Unnormalised is not { } call
        ? term
        : throw new FatalProblemException(Rules.Unsupported, call,
            "A _lupdf or _lupmf function is supported only as a term of the target, but more is done with this one. "
            + "Call the _lpdf or _lpmf function.");

    private Node EvaluateInteger(Expr expression)
    {
        Term term = Evaluate(expression);
        return term.Type == StanType.Int ? term.Element : throw WrongType(expression.Range, term, "an int");
    }

    private Node EvaluateCondition(Expr expression)
    {
        Term term = Evaluate(expression);
        return term.Rank == 0 ? graph.IsNonZero(term.Element) : throw WrongType(expression.Range, term, "a number");
    }

    private Term EvaluateUnary(UnaryExpr unary)
    {
        if (unary.Operator == "!") return terms.Truth(graph.Not(EvaluateCondition(unary.Operand)));
        Term operand = EvaluateSummand(unary.Operand);
        if (unary.Operator == "+") return operand;
        if (unary.Operator == "-") return operand with { Element = graph.Negate(operand.Element) };
        bool canTranspose = operand.Rank > 0 && operand.Type.Arrays == 0;
        if (!canTranspose) throw WrongType(unary.Operand.Range, operand, "a vector or a matrix");
        return terms.Transpose(Exact(operand));
    }

    private Term EvaluateLogical(BinaryExpr logical)
    {
        bool both = logical.Operator == "&&";
        Node left = EvaluateCondition(logical.Left);
        Node goesOn = both ? left : graph.Not(left);
        if (goesOn == graph.False) return terms.Truth(left);
        Node right = Where(goesOn, () => EvaluateCondition(logical.Right));
        return terms.Truth(both ? graph.And(left, right) : graph.Or(left, right));
    }

    private Term EvaluateConditional(ConditionalExpr conditional)
    {
        Node condition = EvaluateCondition(conditional.Condition);
        Term then = Where(condition, () => EvaluateSummand(conditional.Then));
        Term otherwise = Where(graph.Not(condition), () => EvaluateSummand(conditional.Else));
        if (then.Type.Promoted != otherwise.Type.Promoted)
            throw WrongType(conditional.Else.Range, otherwise, then.Type.ToString());
        return Choose(condition, then, otherwise, conditional.Range);
    }

    private Term Choose(Node condition, Term then, Term otherwise, TextRange range)
    {
        for (int axis = 0; condition.Varies && axis < then.Rank; axis++)
        {
            RequireEqual(terms.Count(then, axis), terms.Count(otherwise, axis), range,
                "A condition on parameters chooses between sizes of {0} and {1}, which is not supported");
        }

        return terms.Choose(condition, then, otherwise);
    }

    private Term EvaluateList(ListExpr list)
    {
        Term[] items = [.. list.Items.Select(Evaluate)];
        if (items.Length == 0) return terms.Unset(StanType.RowVector, [graph.Zero]);
        Term first = items[0];
        for (int k = 1; k < items.Length; k++)
        {
            if (items[k].Type.Promoted != first.Type.Promoted)
                throw WrongType(list.Items[k].Range, items[k], first.Type.ToString());
            RequireSameShape(items[k], first, list.Items[k].Range, list.Items[0].Range);
        }

        StanType element = items.All(item => item.Type == first.Type) ? first.Type : first.Type.Promoted;
        if (list.IsArray) return terms.Stack(element with { Arrays = element.Arrays + 1 }, items);
        if (first.Rank > 0 && element != StanType.RowVector)
            throw WrongType(list.Items[0].Range, first, "a number or a row_vector");
        return terms.Stack(first.Rank == 0 ? StanType.RowVector : StanType.Matrix, items);
    }

    private void RequireSameShape(Term a, Term b, TextRange first, TextRange second)
    {
        for (int axis = 0; axis < a.Rank; axis++)
        {
            string where = a.Rank == 1 ? "" : FormattableString.Invariant($" in dimension {axis + 1}");
            RequireEqual(terms.Count(a, axis), terms.Count(b, axis), first, here.Call.Site is null
                ? $"The sizes differ{where}: {Source(first)} has {{0}} elements, and {Source(second)} has {{1}}"
                : $"The sizes in {Source(first)} do not fit: one is {{0}}, and another {{1}}");
        }
    }
}
