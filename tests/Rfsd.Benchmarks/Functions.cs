namespace Rfsd.Benchmarks;

/// <summary>One term of a score, for sums of one function over data.</summary>
public partial class Functions
{
    private const int Terms = 1000, Points = 256;

    private readonly double[] data = Noise.Stream(1).Fill(Terms, random => 20 * random.NextDouble());
    private readonly double[] points = Noise.Stream(2).Fill(Points, random => 1 + random.NextDouble());
    private readonly double[] scores = new double[Points];
    private ILogDensity model = null!;

    [Params("exp", "sin", "tan", "atan", "lgamma")]
    public string Function { get; set; } = "";

    [GlobalSetup]
    public void Setup() => model = Function switch
    {
        "exp" => new Exponentials(data),
        "sin" => new Sines(data),
        "tan" => new Tangents(data),
        "atan" => new Angles(data),
        _ => new LogGammas(data),
    };

    [Benchmark(OperationsPerInvoke = Terms * Points)]
    public void Score() => model.Score(points, scores);

    [LogDensity("param a; sum(i in 0..len(x), exp(a + x[i]))")]
    private sealed partial class Exponentials(double[] x);

    [LogDensity("param a; sum(i in 0..len(x), sin(a * x[i]))")]
    private sealed partial class Sines(double[] x);

    [LogDensity("param a; sum(i in 0..len(x), tan(a * x[i]))")]
    private sealed partial class Tangents(double[] x);

    // Squared, since the slope of the angle itself holds no angle.
    [LogDensity("param a; sum(i in 0..len(x), atan(a * x[i])^2)")]
    private sealed partial class Angles(double[] x);

    [LogDensity("param a; sum(i in 0..len(x), lgamma(a + x[i]))")]
    private sealed partial class LogGammas(double[] x);
}
