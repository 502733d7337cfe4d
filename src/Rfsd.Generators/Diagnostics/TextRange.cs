namespace Rfsd.Generators.Diagnostics;

/// <summary>Characters of a model's text, without the end.</summary>
internal readonly record struct TextRange(int Start, int End)
{
    public TextRange To(TextRange last) => new(Start, last.End);

    public string In(string text) => text.Substring(Start, End - Start);
}
