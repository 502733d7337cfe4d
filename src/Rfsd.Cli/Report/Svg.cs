using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Rfsd.Cli.Report;

/// <summary>
/// Turns a plot into inline SVG. A plot must hold no text from the user, since OxyPlot reads it as markup.
/// </summary>
internal static partial class Svg
{
    /// <param name="plot">The plot.</param>
    /// <param name="id">A name that no other chart on the page has.</param>
    /// <param name="width">Its width, in pixels at full size.</param>
    /// <param name="height">Its height.</param>
    public static XElement Of(PlotModel plot, string id, int width, int height)
    {
        plot.DefaultFont = "sans-serif";
        plot.PlotAreaBorderColor = OxyColor.Parse(Palette.Grey);
        XElement svg = XElement.Parse(
            SvgExporter.ExportToString(
                plot, width, height, isDocument: false, useVerticalTextAlignmentWorkaround: true));
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            // Each export numbers its clip paths from 1, and ids must be unique on a page.
            if (attribute.Name.LocalName is "id" or "clip-path")
                attribute.Value = attribute.Value.Replace("clipPath", $"{id}-", StringComparison.Ordinal);
            if (attribute.Name.LocalName == "points") attribute.Value = BeyondTenths().Replace(attribute.Value, "");
        }

        return svg;
    }

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex BeyondTenths();
}
