namespace Rfsd.Benchmarks;

/// <summary>The headline workloads on one thread, with their inputs.</summary>
public class Workloads
{
    internal const int N = 102_400;
    internal static readonly RunOptions OneThread = new() { MaxThreads = 1 };

    private readonly Random random = Noise.Stream(1);
    private readonly GmmPosterior gmm;
    private readonly Sample small;

    public Workloads()
    {
        (Y, Machine) = (random.Fill(100, Noise.Gaussian), Rbm.Simulate(random));
        (gmm, Large, small) = (new GmmPosterior(Y), random.Draws(N, 10, Noise.Gaussian), random.Draws(5120, 10, Noise.Gaussian));
        Points = random.Fill(N * 50, Noise.Gaussian);
        Measure = new L1Imq { C = 17.83, Proposal = Proposal.Centered, Locations = random.Fill(100, Noise.Gaussian) };
    }

    internal Gaussian Target { get; } = new(10);

    internal double[] Y { get; }

    internal Rbm Machine { get; }

    internal Sample Large { get; }

    internal double[] Points { get; }

    internal double[] Scores { get; } = new double[N * 50];

    internal L1Imq Measure { get; }

    [Benchmark]
    public double L1Imq() => Stein.Discrepancy(Target, Large, Measure, OneThread).Value;

    [Benchmark]
    public void GmmScore() => gmm.Score(Points.AsSpan(0, 2 * N), Scores.AsSpan(0, 2 * N));

    [Benchmark]
    public void RbmScore() => Machine.Score(Points, Scores);

    [Benchmark]
    public double ImqKsd() => Stein.Discrepancy(Target, small, new ImqKsd(), OneThread).Value;

    [Benchmark]
    public double DefaultTest() => Stein.Test(Target, Large, null, OneThread).PValue;
}
