using Microsoft.CodeAnalysis.CSharp;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Syntax;

internal static class Lexer
{
    private static readonly string[] Pairs = ["..", ".*", "./", "&&", "||", "==", "!=", "<=", ">="];

    public static List<Token> Read(string text)
    {
        List<Token> tokens = [];
        for (int start = SkipBlanks(text, 0); start < text.Length;)
        {
            (TokenKind kind, int end) = Next(text, start);
            tokens.Add(new Token(kind, text.Substring(start, end - start), new TextRange(start, end)));
            start = SkipBlanks(text, end);
        }

        // An error at the end underlines the last word, since there is nothing after it to underline.
        tokens.Add(new Token(TokenKind.End, "", tokens.Count == 0 ? new TextRange(0, text.Length) : tokens[^1].Range));
        return tokens;
    }

    private static int SkipBlanks(string text, int position)
    {
        while (true)
        {
            position = Skip(text, position, char.IsWhiteSpace);
            if (At(text, position) != '/' || At(text, position + 1) != '/') return position;
            position = Skip(text, position, c => c is not ('\n' or '\r'));
        }
    }

    private static (TokenKind Kind, int End) Next(string text, int start)
    {
        char first = text[start];
        if (IsDigit(first) || (first == '.' && IsDigit(At(text, start + 1)))) return (TokenKind.Number, NumberEnd(text, start));
        if (SyntaxFacts.IsIdentifierStartCharacter(first)) return (TokenKind.Name, Skip(text, start, IsNamePart));
        if (Pairs.Any(pair => pair[0] == first && pair[1] == At(text, start + 1))) return (TokenKind.Symbol, start + 2);
        if (first == '*' && At(text, start + 1) == '*')
            throw new FatalProblemException(
                Rules.UnexpectedCharacter, new TextRange(start, start + 2), "Write a power with '^', not '**'.", "^");
        if ("+-*/%^()[],;:?!<>=".Contains(first) || (first == '.' && SyntaxFacts.IsIdentifierStartCharacter(At(text, start + 1))))
            return (TokenKind.Symbol, start + 1);

        TextRange range = new(start, start + (char.IsSurrogatePair(text, start) ? 2 : 1));
        throw new FatalProblemException(
            Rules.UnexpectedCharacter, range, $"The character '{range.In(text)}' has no meaning here. {Advice(first)}");
    }

    private static int NumberEnd(string text, int start)
    {
        int end = Skip(text, start, IsDigit);
        if (At(text, end) == '.' && At(text, end + 1) != '.') end = Skip(text, end + 1, IsDigit);
        int digits = end + (At(text, end + 1) is '+' or '-' ? 2 : 1);
        if (At(text, end) is 'e' or 'E' && IsDigit(At(text, digits))) end = Skip(text, digits, IsDigit);
        if (!IsNamePart(At(text, end))) return end;

        TextRange range = new(start, Skip(text, end, IsNamePart));
        throw new FatalProblemException(
            Rules.BadNumber, range, $"'{range.In(text)}' is not a number. Write numbers like 2, 0.5 or 1e-3, and a product with '*'.");
    }

    private static string Advice(char character) => character switch
    {
        '~' => "Add a term such as normal_lpdf(y, mu, sigma) in place of a sampling statement.",
        '|' => "Separate a distribution's arguments with commas, and write 'or' as '||'.",
        '&' => "Write 'and' as '&&'.",
        '#' => "A comment starts with '//'.",
        '.' => "Write a range as 0..n, and a power of each element with '^'.",
        '\'' => "Write a transpose as transpose(A).",
        '{' or '}' => "Write a loop as sum(i in 0..n, term), and group with parentheses.",
        _ => "Remove it.",
    };

    private static int Skip(string text, int position, Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position])) position++;
        return position;
    }

    private static char At(string text, int position) => position < text.Length ? text[position] : '\0';

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    // C# ignores invisible formatting characters in a name, so two names that differ by one would collide.
    private static bool IsNamePart(char c) =>
        SyntaxFacts.IsIdentifierPartCharacter(c) && char.GetUnicodeCategory(c) != System.Globalization.UnicodeCategory.Format;
}
