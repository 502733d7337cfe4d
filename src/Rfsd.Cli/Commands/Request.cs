using System.Text;

namespace Rfsd.Cli.Commands;

/// <summary>What the command line asks for.</summary>
internal sealed record Request(string? ModelPath, string[] DrawPaths, string[] ScorePaths)
{
    public string? DataPath { get; init; }

    public string? ClassName { get; init; }

    public Encoding? Encoding { get; init; }

    public int BurnIn { get; init; }

    public int? Threads { get; init; }

    public bool Json { get; init; }

    /// <summary>The file for the scores or for the report.</summary>
    public string? OutputPath { get; init; }

    public IEnumerable<string> InputPaths => DrawPaths.Concat(ScorePaths).Append(ModelPath).Append(DataPath).OfType<string>();
}
