using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

// Arrays defined by 'let', recurrences among them.
internal sealed partial class Binder
{
    // The expression whose elements are being read, which is where a recurrence that reads ahead is at fault.
    private Expression? reading;

    private Value BindArray(LetSyntax let, Scope scope)
    {
        List<Variable> axes = [];
        foreach (BinderSyntax binder in let.Binders)
        {
            if (BindRange(binder, scope) is not { } axis) return ErrorValue.Instance;
            if (!axis.IsRectangular)
            {
                return Report(Rules.RaggedArray, axis.From.IsClosed ? binder.To : binder.From,
                    $"The range of '{axis.Name}' depends on another index. Use the full range, and a condition in the definition.");
            }

            axes.Add(axis);
            scope = scope.With(axis.Name, new NumberValue(graph.Index(axis), IsInteger: true));
        }

        RequireRoom(let.Name, axes.Select(graph.Count));

        // The kind of a recurrence is the narrowest that its own definition agrees with.
        (int firstCheck, int firstStep) = (checks.All.Count, steps);
        for ((bool integer, bool varies) = (true, false); ;)
        {
            Symbol symbol = new(let.Name.Text, axes.Count, varies);
            ArrayValue self = DefinedArrays.Over(
                symbol.Name, axes, indices => new NumberValue(ReadEarlier(symbol, axes, indices), integer));
            Scope inner = axes.Any(axis => axis.Name == symbol.Name) ? scope : scope.With(symbol.Name, self);
            if (checks.Within(axes, () => BindNumber(let.Body, inner)) is not { } body) return ErrorValue.Instance;
            if (symbol.Recurrence.Count == 0)
                return DefinedArrays.Define(graph, symbol.Name, axes, body, readOnce: model.Words[symbol.Name].Count() <= 2);
            if ((body.IsInteger || !integer) && (varies || !body.Node.Varies))
                return DefinedArrays.Stored(graph, symbol, axes, body with { IsInteger = integer });

            (integer, varies, steps) = (integer && body.IsInteger, varies || body.Node.Varies, firstStep);
            checks.Forget(firstCheck);
        }
    }

    private Node ReadEarlier(Symbol symbol, List<Variable> axes, Node[] indices)
    {
        Expression source = reading!;
        double? step = indices.Select((index, k) => LinearForm.Offset(graph, index, graph.Index(axes[k])))
            .Where(offset => offset != 0).DefaultIfEmpty(0).First();
        if (step >= 0 && !checks.IsDead)
        {
            Report(Rules.ReadsAhead, source,
                $"'{Source(source)}' reads {(step == 0 ? "the element being defined" : "a later element")}. "
                + $"Read only earlier ones, as in {symbol.Name}[i - 1].");
        }
        else if (step is null)
        {
            checks.Require(graph.Less(graph.FlatIndex(axes, indices), graph.FlatIndex(axes)), Rules.ReadsAhead, Where(source),
                $"{Source(source)} reads an element of '{symbol.Name}' that is not defined yet");
        }

        return DefinedArrays.Earlier(graph, symbol, axes, indices);
    }

    private void RequireRoom(Token name, IEnumerable<Node> sizes)
    {
        Node total = sizes.Aggregate(graph.Multiply);
        if (total.Op == Op.Length) return;
        checks.Require(graph.LessOrEqual(total, graph.Constant(Limits.Elements)), Rules.OutsideDomain, name.Range,
            $"'{name.Text}' would have {{0}} elements, and at most {Limits.Elements} are allowed", total);
    }
}
