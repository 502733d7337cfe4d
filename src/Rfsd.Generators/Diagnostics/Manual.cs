using System.Text.RegularExpressions;

namespace Rfsd.Generators.Diagnostics;

/// <summary>The manual's page on diagnostics. It travels with the generator, so that an editor shows an entry without a link.</summary>
internal static class Manual
{
    private static readonly string Page = Read();

    /// <summary>The entry of a rule as plain text, without its title.</summary>
    public static string Entry(string id)
    {
        string entry = Regex.Match(Page, $@"## {id}\s+\*\*[^*]+\*\*([^#]|#(?!# ))+").Value;
        string body = entry.Substring(entry.IndexOf(".**", StringComparison.Ordinal) + ".**".Length);
        return Regex.Replace(Regex.Replace(body, @"\[([^\]]+)\]\([^)]+\)", "$1"), @"\s+", " ").Replace('`', '\'').Trim();
    }

    private static string Read()
    {
        using StreamReader reader = new(typeof(Manual).Assembly.GetManifestResourceStream("diagnostics.md"));
        return reader.ReadToEnd();
    }
}
