using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

// The '~' statement, and truncation.
internal sealed partial class Executor
{
    private void RunTilde(TildeStmt tilde)
    {
        CallExpr call = tilde.Call;
        string family = call.Name.Text;
        Term[] arguments = [.. call.Arguments.Select(EvaluateArgument)];
        string[] kinds = arguments[0].Type.HoldsInts ? ["_lpmf", "_lpdf", "_log"] : ["_lpdf", "_lpmf", "_log"];
        string kind = kinds.FirstOrDefault(suffix => IsDefined(family + suffix)) ?? throw Missing(call.Name with { Text = family + kinds[0] });
        string name = family + (kind == "_log" ? kind : kind.Replace("_lp", "_lup"));
        Term density = CallByName(name, call.Range, arguments, [.. call.Arguments.Select(source => source.Range)]);
        if (density.Rank > 0) throw WrongType(call.Range, density, "a real");

        // Stan drops a built-in density of data alone, even one of zero.
        if (density.Element.Varies || program.Functions.Contains(family + kind) || Path.Varies) AddToTarget(density.Element);
        if (tilde.Lower is not null || tilde.Upper is not null) Truncate(tilde, arguments, isDiscrete: arguments[0].Type.HoldsInts && kind != "_lpdf");
    }

    private void Truncate(TildeStmt tilde, Term[] arguments, bool isDiscrete)
    {
        string family = tilde.Call.Name.Text;
        Term? lower = TruncationBound(tilde.Lower);
        Term? upper = TruncationBound(tilde.Upper);
        Term outcome = arguments[0];
        if (outcome.Rank > 1) throw Error(Rules.WrongKind, tilde.Range, "Only a distribution of numbers can be truncated.");
        ForEach(outcome.Shape, at =>
        {
            Node y = terms.At(outcome, at);
            Node isAbove = lower is null ? graph.True : graph.LessOrEqual(lower.Element, y);
            Node isBelow = upper is null ? graph.True : graph.LessOrEqual(y, upper.Element);
            Require(graph.And(isAbove, isBelow), Rules.OutsideDomain, tilde.Range,
                $"{Source(tilde.Call.Arguments[0].Range)} holds {{0}}, which is outside its truncation", y);
        });

        // The lower bound of a count is one of its values.
        if (lower is not null && isDiscrete) lower = lower with { Element = graph.Subtract(lower.Element, graph.One) };
        Term[] parameters = [.. arguments.Skip(1)];
        bool isOwn = Suffixes.Spellings(family + (upper is null ? "_lccdf" : "_lcdf")).Any(program.Functions.Contains);
        Term? list = isOwn ? null : parameters.FirstOrDefault(parameter => parameter.Rank > 0);
        ForEach(list?.Shape ?? [], at =>
        {
            Term[] own = list is null ? parameters : [.. parameters.Select(parameter => ElementOf(parameter, at))];
            Node mass = LogMass(bound => Tail("_lcdf", bound, own), bound => Tail("_lccdf", bound, own), lower, upper);
            Node copies = list is null && outcome.Rank > 0 ? terms.Count(outcome, 0) : graph.One;
            AddToTarget(graph.Negate(graph.Multiply(copies, mass)));
        });

        Node Tail(string suffix, Term bound, Term[] own) => Exists(family + suffix)
            ? CallByName(family + suffix, tilde.Range, [bound, .. own]).Element
            : throw Missing(tilde.Call.Name with { Text = family + suffix });
    }

    private Node LogMass(Func<Term, Node> below, Func<Term, Node> above, Term? lower, Term? upper)
    {
        if (lower is null) return below(upper!);
        if (upper is null) return above(lower);
        Node top = below(upper);
        return graph.Add(top, graph.Call(Op.Log1mExp, graph.Subtract(below(lower), top)));
    }

    private Term? TruncationBound(Expr? source)
    {
        Term? bound = source is null ? null : Evaluate(source);
        return bound is null or { Rank: 0 } ? bound : throw WrongType(source!.Range, bound, "a number");
    }

    private Term ElementOf(Term list, Node[] at) => terms.Make(list.Type.HoldsInts ? StanType.Int : StanType.Real, [], terms.At(list, at));
}
