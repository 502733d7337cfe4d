using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Rfsd.Cli.Output;

/// <summary>The report's charts, as inline SVG.</summary>
internal static class Charts
{
    private const int Width = 740, Height = 300, Bins = 40;
    private static readonly OxyColor Blue = OxyColor.Parse("#0072B2"), Orange = OxyColor.Parse("#D55E00");

    public static XElement Null(TestResult result)
    {
        // The statistics span orders of magnitude, and the observed one may lie far beyond the rest.
        double floor = result.NullDistribution.Where(value => value > 0).DefaultIfEmpty(1).Min();
        double[] logs = [.. result.NullDistribution.Select(value => Math.Log10(Math.Max(value, floor)))];
        double observed = Math.Log10(Math.Max(result.Statistic, floor)), least = logs.Min(),
            step = Math.Max(logs.Max() - least, 1e-6) / Bins;
        HistogramSeries bars = new() { FillColor = OxyColor.FromAColor(170, Blue), StrokeThickness = 0 };
        bars.Items.AddRange(logs.CountBy(log => Math.Min(Bins - 1, (int)((log - least) / step)))
            .Select(bin => new HistogramItem(least + bin.Key * step, least + (bin.Key + 1) * step, bin.Value * step, bin.Value)));

        double most = Math.Max(logs.Max(), observed), margin = Math.Max(most - least, step) / 25;
        return Draw("null", new PlotModel
        {
            Axes =
            {
                new LinearAxis { Position = AxisPosition.Bottom, Title = "log10 of the statistic", Minimum = least - margin,
                    Maximum = most + margin },
                new LinearAxis { Title = "simulations", Minimum = 0, MaximumPadding = 0.08, AxisTitleDistance = 16 },
            },
            Series = { bars },
            Annotations =
            {
                new LineAnnotation { Type = LineAnnotationType.Vertical, X = observed, Color = Orange, StrokeThickness = 2,
                    LineStyle = LineStyle.Solid, Text = "observed", TextPadding = 16 },
            },
        });
    }

    public static XElement Convergence(IReadOnlyList<Curve> curves)
    {
        PlotModel plot = new()
        {
            Axes =
            {
                new LogarithmicAxis { Position = AxisPosition.Bottom, Title = "draws", StringFormat = "n0", MinimumPadding = 0.03,
                    MaximumPadding = 0.03 },
                new LogarithmicAxis { Title = "discrepancy", StringFormat = "g2", MinimumPadding = 0.1, MaximumPadding = 0.1,
                    AxisTitleDistance = 22 },
            },
            Legends = { new Legend { LegendPosition = LegendPosition.BottomLeft, LegendPadding = 10, LegendLineSpacing = 4 } },
        };
        foreach ((int k, Curve curve) in curves.Index())
        {
            // The exporter measures text as narrower than browsers draw it, and would clip the name.
            string name = HtmlReport.Legal(Path.GetFileName(curve.Name));
            LineSeries line =
                new() { Title = curves.Count > 1 ? name + new string('\u00a0', name.Length / 2) : null, MarkerType = MarkerType.Circle };
            if (k < 2) line.Color = line.MarkerFill = k == 0 ? Blue : Orange;
            line.Points.AddRange(
                curve.Points.Where(point => double.IsNormal(point.Value)).Select(point => new DataPoint(point.Draws, point.Value)));
            plot.Series.Add(line);
        }

        if (((LineSeries)plot.Series[0]).Points is [DataPoint first, .., DataPoint last])
            plot.Series.Add(new LineSeries
            {
                Color = OxyColors.Gray,
                LineStyle = LineStyle.Dash,
                Points = { first, new(last.X, first.Y * Math.Sqrt(first.X / last.X)) }
            });
        return Draw("convergence", plot);
    }

    private static XElement Draw(string name, PlotModel plot)
    {
        plot.DefaultFont = "sans-serif";
        XElement svg = XElement.Parse(
            SvgExporter.ExportToString(plot, Width, Height, isDocument: false, useVerticalTextAlignmentWorkaround: true));
        svg.SetAttributeValue("viewBox", $"0 0 {Width} {Height}");

        // Each export numbers its clip paths from 1, and ids must be unique on a page.
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
            attribute.Value = attribute.Value.Replace("clipPath", name, StringComparison.Ordinal);
        return svg;
    }
}
