using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Discovery;

/// <summary>Finds characters of a model's text in the C# source, through concatenations and named constants.</summary>
internal sealed record LiteralMap(ExpressionSyntax Whole, EquatableArray<(ExpressionSyntax Source, int Length)> Pieces)
{
    private const int MostPieces = 10_000;

    public static LiteralMap Of(ExpressionSyntax argument, SemanticModel model, CancellationToken cancellation)
    {
        List<(ExpressionSyntax, int)> pieces = [];
        Stack<ExpressionSyntax> pending = new([argument]);
        while (pending.Count > 0 && pieces.Count < MostPieces)
        {
            ExpressionSyntax next = pending.Pop();
            if (next is BinaryExpressionSyntax sum)
            {
                pending.Push(sum.Right);
                pending.Push(sum.Left);
            }
            else if (next is LiteralExpressionSyntax literal)
            {
                pieces.Add((literal, literal.Token.ValueText.Length));
            }
            else
            {
                SemanticModel owner =
                    next.SyntaxTree == model.SyntaxTree ? model : model.Compilation.GetSemanticModel(next.SyntaxTree);
                ExpressionSyntax? inner =
                    (next as ParenthesizedExpressionSyntax)?.Expression ?? Initializer(next, owner, cancellation);
                if (inner is not null && model.Compilation.ContainsSyntaxTree(inner.SyntaxTree)) pending.Push(inner);
                else pieces.Add((next, (owner.GetConstantValue(next, cancellation).Value as string)?.Length ?? 0));
            }
        }

        return new LiteralMap(argument, new(pieces));
    }

    public Location Locate(TextRange range)
    {
        if (range.End <= range.Start || Find(range.Start) is not { } first) return Whole.GetLocation();
        Location last = Find(range.End - 1) ?? first;
        return last.SourceTree == first.SourceTree && last.SourceSpan.End >= first.SourceSpan.End
            ? Location.Create(first.SourceTree!, TextSpan.FromBounds(first.SourceSpan.Start, last.SourceSpan.End))
            : first;
    }

    /// <summary>Whether the range stands letter for letter in one literal, where an edit can replace it.</summary>
    public bool IsExact(TextRange range)
    {
        int start = range.Start;
        int count = range.End - range.Start;
        foreach ((ExpressionSyntax source, int length) in Pieces)
        {
            if (start < length)
            {
                if (source is not LiteralExpressionSyntax literal || count <= 0 || start + count > length) return false;
                string written = source.SyntaxTree.GetText().ToString(Locate(range).SourceSpan);
                return written == literal.Token.ValueText.Substring(start, count);
            }

            start -= length;
        }

        return false;
    }

    private static ExpressionSyntax? Initializer(
        ExpressionSyntax name, SemanticModel model, CancellationToken cancellation) =>
        (model.GetSymbolInfo(name, cancellation).Symbol?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(
            cancellation) as VariableDeclaratorSyntax)
        ?.Initializer?.Value;

    private Location? Find(int offset)
    {
        foreach ((ExpressionSyntax source, int length) in Pieces)
        {
            if (offset >= length) offset -= length;
            else if (source is LiteralExpressionSyntax literal)
                return Location.Create(source.SyntaxTree, LiteralCharacters.Span(literal.Token, offset));
            else return source.GetLocation();
        }

        return null;
    }
}
