using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Rfsd.Models.Examples;

/// <summary>What an experiment found: a table, panels of one figure, and a few lines to read.</summary>
internal sealed record Outcome(string Header, IReadOnlyList<object[]> Rows, IReadOnlyList<PlotModel> Panels, int Columns, string Summary)
{
    private const int Width = 460, Height = 360;

    public string[] Save(DirectoryInfo folder, string name)
    {
        string csv = Path.Combine(folder.FullName, name + ".csv"), svg = Path.ChangeExtension(csv, ".svg");
        File.WriteAllLines(csv, [Header, .. Rows.Select(row => string.Join(',', row.Select(Cell)))]);
        File.WriteAllText(svg, Figure().ToString(SaveOptions.DisableFormatting) + "\n");
        return [csv, svg];
    }

    private static string? Cell(object value) =>
        value is double number ? number.ToString("g5", CultureInfo.InvariantCulture) : value.ToString();

    private XElement Figure()
    {
        XNamespace svg = "http://www.w3.org/2000/svg";
        int rows = (Panels.Count + Columns - 1) / Columns;
        XElement figure = new(svg + "svg", new XAttribute("width", Columns * Width), new XAttribute("height", rows * Height),
            new XElement(svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", "white")));
        foreach ((int k, PlotModel panel) in Panels.Index())
        {
            string text = SvgExporter.ExportToString(panel, Width, Height, isDocument: false, useVerticalTextAlignmentWorkaround: true)
                .Replace("font-family=\"Arial\"", "font-family=\"Arial, Helvetica, sans-serif\"", StringComparison.Ordinal);

            // Each export numbers its clip paths from 1.
            XElement drawn = XElement.Parse(Regex.Replace(text, @"clipPath(\d)", $"clip{k}_$1"));

            // Where Arial is missing, text is wider than the exporter measured it, and must not be cut off.
            drawn.Elements(svg + "g").Where(group => group.Elements(svg + "text").Any()).Attributes("clip-path").Remove();
            figure.Add(new XElement(
                svg + "g", new XAttribute("transform", $"translate({k % Columns * Width},{k / Columns * Height})"), drawn.Elements()));
        }

        return figure;
    }
}
