namespace Rfsd.Benchmarks;

/// <summary>The default test on one thread, on 4,000 draws, beside one pass of L1 IMQ over them.</summary>
public class Dimensions
{
    private Gaussian model = null!;
    private Sample sample = null!;

    [Params(50, 200, 1000)]
    public int D { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        model = new Gaussian(D);
        sample = Noise.Stream(1).Draws(4000, D, Noise.Gaussian);
    }

    [Benchmark(Baseline = true)]
    public double L1Imq() => Stein.Discrepancy(model, sample, new L1Imq { C = 100 }, Workloads.OneThread).LogValue;

    [Benchmark]
    public double DefaultTest() =>
        Stein.Test(model, sample, new TestOptions { RefineFindings = false }, Workloads.OneThread).PValue;
}
