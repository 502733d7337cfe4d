using System.Runtime.CompilerServices;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

/// <summary>Checks every name and call in the text, in functions that are never called too. The binder relies on it.</summary>
internal sealed class NameChecker(ModelSyntax model, IReadOnlyDictionary<string, DataMember> data, ProblemList problems)
{
    private readonly HashSet<string> values = [], used = [];
    private readonly List<string> locals = [];
    private readonly Dictionary<string, FunctionSyntax> functions = [];
    private string? defining;

    public void Check()
    {
        foreach (Statement statement in model.Statements) Check(statement);
        Check(model.Density);

        List<ParamSyntax> parameters = [.. model.Statements.OfType<ParamSyntax>()];
        if (parameters.Count == 0)
            problems.Add(Rules.NoParameters, model.Density.Range, "The model has no parameters. Declare one first, as in 'param x;'.");

        // A misspelt use is an error already, and would only add a warning here.
        if (problems.HasErrors) return;
        foreach (Token name in parameters.Select(parameter => parameter.Name).Where(name => !used.Contains(name.Text)))
            problems.Add(Rules.UnusedParameter, name.Range, $"The parameter '{name.Text}' is never used. Give it a prior, or remove it.");
    }

    private void Check(Statement statement)
    {
        bool isNew;
        switch (statement)
        {
            case FunctionSyntax function:
                defining = function.Name.Text;
                WithLocals([.. function.Formals.Select(formal => formal.Name)], function.Body);
                isNew = !functions.ContainsKey(defining);
                (functions[defining], defining) = (function, null);
                break;
            case LetSyntax let:
                CheckBinders(let.Binders, let.Body, let.Binders.Count > 0 ? let.Name.Text : null);
                isNew = values.Add(let.Name.Text);
                break;
            default:
                ParamSyntax parameter = (ParamSyntax)statement;
                foreach (Expression size in parameter.Shape) Check(size);
                if (parameter.Constraint is { } constraint) Check(constraint);
                isNew = values.Add(parameter.Name.Text);
                break;
        }

        if (!isNew) Duplicate(statement.Name);
    }

    private void Check(ConstraintSyntax constraint)
    {
        string name = constraint.Name.Text;
        if (Primitives.Constraints.TryGetValue(name, out string[]? formals))
        {
            CheckCount(name, [formals], constraint.Arguments.Count, constraint.Range);
        }
        else
        {
            string advice = Spelling.Suggest(
                name, Primitives.Constraints.Keys, $"Use one of {string.Join(", ", Primitives.Constraints.Keys)}.");
            problems.Add(Rules.UnknownConstraint, constraint.Name.Range, $"There is no constraint '{name}'. {advice}");
        }

        foreach (Expression argument in constraint.Arguments) Check(argument);
    }

    private void Check(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (expression is NameSyntax name) CheckName(name.Name);
        if (expression is CallSyntax call) CheckCall(call);
        IEnumerable<Expression> children = expression switch
        {
            UnarySyntax unary => [unary.Operand],
            BinarySyntax binary => [binary.Left, binary.Right],
            ConditionalSyntax conditional => [conditional.Condition, conditional.Then, conditional.Else],
            IndexSyntax index => [index.Target, .. index.Indices],
            CallSyntax { Binders.Count: 0 } plain => plain.Arguments,
            _ => [],
        };
        foreach (Expression child in children) Check(child);
    }

    private void CheckName(Token token)
    {
        string name = token.Text;
        if (locals.Contains(name)) return;
        if (values.Contains(name))
        {
            used.Add(name);
        }
        else if (data.TryGetValue(name, out DataMember? member))
        {
            if (member.Shape != DataShape.Unsupported) return;
            problems.Add(Rules.UnsupportedData, token.Range,
                $"'{name}' has the type {member.TypeName}, which a model cannot read. Use double or int, or an array, list or matrix of them.");
        }
        else if (name != "pi" && !problems.IsFull)
        {
            string advice = model.Statements.Any(statement => statement is not FunctionSyntax && statement.Name.Text == name)
                ? "Declare it before this use."
                : Signatures(name).Length > 0 ? "It is a function, so give it arguments in parentheses."
                : Spelling.Suggest(
                    name, [.. locals, .. values, .. data.Keys], "Declare it with 'param' or 'let', or add it to the class as data.");
            problems.Add(Rules.UnknownName, token.Range, $"The name '{name}' is not known here. {advice}");
        }
    }

    private void CheckCall(CallSyntax call)
    {
        string name = call.Name.Text;
        if (name == defining)
        {
            problems.Add(Rules.Recursion, call.Name.Range, $"'{name}' calls itself. Write a recurrence as an array: let v[i in 0..n] = ….");
        }
        else if (Signatures(name).Length == 0)
        {
            if (problems.IsFull) return;
            string advice = values.Contains(name) || data.ContainsKey(name)
                ? "Index an array with square brackets, and multiply with '*'."
                : Spelling.Suggest(
                    name, [.. functions.Keys, .. Prelude.Scope.Functions.Keys, .. Primitives.FunctionNames], "Define it first with 'let'.");
            problems.Add(Rules.UnknownFunction, call.Name.Range, $"There is no function '{name}'. {advice}");
        }
        else if (call.Binders.Count == 0)
        {
            CheckCount(name, Signatures(name), call.Arguments.Count, call.Range);
        }
        else if (!Primitives.IsReduction(name) || functions.ContainsKey(name))
        {
            problems.Add(Rules.Syntax, call.Binders[0].Name.Range, $"'{name}' takes no range. Only sum and log_sum_exp do.");
        }
        else if (call.Arguments.Count != 1)
        {
            problems.Add(Rules.ArgumentCount, call.Range, $"'{name}' takes one term after its range. Write {name}(i in 0..n, term).");
        }
        else
        {
            CheckBinders(call.Binders, call.Arguments[0], null);
        }
    }

    private void CheckBinders(IReadOnlyList<BinderSyntax> binders, Expression body, string? self)
    {
        if (binders.Count > Limits.Nesting) throw Limits.TooDeep(binders[Limits.Nesting].Name.Range);
        int outer = locals.Count;
        foreach (BinderSyntax binder in binders)
        {
            Check(binder.From);
            Check(binder.To);
            locals.Add(binder.Name.Text);
        }

        locals.RemoveRange(outer, binders.Count);
        if (self is not null) locals.Add(self);
        WithLocals([.. binders.Select(binder => binder.Name)], body);
        if (self is not null) locals.RemoveAt(outer);
    }

    private void WithLocals(Token[] names, Expression body)
    {
        HashSet<string> seen = [];
        foreach (Token name in names.Where(name => !seen.Add(name.Text))) Duplicate(name);
        locals.AddRange(names.Select(name => name.Text));
        Check(body);
        locals.RemoveRange(locals.Count - names.Length, names.Length);
    }

    private void CheckCount(string name, string[][] signatures, int count, TextRange range)
    {
        if (signatures.Any(signature => signature.Length == count)) return;
        string forms = string.Join(
            " or ", signatures.Select(formals => formals.Length == 0 ? name : $"{name}({string.Join(", ", formals)})"));
        problems.Add(Rules.ArgumentCount, range, $"'{name}' does not take {count} argument{(count == 1 ? "" : "s")}. Write {forms}.");
    }

    private string[][] Signatures(string name) =>
        functions.TryGetValue(name, out FunctionSyntax? own) ? [Formals(own)]
        : Prelude.Scope.Functions.TryGetValue(name, out Function? shared) ? [Formals(shared.Syntax)]
        : Primitives.Signatures(name);

    private static string[] Formals(FunctionSyntax function) => [.. function.Formals.Select(formal => formal.Name.Text)];

    private void Duplicate(Token name) =>
        problems.Add(Rules.Duplicate, name.Range, $"'{name.Text}' is already declared. Choose another name.");
}
