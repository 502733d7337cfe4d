using System.Xml.Linq;
using static Rfsd.Cli.Report.Html;

namespace Rfsd.Cli.Report;

/// <summary>One page with no script and no link.</summary>
/// <param name="Headline">The conclusion.</param>
/// <param name="Verdict">What colours the page, if anything does.</param>
/// <param name="Advice">What to do about it.</param>
/// <param name="Notes">What else was found or assumed.</param>
/// <param name="Sections">The evidence.</param>
internal sealed record Page(
    string Headline, Verdict? Verdict, IReadOnlyList<string> Advice, IReadOnlyList<string> Notes,
        IReadOnlyList<XElement?> Sections)
{
    private const int MostWarningsOpen = 5;

    /// <summary>What comes last, for those who want it.</summary>
    public XElement? Appendix { get; init; }

    public void Write(
        TextWriter output, IReadOnlyList<string> warnings, IEnumerable<(string Label, string Value)> facts)
    {
        using StreamReader css = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        XElement head = Tag("head",
            new XElement("meta", new XAttribute("charset", "utf-8")),
            new XElement("meta", new XAttribute("name", "viewport"),
                new XAttribute("content", "width=device-width, initial-scale=1")),
            Tag("title", Verdict is null ? "Rfsd report" : $"Rfsd report: {Verdict}"),
            Tag("style", css.ReadToEnd()));
        XElement opening = Tag("header",
            Tag("h1", Class(Verdict?.ToString()), Headline),
            Advice.Count == 0 ? null : Tag("p", Tag("strong", "What to do."), " " + string.Join(' ', Advice)));
        XElement[] cautions = [.. warnings.Select(warning => Tag("p", Class("warning"), $"Warning: {warning}"))];
        XElement body = Tag("body",
            new XAttribute("style", $"--verdict:{Palette.Of(Verdict)}"),
            opening,
            cautions.Take(MostWarningsOpen),
            cautions.Length > MostWarningsOpen
                ? Folded($"{cautions.Length - MostWarningsOpen} more warnings", cautions[MostWarningsOpen..])
                : null,
            Notes.Select(note => Tag("p", note)),
            Sections,
            Section("What was run", Tag("table", Class("facts"),
                facts.Select(fact => Tag("tr", Tag("th", fact.Label), Tag("td", fact.Value))))),
            Appendix);
        output.WriteLine("<!DOCTYPE html>");
        output.WriteLine(Tag("html", new XAttribute("lang", "en"), head, body).ToString(SaveOptions.DisableFormatting));
    }
}
