namespace Rfsd.Benchmarks;

[LogDensity("""
    param move[K, K]: simplex; param m[K]: ordered;
    let ahead[t in 0..len(y), k in 0..K] =
        (t == 0 ? 0 : log_sum_exp(j in 0..K, ahead[t - 1, j] + log(move[j, k]))) + normal_lpdf(y[t], m[k], 1);
    log_sum_exp(ahead[len(y) - 1]) + normal_lpdf(m, 0, 2)
    """)]
internal sealed partial class Markov(int K, double[] y);

[StanModel("Stan/markov.stan")]
internal sealed partial class StanMarkov;

[StanModel("Stan/mixture.stan")]
internal sealed partial class StanMixture;

[StanModel("Stan/autoregression.stan")]
internal sealed partial class StanAutoregression;

[StanModel("Stan/garch.stan")]
internal sealed partial class StanGarch;

/// <summary>The time per point of one model, as formulas in our language and as loops and assignments in Stan.</summary>
public class FrontEnds
{
    private const int Batch = 256;

    private static readonly Dictionary<string, Func<Func<int, double[]>, (ILogDensity, ILogDensity)>> Makers = new()
    {
        ["mixture, 1000"] = data => (new Mixture(data(1000)), new StanMixture(1000, data(1000))),
        ["AR(5), 200"] = data => (new Autoregression(5, data(200)), new StanAutoregression(5, 200, data(200))),
        ["GARCH, 200"] = data => (new Garch(data(200)), new StanGarch(200, data(200))),
        ["HMM, 3 x 200"] = data => (new Markov(3, data(200)), new StanMarkov(3, 200, data(200))),
    };

    private ILogDensity own = null!, stan = null!;
    private double[] points = [], scores = [];

    public static IEnumerable<string> Names => Makers.Keys;

    [ParamsSource(nameof(Names))]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        (own, stan) = Makers[Model](count => Noise.Stream(1).Fill(count, Noise.Gaussian));
        points = Noise.Stream(2).Fill(Batch * own.Dimension, Noise.Gaussian);
        scores = new double[points.Length];
        Own();
        var expected = scores.ToArray();
        Stan();
        if (!expected.Zip(scores).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-8 * (1 + Math.Abs(pair.First))))
            throw new InvalidOperationException($"The two forms of '{Model}' are not one model.");
    }

    [Benchmark(OperationsPerInvoke = Batch, Baseline = true)]
    public void Own() => own.Score(points, scores);

    [Benchmark(OperationsPerInvoke = Batch)]
    public void Stan() => stan.Score(points, scores);
}
