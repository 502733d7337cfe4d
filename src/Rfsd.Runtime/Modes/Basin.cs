using Rfsd.Chains;
using Rfsd.Densities;
using Rfsd.Passes;

namespace Rfsd.Modes;

/// <summary>Chains that are kept within one peak's region, and so draw from the model there.</summary>
internal sealed class Basin
{
    private const int Proposals = 4096, MostProposalNumbers = 4_000_000;

    private readonly Density density;
    private readonly Execution execution;
    private readonly Ensemble ensemble;
    private readonly Dictionary<int, int> exits = [];
    private readonly List<Cloud> snapshots = [];
    private double lastMedianLog = double.NaN;

    public Basin(Peak peak, Density density, Cloud draws, Random random, Execution execution)
    {
        this.density = density;
        this.execution = execution;
        Peak = peak;
        int count = draws.Dimension <= WhiteningFit.MostDense ? Math.Max(256, 4 * draws.Dimension) : 256;
        Cloud seeds = peak.IsTopless ? draws.Select(peak.Draws) : density.At(peak.Point, execution);
        Cloud starts = seeds.Select([.. Enumerable.Range(0, count).Select(k => k % seeds.Count)]);
        ensemble = new Ensemble(density, Starts.Jittered(starts, density, random, execution), random, execution);
        Bell = new Bell(ensemble.Whitening);
    }

    public Peak Peak { get; }

    public Bell Bell { get; private set; }

    /// <summary>Whether the last round left the chains' energy where it was.</summary>
    public bool IsSteady { get; private set; }

    /// <summary>Whether the chains have left the peak far behind, as they do a neck.</summary>
    public bool HasLeftPeak => ensemble.Whitening.Points(Peak.Point).Max(Math.Abs) > 5;

    /// <summary>The chains at each transition since the regions were fixed.</summary>
    public IReadOnlyList<Cloud> Snapshots => snapshots;

    /// <summary>The share of transitions that would have ended in another basin's region.</summary>
    public double ExitRate(int other) => exits.GetValueOrDefault(other) / (double)(snapshots.Count * ensemble.Cloud.Count);

    /// <summary>A few transitions, after which the metric and the bell are fitted again.</summary>
    public void Spread(IReadOnlyList<Bell> bells, int own, int transitions)
    {
        Tally tally = new(ensemble.Cloud.Count);
        for (int k = 0; k < transitions; k++) Step(bells, own, tally, tune: true);
        IsSteady = ensemble.IsLevelWith(lastMedianLog, tally);
        lastMedianLog = ensemble.MedianLog;
        ensemble.FitMetric();
        Bell = new Bell(ensemble.Whitening);
    }

    /// <summary>The log of the region's unnormalised mass, and its standard error.</summary>
    public (double LogMass, double Error) Weigh(IReadOnlyList<Bell> bells, int own, Random random)
    {
        // The bell was fitted to where the chains are, so they must move on before they can judge it.
        Tally tally = new(ensemble.Cloud.Count);
        for (int k = 0; k < 3; k++) Step(bells, own, tally, tune: false);
        exits.Clear();
        for (int k = 0; k < 8; k++)
        {
            Step(bells, own, tally, tune: false);
            snapshots.Add(ensemble.Cloud.Copy());
        }

        double[] proposals = Bell.Draw(Math.Clamp(MostProposalNumbers / density.Dimension, 512, Proposals), random);
        double[] logs = density.LogsAt(proposals, execution);
        int[] labels = Bell.Classify(bells, proposals);
        for (int row = 0; row < logs.Length; row++)
        {
            if (labels[row] != own || !double.IsFinite(logs[row])) logs[row] = double.NegativeInfinity;
        }

        return Bridge.Estimate([.. snapshots.Select(cloud => LogRatios(cloud.Points, cloud.Logs))], LogRatios(proposals, logs));
    }

    private double[] LogRatios(double[] points, double[] logs) => [.. logs.Zip(Bell.LogDensities(points), (model, bell) => model - bell)];

    // Refusing a move out of the region leaves the model within it invariant.
    private void Step(IReadOnlyList<Bell> bells, int own, Tally tally, bool tune)
    {
        Cloud cloud = ensemble.Cloud;

        // The regions have moved with their bells.
        int[] regions = Bell.Classify(bells, cloud.Points);
        ensemble.Replace([.. Enumerable.Range(0, cloud.Count).Where(chain => regions[chain] != own)]);

        Cloud before = cloud.Copy();
        ensemble.Step(tally, 2 * Ensemble.LeapfrogsWhileFar, tune);
        foreach ((int chain, int label) in Bell.Classify(bells, cloud.Points).Index())
        {
            if (label == own) continue;
            cloud.SetRow(chain, before, chain);
            exits[label] = exits.GetValueOrDefault(label) + 1;
        }
    }
}
