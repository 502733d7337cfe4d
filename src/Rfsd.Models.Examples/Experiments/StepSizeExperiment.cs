using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Series;

namespace Rfsd.Models.Examples;

/// <summary>Which SGLD step size each discrepancy picks on the GMM posterior.</summary>
internal sealed class StepSizeExperiment : IExperiment
{
    private static readonly int[] Counts = [10, 25, 75];
    private static readonly double[] Shown = [0.00005, 0.005, 0.05];

    public string Name => "step-size";

    public string Description => "SGLD step-size selection on the GMM posterior. A round is one chain at every step size.";

    public int Rounds => 20;

    public Outcome Run(int seed, int rounds, Action<double> advance)
    {
        GmmPosterior posterior = GmmPosterior.Simulate(Noise.Stream(seed));
        Sample[][] chains = StepSizes.Chains(posterior, rounds, seed);
        double[] ksd = StepSizes.Medians(posterior, chains, _ => new ImqKsd());
        List<(string Measure, string Proposal, int Count, double[] Medians)> curves = [("IMQ KSD", "", 0, ksd)];
        List<PlotModel> panels = [];
        foreach (int count in Counts)
        {
            PlotModel panel = Plots.Panel(
                $"M = {count} (dashed: centered)", Plots.Log("step size"), Plots.Log("median discrepancy / its least"));
            panel.AddLine("IMQ KSD", 0, Relative(ksd));
            (string, RandomFeatureDiscrepancy)[] measures =
                [("L1 IMQ", new L1Imq { C = 1 }), ("L2 SechExp", new L2SechExp { A = 1 / Constants.Sqrt2Pi })];
            foreach (((int k, (string name, RandomFeatureDiscrepancy measure)),
                Proposal proposal) in from m in measures.Index() from p in Enum.GetValues<Proposal>() select (m, p))
            {
                double[] medians = StepSizes.Medians(
                    posterior, chains, chain => measure with { Features = count, Proposal = proposal, Seed = seed + chain });
                panel.AddLine(proposal == Proposal.Centered ? null : name, k + 1, Relative(medians), dashed: proposal == Proposal.Centered);
                curves.Add((name, proposal.ToString(), count, medians));
            }

            panels.Add(panel);
            advance(1.0 / Counts.Length);
        }

        return new Outcome(
            "measure,proposal,locations,step_size,median_discrepancy",
            [.. curves.SelectMany(curve =>
                StepSizes.All.Select((step, k) => new object[] { curve.Measure, curve.Proposal, curve.Count, step, curve.Medians[k] }))],
            [.. panels, .. Shown.Select(step => DrawsOverContours(posterior, chains[0][Array.IndexOf(StepSizes.All, step)], step))],
            Columns: 3,
            string.Join('\n', curves.Select(curve =>
                $"{curve.Measure}{(curve.Count > 0 ? $", {curve.Proposal}, M = {curve.Count}" : "")}: "
                + $"{Relative(curve.Medians).MinBy(entry => entry.Ratio).Step}")));
    }

    private static IEnumerable<(double Step, double Ratio)> Relative(double[] medians) =>
        StepSizes.All.Zip(medians.Select(median => median / medians.Min()));

    private static PlotModel DrawsOverContours(GmmPosterior posterior, Sample sample, double step)
    {
        double[] across = Generate.LinearSpaced(61, -2, 3), up = Generate.LinearSpaced(61, -4, 4);
        double[,] logDensity = ArrayBuilder.Evaluate((x, y) => posterior.LogDensity([x, y]), across, up);
        double peak = logDensity.Cast<double>().Max();
        PlotModel panel = Plots.Panel($"Draws at step size {step:0.#####}", Plots.Linear("θ1", -2, 3), Plots.Linear("θ2", -4, 4));

        ScatterSeries draws = new() { MarkerType = MarkerType.Circle, MarkerSize = 1.3, MarkerFill = OxyColor.FromArgb(150, 213, 94, 0) };
        draws.Points.AddRange(Enumerable.Range(0, sample.Count).Select(row => new ScatterPoint(sample[row][0], sample[row][1])));
        panel.Series.Add(draws);
        panel.Series.Add(new ContourSeries
        {
            ColumnCoordinates = across,
            RowCoordinates = up,
            Data = logDensity,
            ContourLevels = [peak - 8, peak - 4, peak - 2, peak - 0.5],
            Color = OxyColors.Black,
            StrokeThickness = 0.8,
            TextColor = OxyColors.Transparent,
            LabelBackground = OxyColors.Transparent,
        });
        return panel;
    }
}
