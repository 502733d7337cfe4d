using Microsoft.CodeAnalysis;

namespace Rfsd.Generators.Diagnostics;

/// <summary>A diagnostic placed within the model's text, so that it stays valid when the class moves in its file.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, TextRange Range, string Message)
{
    public bool IsError => Rule.DefaultSeverity == DiagnosticSeverity.Error;
}

/// <summary>A problem after which nothing more can be said about the model.</summary>
internal sealed class FatalProblemException(DiagnosticDescriptor rule, TextRange range, string message) : Exception(message)
{
    public Problem Problem { get; } = new(rule, range, message);
}
