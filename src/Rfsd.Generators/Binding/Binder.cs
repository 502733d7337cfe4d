using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

/// <summary>Turns syntax into the graph: checks kinds and shapes, expands functions, and collects the checks on data.</summary>
internal sealed partial class Binder
{
    private readonly ModelSyntax model;
    private readonly GraphBuilder graph;
    private readonly ProblemList problems;
    private readonly DataChecks checks;
    private readonly MemberValues members;
    private int steps;

    // While a prelude function is expanded, its problems belong to this call in the user's text.
    private CallSyntax? preludeCall;

    private Binder(ModelSyntax model, Dictionary<string, DataMember> data, GraphBuilder graph, ProblemList problems)
    {
        (this.model, this.graph, this.problems) = (model, graph, problems);
        checks = new DataChecks(graph, problems);
        members = new MemberValues(graph, data);
        point = new PointLayout(graph);
    }

    /// <summary>The model's graph, or null if it has errors.</summary>
    public static ModelGraph? Bind(ModelSyntax model, IEnumerable<DataMember> data, GraphBuilder graph, ProblemList problems)
    {
        Dictionary<string, DataMember> byName = data.ToDictionary(member => member.Name);
        new NameChecker(model, byName, problems).Check();
        return problems.HasErrors ? null : new Binder(model, byName, graph, problems).BindModel();
    }

    private ModelGraph? BindModel()
    {
        Scope scope = Prelude.Scope;
        foreach (Statement statement in model.Statements)
        {
            scope = statement switch
            {
                FunctionSyntax function => scope.With(function),
                LetSyntax let => scope.With(let.Name.Text, let.Binders.Count > 0 ? BindArray(let, scope) : BindLet(let, scope)),
                _ => scope.With(statement.Name.Text, BindParameter((ParamSyntax)statement, scope)),
            };
        }

        Value density = Bind(model.Density, scope);
        if (density is ConditionValue)
            Report(Rules.WrongKind, model.Density, "The log density must be a number, but this is a condition. Write 'condition ? a : b'.");
        NumberValue? number = AsNumber(density, model.Density);
        if (number is null || problems.HasErrors) return null;
        return new ModelGraph(members.Used, checks.All, point.Parameters, graph.Add(number.Node, point.LogJacobian));
    }

    private Value BindLet(LetSyntax let, Scope scope)
    {
        Value value = Bind(let.Body, scope);
        if (value is NumberValue number) GraphBuilder.Named(number.Node, let.Name.Text);
        return value;
    }

    private Value Bind(Expression expression, Scope scope)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++steps > Limits.Nodes || graph.NodeCount > 4 * Limits.Nodes)
        {
            throw new FatalProblemException(Rules.TooLarge, Where(expression),
                $"The model has more than {Limits.Nodes} nodes once its functions are expanded. Name repeated calls with 'let', or use a sum.");
        }

        return expression switch
        {
            NumberSyntax number => new NumberValue(graph.Constant(number.Value), number.IsInteger),
            NameSyntax name => BindName(name.Name.Text, scope),
            UnarySyntax unary => BindUnary(unary, scope),
            BinarySyntax { Operator: "&&" or "||" } logical => BindLogical(logical, scope),
            BinarySyntax binary => BindBinary(binary, scope),
            ConditionalSyntax conditional => BindConditional(conditional, scope),
            IndexSyntax index => BindIndex(index, scope),
            _ => BindCall((CallSyntax)expression, scope),
        };
    }

    private Value BindName(string name, Scope scope) =>
        scope.Values.TryGetValue(name, out Value? value) ? value
        : (scope.IsPrelude ? null : members.Find(name)) ?? new NumberValue(graph.Constant(Math.PI));

    private NumberValue? BindNumber(Expression expression, Scope scope) => AsNumber(Bind(expression, scope), expression);

    private NumberValue? AsNumber(Value value, Expression source)
    {
        if (value is ConditionValue condition) return new NumberValue(graph.Select(condition.Node, graph.One, graph.Zero), IsInteger: true);
        if (value is ArrayValue)
            Report(Rules.WrongKind, source,
                $"'{Source(source)}' is an array, but a number is needed. Index it, or reduce it with sum or dot.");
        return value as NumberValue;
    }

    private ArrayValue? AsArray(Value value, Expression source, int? rank = null)
    {
        if (value is ArrayValue array && (rank ?? array.Rank) == array.Rank) return array;
        string needed = rank switch { 1 => "a vector", 2 => "a matrix", _ => "an array" };
        string found = value is ArrayValue other ? $"has {other.Rank} {(other.Rank == 1 ? "index" : "indices")}" : "is not an array";
        if (value is not ErrorValue) Report(Rules.WrongKind, source, $"'{Source(source)}' {found}. Pass {needed} here.");
        return null;
    }

    /// <summary>Binds an index or a size.</summary>
    private Node? BindInteger(Expression expression, Scope scope)
    {
        NumberValue? number = BindNumber(expression, scope);
        if (number is null || number is { IsInteger: true, Node.Varies: false }) return number?.Node;
        if (number.Node.Varies)
            Report(Rules.DependsOnParameter, expression,
                $"'{Source(expression)}' depends on a parameter. Compute indices and sizes from data alone.");
        else
            Report(Rules.NotAnInteger, expression,
                $"'{Source(expression)}' is a real number. Build indices and sizes from int data with +, - and *.");
        return null;
    }

    private TextRange Where(Expression expression) => (preludeCall ?? expression).Range;

    private string Source(Expression expression) => DataChecks.Escape(Where(expression).In(model.Text));

    private ErrorValue Report(DiagnosticDescriptor rule, Expression expression, string message)
    {
        problems.Add(rule, Where(expression), message);
        return ErrorValue.Instance;
    }
}
