using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Rfsd.Cli.Report;

/// <summary>The discrepancy of a sample's first draws, at several sizes.</summary>
internal sealed record Curve(string Name, IReadOnlyList<DiscrepancyResult> Points);

/// <summary>The charts of a test's statistic, and of discrepancies.</summary>
internal static class TestCharts
{
    private const int Width = 740, Height = 300, Bins = 40;
    private static readonly OxyColor Blue = OxyColor.Parse(Palette.Blue), Ink = OxyColor.Parse(Palette.Ink);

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
        PlotModel plot = new()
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
                new LineAnnotation { Type = LineAnnotationType.Vertical, X = observed, Color = Ink, StrokeThickness = 2,
                    LineStyle = LineStyle.Solid, Text = "observed", TextPadding = 16 },
            },
        };
        return Svg.Of(plot, "null", Width, Height);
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
        };
        foreach ((int k, Curve curve) in curves.Index())
        {
            OxyColor colour = OxyColor.Parse(Palette.OfSeries(k));
            LineSeries line = new() { Color = colour, MarkerFill = colour, MarkerType = MarkerType.Circle };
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
        XElement? legend = curves.Count > 1
            ? Html.Legend(curves.Select((curve, k) => (curve.Name, Palette.OfSeries(k))))
            : null;
        return Html.Tag("div", legend, Svg.Of(plot, "convergence", Width, Height));
    }
}
