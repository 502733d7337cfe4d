using System.Diagnostics;
using MathNet.Numerics.Statistics;
using OxyPlot;

namespace Rfsd.Models.Examples;

/// <summary>The time of a whole call, its choice of bandwidth included, on one thread.</summary>
internal sealed class TimingExperiment : IExperiment
{
    private const int Dimension = 10;
    private static readonly int[] Counts = [500, 1000, 2000, 3000, 4000, 5000];
    private static readonly (string Name, IDiscrepancy Measure)[] Measures =
        [("IMQ KSD", new ImqKsd()), ("L1 IMQ", new L1Imq()), ("L2 SechExp", new L2SechExp())];

    public string Name => "timing";

    public string Description => "Time against the number of draws, for the RFSDs and the IMQ KSD.";

    public int Rounds => 100;

    public Outcome Run(int seed, int rounds, Action<double> advance)
    {
        Gaussian model = new(Dimension);
        RunOptions oneThread = new() { MaxThreads = 1 };
        PlotModel panel = Plots.Panel($"D = {Dimension}, M = 10, one thread", Plots.Linear("N"), Plots.Log("median time (ms)"));
        List<object[]> rows = [];
        List<string> summary = [];
        foreach ((int k, (string name, IDiscrepancy measure)) in Measures.Index())
        {
            // From the largest down, so that the JIT has finished before the shortest calls are timed.
            (double Count, double Time)[] times = [.. Counts.Reverse().Select(count => ((double)count, Time(measure, count))).Reverse()];
            panel.AddLine(name, k, times);
            rows.AddRange(times.Select(entry => new object[] { name, entry.Count, entry.Time }));
            summary.Add($"{name}: {times[0].Time:f2} ms at N = {Counts[0]}, {times[^1].Time:f2} ms at N = {Counts[^1]}");
        }

        return new Outcome("measure,draws,milliseconds", rows, [panel], Columns: 1, string.Join('\n', summary));

        double Time(IDiscrepancy measure, int count)
        {
            Sample sample = Noise.Stream(seed, count).Draws(count, Dimension, Noise.Gaussian);
            double median = Enumerable.Range(0, rounds).Select(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                Stein.Discrepancy(model, sample, measure, oneThread);
                return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            }).Median();
            advance(1.0 / (Measures.Length * Counts.Length));
            return median;
        }
    }
}
