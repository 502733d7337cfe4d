namespace Rfsd.Generators.Diagnostics;

/// <summary>The keys under which a diagnostic tells a code fix what to do. Both projects compile this file.</summary>
internal static class DiagnosticProperties
{
    /// <summary>The text that should replace the diagnostic's span.</summary>
    public const string Replacement = "Replacement";
}
