using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Rfsd.Generators.Discovery;

/// <summary>Finds the source of one character of a string literal's value.</summary>
internal static class LiteralCharacters
{
    public static TextSpan Span(SyntaxToken token, int offset)
    {
        string source = token.Text;
        (int start, int length) = token.Kind() switch
        {
            SyntaxKind.SingleLineRawStringLiteralToken => (source.TakeWhile(c => c == '"').Count() + offset, 1),
            SyntaxKind.MultiLineRawStringLiteralToken => (InRawLines(source, token.ValueText, offset), 1),
            _ => InEscaped(source, offset),
        };
        return new TextSpan(token.SpanStart + start, length);
    }

    // Each line of the value is the end of a line of the source, whatever indentation was removed.
    private static int InRawLines(string source, string value, int offset)
    {
        TextLineCollection lines = SourceText.From(value).Lines;
        TextLine line = lines.GetLineFromPosition(offset);
        return SourceText.From(source).Lines[line.LineNumber + 1].End - (line.End - offset);
    }

    private static (int Start, int Length) InEscaped(string source, int offset)
    {
        bool verbatim = source[0] == '@';
        for (int position = verbatim ? 2 : 1; ;)
        {
            int length = verbatim ? (source[position] == '"' ? 2 : 1) : EscapeLength(source, position);

            // Beyond the basic plane, \U gives two characters.
            offset -= length == 10 && string.CompareOrdinal(source, position + 2, "0000", 0, 4) != 0 ? 2 : 1;
            if (offset < 0 || position + length >= source.Length) return (position, Math.Min(length, source.Length - position));
            position += length;
        }
    }

    private static int EscapeLength(string source, int position) =>
        source[position] != '\\' || position + 1 == source.Length ? 1 : source[position + 1] switch
        {
            'u' => 6,
            'U' => 10,
            'x' => 2 + source.Skip(position + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
            _ => 2,
        };
}
