using MathNet.Numerics.Distributions;
using OxyPlot;

namespace Rfsd.Models.Examples;

/// <summary>The rejection rate of every test at level 0.05, with 95% intervals.</summary>
internal sealed class PowerExperiment : IExperiment
{
    private const string Null = "Gaussian null", Machine = "RBM";

    // A rate near 0.05 needs more rounds than a power does.
    private const int NullRounds = 5;

    private static readonly TestOptions Options = new() { Independent = true, Resamples = 499, RefineFindings = false };
    private static readonly RunOptions OneThread = new() { MaxThreads = 1 };

    public string Name => "power";

    public string Description => "Size and power of all the tests. The Gaussian null gets five times the rounds.";

    public int Rounds => 200;

    /// <summary>The settings to run, which by default are the paper's.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } =
    [
        .. Gaussians(Null, 1000, 1, Noise.Gaussian),
        .. Gaussians("Laplace", 1000, 1, random => Laplace.Sample(random, 0, Math.Sqrt(0.5))),
        .. Gaussians("Student t", 2000, 5.0 / 3, random => StudentT.Sample(random, 0, 1, 5)),
        .. ((double[])[0, 0.01, 0.02, 0.04, 0.06]).Select(noise => new Setting(Machine, noise, 50, 1000, random =>
        {
            Rbm machine = Rbm.Simulate(random);
            Sample sample = BlockGibbs.Draw(machine.Perturbed(noise, random), 1000, random);
            return (machine, sample, BlockGibbs.Draw(machine, PaperSettings.ExactDraws, random));
        })),
    ];

    public Outcome Run(int seed, int rounds, Action<double> advance)
    {
        List<Rate> rates = [];
        Dictionary<(int, int), double[]> levels = [];
        foreach ((int index, Setting setting) in Settings.Index())
        {
            if (!levels.TryGetValue((setting.Dimension, setting.Draws), out double[]? level))
                levels[(setting.Dimension, setting.Draws)] = level = Levels(setting, seed, rounds);
            int count = setting.Problem == Null ? NullRounds * rounds : rounds;
            (string Name, bool Rejected)[][] outcomes = [.. Enumerable.Range(0, count).AsParallel().AsOrdered().Select(round =>
            {
                (string, bool)[] outcome = Round(setting, level, Noise.Stream(seed, index, round));
                lock (rates) advance(1.0 / (Settings.Count * count));
                return outcome;
            })];
            rates.AddRange(
                outcomes[0].Select((test, k) => new Rate(setting, test.Name, level[k], outcomes.Count(round => round[k].Rejected), count)));
        }

        return new Outcome(
            "problem,setting,test,nominal_level,rounds,rejection_rate,lower_95,upper_95",
            [.. rates.Select(rate =>
                new object[] { rate.Setting.Problem, rate.Setting.Value, rate.Test, rate.Level, rate.Rounds, rate.Share,
                    rate.Bound(-1), rate.Bound(1) })],
            [.. rates.GroupBy(rate => rate.Setting.Problem).Select(Panel)],
            Columns: 2,
            string.Join('\n', rates.GroupBy(rate => rate.Setting).Select(row =>
                $"{row.Key.Problem} {row.Key.Value}: {string.Join(", ", row.Select(rate => $"{rate.Test} {rate.Share:f2}"))}")));
    }

    private static IEnumerable<Setting> Gaussians(string problem, int draws, double variance, Func<Random, double> next) =>
        ((int[])[1, 5, 10, 15, 20]).Select(d => new Setting(problem, d, d, draws, random =>
        {
            Sample sample = random.Draws(draws, d, next);
            Sample exact = random.Draws(PaperSettings.ExactDraws, d, r => Math.Sqrt(variance) * r.Gaussian());
            return (new Gaussian(d, variance), sample, exact);
        }));

    // The paper corrects the level of its two RFSD tests, and of no other.
    private static double[] Levels(Setting setting, int seed, int rounds)
    {
        Sample gaussian = Noise.Stream(seed).Draws(setting.Draws, setting.Dimension, Noise.Gaussian);
        Sample exact = Noise.Stream(seed).Draws(PaperSettings.ExactDraws, setting.Dimension, Noise.Gaussian);
        return [.. PaperSettings.Tests(new Gaussian(setting.Dimension), gaussian, exact, setting.Problem == Machine, seed)
            .AsParallel().AsOrdered()
            .Select(test => test.Method is AsymptoticTest { CovarianceDraws: not null } paper
                ? paper.CorrectedLevel(setting.Dimension, setting.Draws, Options with { Seed = seed }, rounds, OneThread)
                : Options.Level)];
    }

    private static (string Name, bool Rejected)[] Round(Setting setting, double[] levels, Random random)
    {
        (ILogDensity model, Sample sample, Sample exact) = setting.Simulate(random);
        int seed = random.Next();
        return [.. PaperSettings.Tests(model, sample, exact, setting.Problem == Machine, seed).Select((test, k) =>
            (test.Name, Stein.Test(model, sample, Options with { Method = test.Method, Level = levels[k], Seed = seed },
                OneThread).Verdict == Verdict.Rejected))];
    }

    private static PlotModel Panel(IGrouping<string, Rate> rates)
    {
        PlotModel panel = Plots.Panel(
            rates.Key,
            Plots.Linear(rates.Key == Machine ? "noise in the weights" : "dimension"),
            rates.Key == Null ? Plots.Linear("size", 0) : Plots.Linear("rejection rate", -0.03, 1.03));
        double nudge = rates.Max(rate => rate.Setting.Value) / 200;
        foreach ((int k, IGrouping<string, Rate> curve) in rates.GroupBy(rate => rate.Test).Index())
        {
            // Each test is shifted a little, so that the intervals do not hide each other.
            panel.AddLine(curve.Key, k, curve.Select(rate => (rate.Setting.Value + (k - 4) * nudge, rate.Share)),
                dashed: curve.Key.EndsWith("KSD", StringComparison.Ordinal));
            foreach (Rate rate in curve) panel.AddInterval(k, rate.Setting.Value + (k - 4) * nudge, rate.Bound(-1), rate.Bound(1));
        }

        return panel;
    }

    /// <summary>One point of a plot, and how to make its model, the draws under test, and exact draws.</summary>
    internal sealed record Setting(
        string Problem, double Value, int Dimension, int Draws, Func<Random, (ILogDensity, Sample, Sample)> Simulate);

    private sealed record Rate(Setting Setting, string Test, double Level, int Rejections, int Rounds)
    {
        public double Share => Rejections / (double)Rounds;

        /// <summary>An end of Wilson's interval.</summary>
        public double Bound(int side)
        {
            const double Z = 1.96;
            return Math.Clamp(
                (Rejections + Z * Z / 2 + side * Z * Math.Sqrt(Rejections * (1 - Share) + Z * Z / 4)) / (Rounds + Z * Z), 0, 1);
        }
    }
}
