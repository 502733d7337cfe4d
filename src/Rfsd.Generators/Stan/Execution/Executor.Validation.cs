using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

// The constraints that are declared on data and on transformed variables. Stan checks them, and does not transform.
internal sealed partial class Executor
{
    private const string Factor = "zeros above a positive diagonal";

    private static readonly Dictionary<string, string> Demands = new()
    {
        ["simplex"] = "elements that are at least 0 and add up to 1",
        ["ordered"] = "increasing elements",
        ["positive_ordered"] = "increasing elements that are at least 0",
        ["unit_vector"] = "a length of 1",
        ["sum_to_zero_vector"] = "a total of 0",
        ["sum_to_zero_matrix"] = "rows and columns that add up to 0",
        ["row_stochastic_matrix"] = "a simplex in each row",
        ["column_stochastic_matrix"] = "a simplex in each column",
        ["cov_matrix"] = "a symmetric, positive definite matrix",
        ["corr_matrix"] = "a symmetric, positive definite matrix with a diagonal of ones",
        ["cholesky_factor_cov"] = Factor,
        ["cholesky_factor_corr"] = Factor + ", and rows of length 1",
    };

    private void Validate(DeclareStmt declaration)
    {
        Term value = here[declaration.Local];
        ValidateBound(declaration, value, "lower");
        ValidateBound(declaration, value, "upper");
        SizedType type = declaration.Type!;
        if (!Demands.TryGetValue(type.Keyword, out string? demand)) return;
        ForEach([.. value.Shape.Take(type.Type.Arrays)], at =>
        {
            Node[] shape = [.. value.Shape.Skip(at.Length)];
            Term block = terms.Make(type.Type with { Arrays = 0 }, shape, rest => terms.At(value, [.. at, .. rest]));
            Term isValid = CallByName($"is_{type.Keyword}__", declaration.Range, [block]);
            Require(graph.IsNonZero(isValid.Element), Rules.OutsideDomain, declaration.Range,
                $"{ElementName(declaration.Local.Name, at.Length, 0)} is no {type.Keyword}, which needs {demand}",
                [.. at.Select(FromOne)]);
        });
    }

    private void ValidateBound(DeclareStmt declaration, Term value, string which)
    {
        string name = declaration.Local.Name;
        if (Bound(declaration.Type!, which, name, value.Axes) is not { } limit) return;
        bool isLower = which == "lower";
        if (isLower && limit.Is(0) && value.Element is { Varies: true, Sign: not Sign.Any }) return;
        ForEach(value.Shape, at =>
        {
            Node x = terms.At(value, at);
            Node bound = graph.Substitute(limit, value.Axes, at);
            Node holds = isLower ? graph.LessOrEqual(bound, x) : graph.LessOrEqual(x, bound);
            Require(holds, Rules.OutsideDomain, declaration.Range,
                $"{ElementName(name, at.Length, 2)} is {{0}}, but must be {(isLower ? "at least" : "at most")} {{1}}",
                [x, bound, .. at.Select(FromOne)]);
        });
    }

    /// <summary>Runs something for each element of a shape, and sums what it adds to the target.</summary>
    private void ForEach(Node[] shape, Action<Node[]> body)
    {
        Variable[] axes = graph.Axes(shape);
        RunOver(axes, () => body(graph.Indices(axes)));
    }

    private void RunOver(Variable[] axes, Action body)
    {
        Context inner = Inside(here.Call, here.Values, () => checks.Within(axes, body));
        AddToTarget(graph.Sum(axes, inner.Added));
    }

    private Node FromOne(Node index) => graph.Add(index, graph.One);

    private static string ElementName(string name, int rank, int firstHole) =>
        rank == 0 ? $"'{name}'" : $"{name}[{string.Join(", ", Enumerable.Range(firstHole, rank).Select(hole => $"{{{hole}}}"))}]";
}
