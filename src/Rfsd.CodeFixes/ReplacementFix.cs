using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.CodeFixes;

/// <summary>Corrects a model's text where the generator is certain of what was meant.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ReplacementFix))]
[Shared]
public sealed class ReplacementFix : CodeFixProvider
{
    // Each kind of string literal writes these in its own way. Everything else stands for itself in all of them.
    private static readonly char[] NeedEscapes = ['"', '\\', '\r', '\n'];

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["RFSD001", "RFSD004", "RFSD005", "RFSD006"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            diagnostic.Properties.TryGetValue(DiagnosticProperties.Replacement, out string? replacement);
            if (replacement is null || replacement.IndexOfAny(NeedEscapes) >= 0) continue;

            TextChange change = new(diagnostic.Location.SourceSpan, replacement);
            string title = replacement.Length == 0 ? "Remove it" : $"Change to '{replacement}'";
            CodeAction action = CodeAction.Create(
                title, cancellation => ApplyAsync(context.Document, change, cancellation), equivalenceKey: title);
            context.RegisterCodeFix(action, diagnostic);
        }

        return Task.CompletedTask;
    }

    private static async Task<Document> ApplyAsync(Document document, TextChange change, CancellationToken cancellation)
    {
        SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        return document.WithText(text.WithChanges(change));
    }
}
