using Microsoft.CodeAnalysis;
using Rfsd.Generators.Library;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

// What to say about a name that is not known.
internal sealed partial class NameChecker
{
    private string? WhyUnknown(string name)
    {
        if (model.Statements.Any(statement => statement is not FunctionSyntax && statement.Name.Text == name))
            return "Declare it before this use.";
        return name.EndsWith(".Length", StringComparison.Ordinal) || name.EndsWith(".Count", StringComparison.Ordinal)
            ? "Write a length as len(x)."
            : null;
    }

    private string HowToDeclare(string name)
    {
        const string Declare = "Declare it with 'param' or 'let', or add it to the class as data.";
        return Signatures(name).Length > 0 ? $"{Declare} If the function is meant, give it arguments in parentheses." : Declare;
    }

    private static string HowToDefine(string name)
    {
        int cut = name.LastIndexOf('_');
        string suffix = name.Substring(cut + 1);
        string known = name.Substring(0, cut + 1) + (suffix is "cdf" or "ccdf" ? "l" + suffix : suffix.Replace("lup", "lp"));
        if (known == name || Prelude.IsHidden(known) || !Prelude.Overloads(known).Any()) return "Define it first with 'let'.";
        return suffix.EndsWith("cdf", StringComparison.Ordinal) ? $"Its log is {known}." : $"{known} differs from it by a constant.";
    }

    private void Unknown(DiagnosticDescriptor rule, Token token, string message, IEnumerable<string> known, string advice)
    {
        string? meant = Spelling.Slip(token.Text, known);
        problems.Add(rule, token.Range, $"{message} {(meant is null ? advice : $"Did you mean '{meant}'?")}", meant);
    }
}
