namespace Rfsd.Cli.Files;

/// <summary>Bounds on input, far above anything ordinary. docs/tool.md lists them.</summary>
internal static class Limits
{
    public const long DrawFileBytes = 16L << 30;
    public const long PipeBytes = 1L << 30;
    public const long GzipBytes = 1L << 30;
    public const long ModelFileBytes = 1L << 20;
    public const int LineCharacters = 8_000_000;
    public const int Columns = 4_000_000;
    public const int Numbers = 500_000_000;

    // Draws compress to about a third. Only a file that holds next to nothing comes near this ratio.
    private const long ExpansionRatio = 100;
    private const long FreeExpansionBytes = 64L << 20;

    /// <summary>The most bytes that a compressed or binary file of this size may stand for.</summary>
    public static long Expansion(long fileBytes) => Math.Max(FreeExpansionBytes, ExpansionRatio * fileBytes);

    public static InputException ExpandsTooFar(string path, long mostBytes) =>
        new($"{path} expands to more than the limit of {mostBytes >> 20:n0} MiB for a file of its size. "
            + "If it really holds so much, save it without compression.");
}
