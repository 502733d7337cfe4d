namespace Rfsd.Tests;

internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    /// <summary>The fenced blocks of one language in a Markdown page.</summary>
    public static IEnumerable<string> CodeBlocks(string path, string language) =>
        Read(path).Split($"```{language}\n").Skip(1).Select(rest => rest[..rest.IndexOf("```", StringComparison.Ordinal)]);

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "RfsdModels.sln")) ? folder.FullName : Find(folder.Parent!);
}
