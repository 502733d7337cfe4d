namespace Rfsd.Cli.Files;

/// <summary>Bounds on input, far above anything ordinary. docs/tool.md lists them.</summary>
internal static class Limits
{
    public const long DrawFileBytes = 16L << 30;
    public const long PipeBytes = 1L << 30;
    public const long ModelFileBytes = 1L << 20;
    public const int LineCharacters = 8_000_000;
    public const int Numbers = 500_000_000;
}
