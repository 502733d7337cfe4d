namespace Rfsd.Models.Examples;

/// <summary>The tests that the power experiment compares, set up as in the paper.</summary>
internal static class PaperSettings
{
    /// <summary>The exact draws that give the two RFSD tests their covariance.</summary>
    public const int ExactDraws = 5000;

    /// <summary>The median distance between draws, which is the default bandwidth of Fourier features.</summary>
    public static double MedianDistance(ILogDensity model, Sample sample) =>
        ((RandomFourier)Stein.Discrepancy(model, sample, new RandomFourier { Features = 1 }).Measure).Bandwidth!.Value;

    /// <summary>Each test by name. The default test has no method, and the two RFSD tests take their covariance from exact draws.</summary>
    public static (string Name, TestMethod? Method)[] Tests(ILogDensity model, Sample sample, Sample exact, bool forMachine, int seed) =>
    [
        ("Default", null),
        ("L1 IMQ", new AsymptoticTest
        {
            Measure = forMachine
                ? new L1Imq { C = 10 * MedianDistance(model, sample), DegreesOfFreedom = 2.5, Seed = seed }
                : new L1Imq { Seed = seed },
            CovarianceDraws = exact,
            ScaleLocations = false,
        }),
        ("L2 SechExp", new AsymptoticTest { Measure = new L2SechExp { Seed = seed }, CovarianceDraws = exact, ScaleLocations = false }),
        ("FSSD-rand", new AsymptoticTest { Measure = new Fssd { Seed = seed } }),
        ("FSSD-opt", new AsymptoticTest { Measure = new Fssd { Seed = seed, Optimize = true } }),
        ("Gauss RFF", new AsymptoticTest { Measure = new RandomFourier { Seed = seed } }),
        ("Cauchy RFF", new AsymptoticTest { Measure = new RandomFourier { Seed = seed, Kernel = FourierKernel.Cauchy } }),
        ("Gauss KSD", new WildBootstrapTest { Measure = new GaussianKsd() }),
        ("IMQ KSD", new WildBootstrapTest { Measure = new ImqKsd() }),
    ];
}
