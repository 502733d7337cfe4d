namespace Rfsd.Generators.Diagnostics;

/// <summary>Bounds on a model, which keep the editor responsive whatever is typed.</summary>
internal static class Limits
{
    public const int Characters = 100_000;
    public const int Nesting = 200;
    public const int Nodes = 100_000;

    /// <summary>The elements of one parameter or defined array.</summary>
    public const int Elements = 100_000_000;

    public static FatalProblemException TooDeep(TextRange range) =>
        new(Rules.TooDeep, range, $"The model nests more than {Nesting} deep here. Name the inner parts with 'let'.");
}
