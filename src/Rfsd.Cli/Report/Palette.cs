namespace Rfsd.Cli.Report;

/// <summary>The report's colours. Only a rejection brings red onto a page.</summary>
internal static class Palette
{
    public const string Blue = "#0072B2", Ink = "#1D2430", Grey = "#9AA3AF";

    private static readonly string[] Series =
        [Blue, "#009E73", "#7B5EA7", "#56B4E9", "#6B7A1E", "#566070", "#1B3A6B", "#7FCDBB"];

    public static int SeriesCount => Series.Length;

    public static string OfSeries(int index) => Series[index % Series.Length];

    public static string Of(Verdict? verdict) => verdict switch
    {
        Verdict.Consistent => "#007A5A",
        Verdict.Rejected => "#C62828",
        Verdict.Inconclusive => "#A87900",
        _ => Blue,
    };
}
