namespace Rfsd.Chains;

/// <summary>What happened over a few transitions of an ensemble.</summary>
internal sealed class Tally(int chains)
{
    private readonly bool[] moved = new bool[chains];
    private double accepted;
    private long diverged;

    public int Transitions { get; private set; }

    public double Acceptance => accepted / Math.Max(1, Transitions);

    /// <summary>The share of the trajectories that diverged.</summary>
    public double Divergence => diverged / Math.Max(1.0, (double)Transitions * chains);

    /// <summary>The share of the chains that never moved.</summary>
    public double StuckShare => moved.AsSpan().Count(false) / (double)chains;

    public void Add(Trajectories transition)
    {
        Transitions++;
        accepted += transition.Acceptance.Average();
        diverged += transition.Diverged.AsSpan().Count(true);
        for (int chain = 0; chain < chains; chain++) moved[chain] |= transition.Moved[chain];
    }
}
