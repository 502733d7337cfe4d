using Microsoft.CodeAnalysis;

namespace Rfsd.Generators.Diagnostics;

/// <summary>A diagnostic placed within the model's text, so that it stays valid when the class moves.</summary>
/// <param name="Rule">The rule that is broken.</param>
/// <param name="Range">The characters to underline.</param>
/// <param name="Message">What is wrong, and what to do.</param>
/// <param name="Replacement">The text that should stand in the range, if that is certain.</param>
internal sealed record Problem(DiagnosticDescriptor Rule, TextRange Range, string Message, string? Replacement = null)
{
    public bool IsError => Rule.DefaultSeverity == DiagnosticSeverity.Error;
}

/// <summary>A problem after which nothing more can be said about the model.</summary>
internal sealed class FatalProblemException(
    DiagnosticDescriptor rule, TextRange range, string message, string? replacement = null) : Exception(message)
{
    public Problem Problem { get; } = new(rule, range, message, replacement);
}
