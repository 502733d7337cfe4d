using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

/// <summary>A program with each included file in the place of its <c>#include</c>. All ranges count in this text.</summary>
internal sealed class ExpandedText
{
    private readonly ProgramText program;
    private readonly StringBuilder built = new();
    private readonly List<Piece> pieces = [];
    private readonly List<SourceFile> open = [];
    private readonly Dictionary<string, TextLineCollection> lines = [];
    private int includes;

    public ExpandedText(ProgramText program)
    {
        this.program = program;
        Expand(program.Files[0]);
        Text = built.ToString();
    }

    public string Text { get; }

    /// <summary>What stopped the expansion, if anything did.</summary>
    public Problem? Fault { get; private set; }

    /// <summary>The file in which a range starts, and the range within it.</summary>
    public (SourceFile File, TextRange Range) Locate(TextRange range)
    {
        Piece piece = pieces.Last(candidate => candidate.Start <= range.Start);
        int InFile(int place) => Math.Min(piece.Source.Start + place - piece.Start, piece.Source.End);
        return (piece.File, new TextRange(InFile(range.Start), InFile(range.End)));
    }

    /// <summary>The file and the line of a range, in words.</summary>
    public string Describe(TextRange range)
    {
        (SourceFile file, TextRange within) = Locate(range);
        int line = 1 + LinesOf(file).IndexOf(within.Start);
        return FormattableString.Invariant($"{FilePaths.NameOf(file.Path)}, line {line}");
    }

    public TextLineCollection LinesOf(SourceFile file)
    {
        if (!lines.TryGetValue(file.Path, out TextLineCollection? known))
            lines[file.Path] = known = SourceText.From(file.Text).Lines;
        return known;
    }

    private void Expand(SourceFile file)
    {
        if (built.Length + file.Text.Length > Limits.StanCharacters)
        {
            Stop(Rules.TooLong, file, new TextRange(0, 0), $"The program has more than {Limits.StanCharacters} characters.");
            return;
        }

        open.Add(file);
        int copied = 0;
        foreach ((TextRange range, string name) in ProgramText.IncludesOf(file))
        {
            Copy(file, new TextRange(copied, range.Start));
            copied = range.End;
            Include(file, range, name);
            if (Fault is not null) return;

            // The included file may end in a comment.
            built.Append('\n');
        }

        Copy(file, new TextRange(copied, file.Text.Length));
        open.Remove(file);
    }

    private void Include(SourceFile from, TextRange range, string name)
    {
        const string Places = "It is looked for beside the program, and beside the file that includes it.";
        SourceFile? file = program.Included(from, name);
        if (++includes > Limits.Includes) Stop(Rules.TooLong, from, range, $"More than {Limits.Includes} includes are followed.");
        else if (file is null) Stop(Rules.MissingFile, from, range, $"The file '{name}' cannot be found. {Places}");
        else if (open.Contains(file)) Stop(Rules.TooDeep, from, range, $"The file '{name}' includes itself.");
        else DeepCall.Run(() => Expand(file));
    }

    private void Stop(DiagnosticDescriptor rule, SourceFile file, TextRange range, string message)
    {
        int start = built.Length;
        Copy(file, range);
        Fault = new Problem(rule, new TextRange(start, built.Length), message);
    }

    private void Copy(SourceFile file, TextRange range)
    {
        pieces.Add(new Piece(built.Length, file, range));
        built.Append(range.In(file.Text));
    }

    private sealed record Piece(int Start, SourceFile File, TextRange Source);
}
