using System.Text.RegularExpressions;

namespace Rfsd.Generators.Diagnostics;

/// <summary>The manual's page on diagnostics. It travels with the generator, so that an editor shows an entry without a link.</summary>
internal static class Manual
{
    private static readonly Dictionary<string, string> Bodies = Regex
        .Matches(Read(), @"## (?<id>RFSD[0-9]+)\s+\*\*[^*]+\*\*(?<body>(?:[^#]|#(?!# ))+)").Cast<Match>()
        .ToDictionary(entry => entry.Groups["id"].Value, entry => entry.Groups["body"].Value);

    /// <summary>The entry of a rule as plain text, without its title.</summary>
    public static string Entry(string id)
    {
        string withoutLinks = Regex.Replace(Bodies[id], @"\[([^\]]+)\]\([^)]+\)", "$1");
        return Regex.Replace(withoutLinks, @"\s+", " ").Replace('`', '\'').Trim();
    }

    private static string Read()
    {
        using StreamReader reader = new(typeof(Manual).Assembly.GetManifestResourceStream("diagnostics.md"));
        return reader.ReadToEnd();
    }
}
