using System.Text.RegularExpressions;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

internal enum WordKind
{
    Name,
    Number,
    Text,
    Symbol,
    End,
}

internal readonly record struct Word(WordKind Kind, string Text, TextRange Range);

/// <summary>Cuts a program into words.</summary>
internal sealed class StanLexer(string text)
{
    private const string Digits = "[0-9]+(?:_[0-9]+)*";

    private static readonly Regex Number =
        new($@"\G(?:{Digits}(?:\.(?:{Digits})?)?|\.{Digits})(?:[eE][+-]?{Digits})?i?");

    // The longer of two that start alike comes first.
    private static readonly string[] Symbols = """
        %/% .*= ./= .* ./ .^ += -= *= /= <= >= == != && || + - * / % ^ \ ' ! < > = ? : ; , | ~ ( ) [ ] { }
        """.Split(' ');

    private readonly List<Word> words = [];

    public List<Word> Read()
    {
        int place = 0;
        while (place < text.Length) place = ReadOne(place);
        int end = text.TrimEnd().Length;
        words.Add(new Word(WordKind.End, "", new TextRange(end, end)));
        return words;
    }

    /// <summary>Reads a word, a space or a comment, and returns its end.</summary>
    private int ReadOne(int start)
    {
        char first = text[start];
        TextRange Range(int end) => new(start, end);
        int Add(WordKind kind, int end)
        {
            words.Add(new Word(kind, text.Substring(start, end - start), Range(end)));
            return end;
        }

        if (char.IsWhiteSpace(first) || first == '\uFEFF') return start + 1;
        if (first == '#' || Starts(start, "//")) return EndOfLine(start);
        if (Starts(start, "/*"))
        {
            int close = text.IndexOf("*/", start + 2, StringComparison.Ordinal);
            if (close >= 0) return close + 2;
            throw new FatalProblemException(Rules.Syntax, Range(start + 2), "This comment has no '*/'.");
        }

        if (first == '"')
        {
            int close = text.IndexOfAny(['"', '\n'], start + 1);
            if (close >= 0 && text[close] == '"') return Add(WordKind.Text, close + 1);
            throw new FatalProblemException(Rules.Syntax, Range(start + 1), "This text has no closing quote on its line.");
        }

        if (IsLetter(first)) return Add(WordKind.Name, EndOfName(start));
        if (first is '.' or (>= '0' and <= '9') && Number.Match(text, start) is { Success: true } number)
            return Add(WordKind.Number, start + number.Length);
        if (Array.Find(Symbols, symbol => Starts(start, symbol)) is { } found)
            return Add(WordKind.Symbol, start + found.Length);
        string shown = char.IsControl(first) || char.IsSurrogate(first) ? $"U+{(int)first:X4}" : $"'{first}'";
        string message = $"{shown} has no meaning in a Stan program.";
        throw new FatalProblemException(Rules.UnexpectedCharacter, Range(start + 1), message);
    }

    private static bool IsLetter(char c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    private bool Starts(int start, string word) => string.CompareOrdinal(text, start, word, 0, word.Length) == 0;

    private int EndOfLine(int start)
    {
        int end = text.IndexOfAny(['\n', '\r'], start);
        return end < 0 ? text.Length : end;
    }

    private int EndOfName(int start)
    {
        int end = start;
        while (end < text.Length && (IsLetter(text[end]) || text[end] is '_' or (>= '0' and <= '9'))) end++;
        return end;
    }
}
