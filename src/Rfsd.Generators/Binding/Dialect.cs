using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Binding;

/// <summary>How the front ends differ in the checks and the messages that they share.</summary>
/// <param name="Origin">The first index of an array.</param>
/// <param name="TrustsEnds">Whether a range from a constant is sound in a branch that is not taken, as a declared size is.</param>
/// <param name="SizeAdvice">What to do about a model that is too large.</param>
/// <param name="Place">Words that end a complaint about data, and say where the text is. They are part of a format string.</param>
internal sealed record Dialect(int Origin, bool TrustsEnds, string SizeAdvice, Func<TextRange, string> Place)
{
    public static readonly Dialect Own = new(0, TrustsEnds: false, "Name repeated calls with 'let', or use a sum.", _ => "");
}
