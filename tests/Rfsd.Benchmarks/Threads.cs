namespace Rfsd.Benchmarks;

/// <summary>One thread against two, on small and large inputs.</summary>
public class Threads
{
    private readonly Gaussian target = new(10);
    private Sample sample = null!, few = null!;

    [Params(500, 1_000_000)]
    public int Draws { get; set; }

    [Params(1, 2)]
    public int MaxThreads { get; set; }

    private RunOptions Run => new() { MaxThreads = MaxThreads };

    [GlobalSetup]
    public void Setup() => (sample, few) =
        (Noise.Stream(1).Draws(Draws, 10, Noise.Gaussian), Noise.Stream(1).Draws(Math.Min(Draws, 10_000), 10, Noise.Gaussian));

    [Benchmark]
    public double L1Imq() => Stein.Discrepancy(target, sample, null, Run).Value;

    [Benchmark]
    public double DefaultTest() => Stein.Test(target, sample, null, Run).PValue;

    [Benchmark]
    public double ImqKsdOfAtMostTenThousand() => Stein.Discrepancy(target, few, new ImqKsd(), Run).Value;
}
