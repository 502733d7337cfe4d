using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

internal sealed partial class Binder
{
    private readonly PointLayout point;

    private Value BindParameter(ParamSyntax parameter, Scope scope)
    {
        (string name, ConstraintSyntax? constraint) = (parameter.Name.Text, parameter.Constraint);
        string kind = constraint?.Name.Text ?? "";
        if (parameter.Shape.Count > Limits.Nesting) throw Limits.TooDeep(parameter.Shape[Limits.Nesting].Range);
        if (parameter.Shape.Count == 0 && kind is "ordered" or "positive_ordered" or "simplex")
        {
            problems.Add(Rules.ConstraintShape, constraint!.Range, $"'{kind}' applies to an array. Give '{name}' a size, as in {name}[K].");
            return ErrorValue.Instance;
        }

        List<Variable> axes = [];
        foreach (Expression source in parameter.Shape)
        {
            if (BindInteger(source, scope) is not { } size) return ErrorValue.Instance;
            int least = kind == "simplex" && axes.Count == parameter.Shape.Count - 1 ? 1 : 0;
            checks.Require(graph.LessOrEqual(graph.Constant(least), size), Rules.OutsideDomain, source.Range,
                $"The size of '{name}' must be at least {least}, but it is {{0}}", size);
            graph.AssumeNonNegative(size);
            axes.Add(graph.NewVariable(axes.Count == parameter.Shape.Count - 1 ? "k" : "i", graph.Zero, size));
        }

        if (axes.Count > 0) RequireRoom(parameter.Name, axes.Select(graph.Count));
        Node[] bounds = [.. (constraint?.Arguments ?? []).Select(bound => BindBound(bound, parameter, axes, scope)).OfType<Node>()];
        if (bounds.Length < constraint?.Arguments.Count) return ErrorValue.Instance;
        checks.Within(axes, () => RequireBounds(parameter, bounds));
        return point.Declare(
            name, kind, constraint is null ? null : string.Join(" ", constraint.Range.In(model.Text).Split()), axes, bounds);
    }

    // A bound is a number, or an array of the parameter's shape.
    private Node? BindBound(Expression source, ParamSyntax parameter, List<Variable> axes, Scope scope)
    {
        Value value = Bind(source, scope);
        if (value is not ArrayValue || axes.Count == 0) return AsNumber(value, source)?.Node;
        if (AsArray(value, source, axes.Count) is null) return null;
        for (int k = 0; k < axes.Count; k++)
        {
            (ArrayValue array, Variable axis) = ((ArrayValue)value, axes[k]);
            value = checks.Within([.. axes.Take(k)], () =>
            {
                checks.Require(graph.Equal(Count(array), axis.To), Rules.LengthMismatch, source.Range,
                    $"The bound {Source(source)} has {{0}} elements, but '{parameter.Name.Text}' has {{1}}", Count(array), axis.To);
                return array.At(graph.Add(graph.Index(axis), array.From));
            });
        }

        return ((NumberValue)value).Node;
    }

    private void RequireBounds(ParamSyntax parameter, Node[] bounds)
    {
        for (int k = 0; k < bounds.Length; k++)
        {
            if (bounds[k].Varies || bounds[k].Op == Op.Constant || bounds[k].IsInt) continue;
            Node finite = graph.LessOrEqual(graph.Call(Op.Abs, bounds[k]), graph.Constant(double.MaxValue));
            checks.Require(finite, Rules.OutsideDomain, parameter.Constraint!.Arguments[k].Range,
                $"A bound of '{parameter.Name.Text}' must be finite, but it is {{0}}", bounds[k]);
        }

        if (bounds is [{ Varies: false }, { Varies: false }])
        {
            checks.Require(graph.Less(bounds[0], bounds[1]), Rules.OutsideDomain, parameter.Constraint!.Range,
                $"The lower bound of '{parameter.Name.Text}' must be below the upper, but they are {{0}} and {{1}}", bounds);
        }
    }
}
