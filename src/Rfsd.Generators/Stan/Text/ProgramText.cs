using System.Text.RegularExpressions;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

internal sealed record SourceFile(string Path, string Text);

/// <summary>A program's own file, and then those that it includes.</summary>
internal sealed record ProgramText(EquatableArray<SourceFile> Files)
{
    // Comments and strings are matched only to be passed over.
    private static readonly Regex Directives = new(
        """/\*[\s\S]*?(?:\*/|\z)|//[^\r\n]*|"[^"\r\n]*"?"""
        + """|#include[ \t]*(?<name>"[^"\n]*"|<[^>\n]*>|'[^'\n]*'|\S+)|#[^\r\n]*""");

    /// <summary>Reads all that a program includes. A file that is missing is reported when the text is expanded.</summary>
    /// <param name="main">The program's own file.</param>
    /// <param name="read">Gives the file at a path, or null if there is none.</param>
    public static ProgramText Load(SourceFile main, Func<string, SourceFile?> read)
    {
        List<SourceFile> files = [main];
        long length = main.Text.Length;
        int followed = 0;
        for (int k = 0; k < files.Count && length <= Limits.StanCharacters; k++)
        {
            foreach ((_, string name) in IncludesOf(files[k]))
            {
                if (++followed > Limits.Includes || length > Limits.StanCharacters) break;
                SourceFile? found =
                    Candidates(main, files[k], name).Select(read).FirstOrDefault(file => file is not null);
                if (found is null || files.Contains(found)) continue;
                files.Add(found);
                length += found.Text.Length;
            }
        }

        return new ProgramText(new EquatableArray<SourceFile>(files));
    }

    /// <summary>Each <c>#include</c> of a file, and the name in it.</summary>
    public static IEnumerable<(TextRange Range, string Name)> IncludesOf(SourceFile file) =>
        Directives.Matches(file.Text).Cast<Match>().Where(match => match.Groups["name"].Success)
            .Select(match => (
                new TextRange(match.Index, match.Index + match.Length),
                match.Groups["name"].Value.Trim('"', '\'', '<', '>')));

    /// <summary>The file that an include names, if it was found.</summary>
    public SourceFile? Included(SourceFile from, string name) =>
        Candidates(Files[0], from, name)
            .SelectMany(place => Files.Where(file => FilePaths.AreSame(file.Path, place)))
            .FirstOrDefault();

    // Stan looks in the folder of the program. Libraries whose files include each other expect their own folder.
    private static IEnumerable<string> Candidates(SourceFile main, SourceFile from, string name)
    {
        yield return FilePaths.Beside(main.Path, name.TrimStart('/'));
        yield return FilePaths.Beside(from.Path, name.TrimStart('/'));
        if (FilePaths.IsRooted(name)) yield return FilePaths.Normal(name);
    }
}
