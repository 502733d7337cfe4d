using MathNet.Numerics.Statistics;
using OxyPlot;

namespace Rfsd.Models.Examples;

/// <summary>How many locations an estimate needs, on 1000 exact draws of a standard Gaussian.</summary>
internal sealed class EfficiencyExperiment : IExperiment
{
    private const int ReferenceLocations = 50_000;
    private static readonly string[] Features = ["L1 IMQ", "L2 SechExp"];
    private static readonly int[] Dimensions = [2, 10], Counts = [1, 2, 5, 10, 20, 50, 100, 200, 500];
    private static readonly double[] Gammas = [0.125, 0.25, 0.5, 0.75];

    public string Name => "efficiency";

    public string Description => "Importance-sample efficiency: the estimate against the exact discrepancy as M grows.";

    public int Rounds => 200;

    public Outcome Run(int seed, int rounds, Action<double> advance)
    {
        List<Point> points = [];
        foreach ((int dimension, string feature, double gamma) in from d in Dimensions from f in Features from g in Gammas select (d, f, g))
        {
            Gaussian model = new(dimension);
            Sample sample = Noise.Stream(seed, dimension).Draws(1000, dimension, Noise.Gaussian);
            RandomFeatureDiscrepancy measure = feature == Features[0]
                ? new L1Imq { Gamma = gamma, C = 4 * PaperSettings.MedianDistance(model, sample) }
                : new L2SechExp { Gamma = gamma };
            DiscrepancyResult exact = Stein.Discrepancy(model, sample, measure with { Features = ReferenceLocations, Seed = seed });
            foreach ((Proposal proposal, int count) in from p in Enum.GetValues<Proposal>() from m in Counts select (p, m))
            {
                RandomFeatureDiscrepancy settled = (RandomFeatureDiscrepancy)exact.Measure with { Proposal = proposal, Features = count };
                double[] ratios = [.. Enumerable.Range(0, rounds).AsParallel().AsOrdered().Select(round =>
                    Math.Exp(Stein.Discrepancy(
                        model, sample, settled with { Seed = Noise.Stream(seed, round).Next() }).LogValue - exact.LogValue))];
                points.Add(new Point(dimension, feature, proposal, gamma, count, ratios, exact.StandardError!.Value / exact.Value));
            }

            advance(1.0 / (Dimensions.Length * Features.Length * Gammas.Length));
        }

        return new Outcome(
            "dimension,feature,proposal,gamma,locations,share_above_quarter,stdev_over_fsd,median_over_fsd,fsd_relative_error",
            [.. points.Select(p =>
                new object[] { p.Dimension, p.Feature, p.Proposal, p.Gamma, p.Count, p.AboveQuarter, p.Spread,
                    p.Ratios.Median(), p.ReferenceError })],
            [.. Dimensions.SelectMany(dimension => Panels(points.FindAll(point => point.Dimension == dimension)))],
            Columns: 3,
            string.Join('\n', points.Where(point => point.Gamma == 0.25)
                .GroupBy(point => (point.Dimension, point.Feature, point.Proposal)).Select(curve =>
                $"D = {curve.Key.Dimension}, {curve.Key.Feature}, {curve.Key.Proposal}: stdev/FSD < 1/2 from M = {Enough(curve):0}"))
                    .Replace("from M = NaN", "at no M tried"));
    }

    // An estimate that is always near zero has a small deviation too, so it must also be above a quarter half the time.
    private static double Enough(IEnumerable<Point> curve) =>
        curve.Reverse().TakeWhile(point => point.Spread < 0.5 && point.AboveQuarter >= 0.5).LastOrDefault()?.Count ?? double.NaN;

    private static IEnumerable<PlotModel> Panels(List<Point> points)
    {
        int dimension = points[0].Dimension;
        PlotModel needed = Plots.Panel(
            $"M for stdev/FSD < 1/2, D = {dimension} (dashed: centered)", Plots.Linear("γ", 0, 0.8), Plots.Log("M (no point: over 500)"));
        foreach ((int f, string feature) in Features.Index())
        {
            PlotModel panel = Plots.Panel(
                $"{feature}, D = {dimension} (dashed: centered)", Plots.Log("M"), Plots.Linear("Pr(RFSD > FSD/4)", -0.03, 1.03));
            foreach (Proposal proposal in Enum.GetValues<Proposal>())
            {
                bool centered = proposal == Proposal.Centered;
                IGrouping<double, Point>[] curves =
                    [.. points.Where(p => p.Feature == feature && p.Proposal == proposal).GroupBy(p => p.Gamma)];
                foreach ((int g, IGrouping<double, Point> curve) in curves.Index())
                    panel.AddLine(centered ? null : $"γ = {curve.Key}", g, curve.Select(p => ((double)p.Count, p.AboveQuarter)), centered);
                needed.AddLine(centered ? null : feature, f + 1, curves.Select(curve => (curve.Key, Enough(curve))), centered);
            }

            yield return panel;
        }

        (needed.Axes[1].Minimum, needed.Axes[1].Maximum) = (0.8, 700);
        yield return needed;
    }

    private sealed record Point(
        int Dimension, string Feature, Proposal Proposal, double Gamma, int Count, double[] Ratios, double ReferenceError)
    {
        public double AboveQuarter => Ratios.Average(ratio => ratio > 0.25 ? 1.0 : 0);

        public double Spread => Ratios.StandardDeviation();
    }
}
