namespace Rfsd.Benchmarks;

/// <summary>The default discrepancy on one thread, as one of the draws, the dimension, the features and the data grows.</summary>
public class Growth
{
    private ILogDensity model = null!;
    private Sample sample = null!;
    private L1Imq measure = null!;

    [Params("N=100000", "N=1000000", "N=10000000", "D=10", "D=100", "D=1000", "M=100", "M=1000", "M=10000", "data=10000",
        "data=100000", "data=1000000")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var (random, name, size) = (Noise.Stream(1), Size.Split('=')[0], int.Parse(Size.Split('=')[1], null));
        model = name == "data" ? new GmmPosterior(random.Fill(size, Noise.Gaussian)) : new Gaussian(name == "D" ? size : 10);
        sample = random.Draws(name switch { "N" => size, "data" => 256, _ => 10_000 }, model.Dimension, Noise.Gaussian);
        measure = new L1Imq { Features = name == "M" ? size : 10 };
    }

    [Benchmark]
    public double L1Imq() => Stein.Discrepancy(model, sample, measure, Workloads.OneThread).LogValue;
}
