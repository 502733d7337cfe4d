namespace Rfsd.Generators.Stan;

/// <summary>Paths as text alone, with either kind of slash, since a generator may not look at the disk.</summary>
internal static class FilePaths
{
    public static bool IsRooted(string path) => path is ['/' or '\\', ..] or [_, ':', ..];

    public static bool AreSame(string a, string b) => Normal(a) == Normal(b);

    public static string NameOf(string path) => path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);

    /// <summary>A path that is given from the folder of a file.</summary>
    public static string Beside(string file, string path) =>
        Normal(IsRooted(path) ? path : file.Substring(0, file.Length - NameOf(file).Length) + path);

    /// <summary>The path with forward slashes, and without steps that lead nowhere.</summary>
    public static string Normal(string path)
    {
        List<string> steps = [];
        foreach (string step in path.Split('/', '\\'))
        {
            if (step == ".." && steps is [.., not (".." or "")]) steps.RemoveAt(steps.Count - 1);
            else if (step != "." && (step != "" || steps is [] or [""])) steps.Add(step);
        }

        return string.Join("/", steps);
    }
}
