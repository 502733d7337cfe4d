using MathNet.Numerics.Statistics;
using Rfsd.Densities;
using Rfsd.Passes;

namespace Rfsd.Chains;

/// <summary>Many Hamiltonian chains that move together, and learn one metric and one step size from each other.</summary>
internal sealed class Ensemble
{
    /// <summary>Far from the model the metric is soon out of date, so long trajectories would be wasted.</summary>
    public const int LeapfrogsWhileFar = 12;

    private const int MostLeapfrogs = 256;

    // A Gaussian's period is 2π, so times from 1 to 3 lead to a nearly independent point.
    private const double FirstDuration = 3;

    private readonly Density density;
    private readonly Random random;
    private readonly Execution execution;
    private double stepSize;
    private double wantedDuration = FirstDuration;

    public Ensemble(Density density, Cloud cloud, Random random, Execution execution)
    {
        this.density = density;
        this.random = random;
        this.execution = execution.Silent();
        Cloud = cloud;
        Whitening = cloud.FitWhitening(execution);
        stepSize = Math.Pow(cloud.Dimension, -0.25);
    }

    public Cloud Cloud { get; }

    public Whitening Whitening { get; private set; }

    /// <summary>The longest trajectory's duration.</summary>
    public double Duration => Math.Min(wantedDuration, MostLeapfrogs * stepSize);

    /// <summary>The share of transitions that the step size is tuned to reject.</summary>
    public double Rejection { get; set; } = 0.12;

    /// <summary>The scores that each chain may use.</summary>
    public int Budget { get; init; } = int.MaxValue;

    /// <summary>The scores that each chain has used.</summary>
    public int Spent { get; private set; }

    public bool IsSpent => Spent >= Budget;

    public double MedianLog => ArrayStatistics.MedianInplace([.. Cloud.Logs]);

    public void FitMetric() => Whitening = Cloud.FitWhitening(execution);

    /// <summary>Whether the chains have stopped climbing or falling since their median log density was this.</summary>
    public bool IsLevelWith(double medianLog, Tally since)
    {
        // Chains also stay level when their steps are refused, or so short that all are taken.
        bool haveMoved = since.Acceptance > 0.6 && (since.Acceptance < 0.99 || stepSize > 0.5);
        return haveMoved && Math.Abs(MedianLog - medianLog) < 0.3 + 0.15 * Math.Sqrt(Cloud.Dimension);
    }

    /// <summary>Makes one transition, unless the budget is spent.</summary>
    public void Step(Tally tally, int mostLeapfrogs = MostLeapfrogs, bool tune = true)
    {
        if (IsSpent) return;
        int leapfrogs = (int)Math.Clamp(Math.Round(wantedDuration / stepSize), 1, Math.Min(mostLeapfrogs, Budget - Spent));
        Trajectories transition = new(density, Cloud, Whitening, stepSize, leapfrogs, random.Next());
        transition.Run(execution, density.Source.IsThreadSafe);
        Spent += leapfrogs;
        tally.Add(transition);
        if (tune) Tune(transition.Acceptance.Average());
    }

    /// <summary>Doubles the trajectories' duration. False if they are as long as they may be.</summary>
    public bool TryLengthen()
    {
        if (Duration < wantedDuration) return false;
        wantedDuration *= 2;
        return true;
    }

    public void ResetDuration() => wantedDuration = FirstDuration;

    /// <summary>Puts chains where others, chosen at random, are.</summary>
    public void Replace(IReadOnlyCollection<int> chains)
    {
        int[] others = [.. Enumerable.Range(0, Cloud.Count).Except(chains)];
        if (others.Length == 0) return;
        foreach (int chain in chains) Cloud.SetRow(chain, Cloud, others[random.Next(others.Length)]);
    }

    // The rate of rejection grows about as the square of the step size.
    private void Tune(double acceptance)
    {
        double factor = acceptance < 0.1 ? 0.2 : Math.Pow(Rejection / Math.Max(1 - acceptance, 1e-6), 0.4);
        stepSize = Math.Clamp(stepSize * Math.Min(factor, 2), 1e-12, 2);
    }
}
