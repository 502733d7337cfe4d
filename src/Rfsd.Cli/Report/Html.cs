using System.Xml;
using System.Xml.Linq;

namespace Rfsd.Cli.Report;

/// <summary>The pieces of a page. It is built as a tree, so a name from a user's file can only ever be text.</summary>
internal static class Html
{
    /// <summary>An element, whose content is text, elements, attributes, or lists of them.</summary>
    public static XElement Tag(string name, params object?[] content)
    {
        // An element with no content at all would close itself, which HTML does not allow.
        return new XElement(name, "", content.Select(item => item is string text ? Legal(text) : item));
    }

    public static XAttribute? Class(string? name) => name is null ? null : new XAttribute("class", name);

    public static XElement Note(string text) => Tag("p", Class("note"), text);

    public static XElement Section(string title, params object?[] content) => Tag("section", Tag("h2", title), content);

    /// <summary>A part that the reader opens.</summary>
    public static XElement Folded(string summary, params object?[] content) =>
        Tag("details", Tag("summary", summary), content);

    /// <summary>The first row is the header.</summary>
    public static XElement Table(IEnumerable<string[]> rows) =>
        Table(rows.First(), rows.Skip(1).Select(row => Tag("tr", row.Select(cell => Tag("td", cell)))));

    public static XElement Table(string[] header, IEnumerable<XElement> rows) =>
        Tag("div", Class("scroll"),
            Tag("table", Tag("thead", Tag("tr", header.Select(title => Tag("th", title)))), Tag("tbody", rows)));

    /// <summary>
    /// Names for a chart's colours. They stay outside the chart, which would take a_{b} for a subscript.
    /// </summary>
    public static XElement Legend(IEnumerable<(string Name, string Colour)> entries) => Tag("ul", Class("legend"),
        entries.Select(
            entry => Tag("li", Tag("i", new XAttribute("style", $"background:{entry.Colour}")), entry.Name)));

    // Text without the characters that markup cannot hold.
    private static string Legal(string text) => string.Concat(
        text.EnumerateRunes()
            .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\uFFFD" : rune.ToString()));
}
