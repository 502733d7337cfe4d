using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Rfsd.Models.Examples;

/// <summary>The house style of the experiments' plots.</summary>
internal static class Plots
{
    // Okabe and Ito's colours, which readers with colour blindness can tell apart, and a grey.
    private static readonly OxyColor[] Colours =
        [.. ((string[])["#000000", "#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#999999", "#7A4FA3"])
            .Select(OxyColor.Parse)];

    public static Axis Linear(string title, double least = double.NaN, double most = double.NaN) =>
        new LinearAxis { Title = title, Minimum = least, Maximum = most, MinimumPadding = 0.04, MaximumPadding = 0.04 };

    public static Axis Log(string title) =>
        new LogarithmicAxis { Title = title, StringFormat = "0.#####", MinimumPadding = 0.04, MaximumPadding = 0.04 };

    public static PlotModel Panel(string title, Axis across, Axis up)
    {
        (across.Position, up.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (up.MajorGridlineStyle, up.MajorGridlineColor, up.AxisTitleDistance) = (LineStyle.Solid, OxyColor.FromRgb(232, 232, 232), 16);
        return new PlotModel
        {
            Title = title,
            TitleFontSize = 14,
            DefaultFont = "Arial",
            Axes = { across, up },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendFontSize = 11,
                    LegendLineSpacing = 4,
                    LegendItemSpacing = 14,
                },
            },
        };
    }

    public static void AddLine(
        this PlotModel panel, string? title, int colour, IEnumerable<(double X, double Y)> points, bool dashed = false)
    {
        LineSeries line = new()
        {
            // The exporter measures text as narrower than browsers draw it.
            Title = title is null ? null : title + "\u00a0\u00a0\u00a0",
            Color = Colours[colour],
            StrokeThickness = 1.6,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.2,
            MarkerFill = Colours[colour],
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        panel.Series.Add(line);
    }

    public static void AddInterval(this PlotModel panel, int colour, double x, double low, double high) =>
        panel.Series.Add(new LineSeries { Color = Colours[colour], StrokeThickness = 0.8, Points = { new(x, low), new(x, high) } });
}
