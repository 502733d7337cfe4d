using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Syntax;

internal enum TokenKind
{
    Name,
    Number,
    Symbol,
    End,
}

/// <summary>A word of the model. Keywords are names, recognised by position, so data may have any name.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, TextRange Range);
