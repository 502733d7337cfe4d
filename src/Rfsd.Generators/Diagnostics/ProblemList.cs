using Microsoft.CodeAnalysis;

namespace Rfsd.Generators.Diagnostics;

/// <summary>The problems of one model. A mistake in a function is reported once, however often it is called.</summary>
internal sealed class ProblemList
{
    private const int MostErrors = 100;
    private readonly List<Problem> problems = [];
    private readonly HashSet<(string Id, TextRange Range)> seen = [];
    private int errors;

    public IReadOnlyList<Problem> All => problems;

    public bool HasErrors => errors > 0;

    public bool IsFull => errors >= MostErrors;

    public void Add(DiagnosticDescriptor rule, TextRange range, string message, string? replacement = null) =>
        Add(new Problem(rule, range, message, replacement));

    public void Add(Problem problem)
    {
        if (IsFull || !seen.Add((problem.Rule.Id, problem.Range))) return;
        problems.Add(problem);
        if (problem.IsError) errors++;
    }
}
