namespace Rfsd.Benchmarks;

/// <summary>The time per point, in a batch, of two models that need linear algebra, on simulated data.</summary>
public class Matrices
{
    // Whole blocks at every lane width, and few enough that the Gaussian process fits in one iteration.
    private const int Batch = 64;

    private static readonly Dictionary<string, Func<Random, ILogDensity>> Makers = new()
    {
        ["GP, 200"] = random => GaussianProcess.Simulate(random, 200),
        ["slopes, 50x20"] = random => VaryingSlopes.Simulate(random, groups: 50, perGroup: 20),
    };

    private ILogDensity model = null!;
    private double[] points = [], scores = [], logDensities = [];

    public static IEnumerable<string> Names => Makers.Keys;

    [ParamsSource(nameof(Names))]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var random = Noise.Stream(1);
        model = Makers[Model](random);
        points = random.Fill(Batch * model.Dimension, r => 0.5 * r.Gaussian());
        (scores, logDensities) = (new double[points.Length], new double[Batch]);
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public void Score() => model.Score(points, scores);

    [Benchmark(OperationsPerInvoke = Batch)]
    public void LogDensity() => model.LogDensities(points, logDensities);
}
