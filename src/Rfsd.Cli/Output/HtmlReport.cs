using System.Xml;
using System.Xml.Linq;

namespace Rfsd.Cli.Output;

/// <summary>The discrepancy of a sample's first draws, at several sizes.</summary>
internal sealed record Curve(string Name, IReadOnlyList<DiscrepancyResult> Points);

/// <summary>One page with no script and no link. It is built as a tree, so a name from a user's file can only ever be text.</summary>
internal static class HtmlReport
{
    private const int MostParameters = 300;

    public static void Write(
        TextWriter output, TestResult result, int chains, Curve curve, string measure,
        IEnumerable<string> notes, IEnumerable<string> warnings) =>
        Page(output, result.Headline, result.Verdict.ToString(), warnings,
        [
            Element("p", $"{Results.Size(result, chains)} From {curve.Name}."),
            .. notes.Select(note => Element("p", note)),
            .. result.Findings.Count == 0 ? [] : Section("What is wrong",
                "Each finding is about the parameter's own margin, and is beyond the noise.", Table(Results.Rows(result.Findings))),
            .. result.Evidence.Count == 0 ? [] : Section("The test's evidence",
                "In standard errors, for each unconstrained coordinate with the others held fixed. "
                + "Its sign may differ from that of the margin's error.", EvidenceTable(result)),
            .. result.NullDistribution.Count == 0 ? [] : Section("The statistic against its null distribution",
                "The bars are simulated values for correct draws. The p-value is their share at or beyond the line.", Charts.Null(result)),
            .. Convergence([curve], measure),
        ]);

    public static void Write(
        TextWriter output, IReadOnlyList<Ranked> ranking, IReadOnlyList<Curve> curves, string measure,
        IEnumerable<string> notes, IEnumerable<string> warnings) =>
        Page(output, ranking.Count == 1 ? $"Discrepancy of {ranking[0].File}" : Results.Best(ranking, ""), "", warnings,
            [Table(Results.Rows(ranking)), .. notes.Select(note => Element("p", note)), .. Convergence(curves, measure)]);

    /// <summary>Text without the characters that markup cannot hold.</summary>
    public static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\uFFFD" : rune.ToString()));

    private static XElement[] Convergence(IReadOnlyList<Curve> curves, string measure) => Section("Discrepancy against the number of draws",
        $"The measure is {measure}, on the first part of each chain. "
        + "For correct draws it falls like the dashed line, and for biased ones it levels off.",
        Charts.Convergence(curves));

    private static XElement EvidenceTable(TestResult result)
    {
        Aspect[] aspects = Enum.GetValues<Aspect>();
        IGrouping<string, Evidence>[] parameters = [.. result.Evidence.GroupBy(item => item.Parameter)
            .OrderBy(group => group.Min(item => item.PValue)).ThenByDescending(group => group.Max(item => Math.Abs(item.Z)))];
        XElement table = Table(
            ["parameter", .. aspects.Select(aspect => aspect.ToString().ToLowerInvariant())], parameters.Take(MostParameters)
            .Select(group =>
                aspects.Select(aspect => Cell(group.FirstOrDefault(item => item.Aspect == aspect))).Prepend(Element("td", group.Key))));
        return parameters.Length <= MostParameters
            ? table
            : new XElement("div", table,
                Element("p", $"The {parameters.Length - MostParameters} parameters with the least evidence are left out.", "note"));

        static XElement Cell(Evidence? item) => Element("td", item is null ? "–" : $"{item.Z:f1}");
    }

    private static XElement Table(string[][] rows) => Table(rows[0], rows.Skip(1).Select(row => row.Select(cell => Element("td", cell))));

    private static XElement Table(string[] header, IEnumerable<IEnumerable<XElement>> rows) =>
        new("table", new XElement("tr", header.Select(title => Element("th", title))), rows.Select(cells => new XElement("tr", cells)));

    private static XElement[] Section(string title, string note, XElement body) => [Element("h2", title), Element("p", note, "note"), body];

    private static XElement Element(string tag, string text, string? style = null) =>
        new(tag, style is null ? null : new XAttribute("class", style), Legal(text));

    private static void Page(TextWriter output, string headline, string style, IEnumerable<string> warnings, XElement[] body)
    {
        using StreamReader css = new(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        output.WriteLine("<!DOCTYPE html>");
        output.WriteLine(new XElement("html", new XAttribute("lang", "en"),
            new XElement("head",
                new XElement("meta", new XAttribute("charset", "utf-8")),
                new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width, initial-scale=1")),
                Element("title", "Rfsd report"),
                Element("style", css.ReadToEnd())),
            new XElement(
                "body", Element("h1", headline, style), warnings.Select(warning => Element("p", $"Warning: {warning}", "warning")), body)));
    }
}
