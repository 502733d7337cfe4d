using Microsoft.CodeAnalysis.CSharp;

namespace Rfsd.Generators.Emit;

/// <summary>Finds the names in a model's text without parsing it, so the text may have errors.</summary>
internal static class Words
{
    public static HashSet<string> In(string text)
    {
        HashSet<string> words = [];
        for (int start = 0; start < text.Length; start++)
        {
            if (!SyntaxFacts.IsIdentifierStartCharacter(text[start])) continue;
            int end = start + 1;
            while (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end])) end++;
            words.Add(text.Substring(start, end - start));
            start = end;
        }

        return words;
    }
}
