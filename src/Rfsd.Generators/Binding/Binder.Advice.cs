using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators.Binding;

// Parameters whose declared constraint does not suit the function that they are passed to.
internal sealed partial class Binder
{
    private void AdviseConstraint(CallSyntax call, int place, ConstraintSyntax domain, Node argument, Expression source)
    {
        if (dialect != Dialect.Own || checks.IsConditional || point.UnconstrainedName(argument) is not { } name) return;
        string function = call.Name.Text;
        string constraint = domain.Name.Text switch
        {
            "between" => "between(0, 1)",
            "simplex" or "shares" => "simplex",
            "factor" => "cholesky_factor_corr",
            "covariance" => function.StartsWith("lkj", StringComparison.Ordinal) ? "corr_matrix" : "cov_matrix",
            _ => "positive",
        };
        if (place == 0 && function.EndsWith("_lpdf", StringComparison.Ordinal))
        {
            problems.Add(Rules.UnconstrainedSupport, source.Range,
                $"'{name}' is unconstrained, but {function} has a bounded support, where Stein's identity fails. "
                + $"Declare it with ': {constraint}'.");
        }
        else if (domain.Name.Text is "positive" or "covariance")
        {
            problems.Add(Rules.UnconstrainedScale, source.Range,
                $"'{name}' is unconstrained, but {function} is undefined unless it is positive. Declare it with ': {constraint}'.");
        }
    }

    private void AdviseMatrix(CallSyntax call, string domain, Operand operand)
    {
        Expression root = operand.Source is IndexSyntax index ? index.Target : operand.Source;
        if (root is not NameSyntax { Name.Text: string name } || (operand.Value as ArrayValue)?.Name != name) return;
        string? declared = point.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Constraint;
        string? needed = (domain, declared) switch
        {
            ("factor", "corr_matrix" or "cov_matrix") => "a Cholesky factor",
            ("covariance", "cholesky_factor_corr" or "cholesky_factor_cov") => "a symmetric matrix",
            _ => null,
        };
        if (needed is null) return;
        Report(Rules.WrongKind, operand.Source,
            $"'{name}' is a {declared}, but {call.Name.Text} takes {needed}. Change the constraint, or call the function for that kind.");
    }
}
