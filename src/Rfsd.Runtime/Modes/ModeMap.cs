using Rfsd.CompilerServices;
using Rfsd.Densities;
using Rfsd.Passes;
using static System.FormattableString;

namespace Rfsd.Modes;

/// <summary>One mode: the basins that chains cross freely, with their mass.</summary>
/// <param name="Peak">The peak of its heaviest basin.</param>
/// <param name="Mass">Its share of the mass of all the modes.</param>
/// <param name="LogOddsError">The standard error of the log odds of that share.</param>
/// <param name="Basins">Its basins, each with its share of the mass of all.</param>
internal sealed record WeighedMode(Peak Peak, double Mass, double LogOddsError, (Basin Basin, double Mass)[] Basins)
{
    /// <summary>The mass, with its log odds moved by so many standard errors.</summary>
    public double Bound(double errors) =>
        Mass is 0 or 1 ? Mass : ScalarMath.InvLogit(Math.Log(Mass / (1 - Mass)) + errors * LogOddsError);

    public double MassError => (Bound(1) - Bound(-1)) / 2;

    /// <summary>A draw of the model within this mode.</summary>
    public (Cloud Cloud, int Row) Pick(Random random)
    {
        double left = random.NextDouble() * Mass;
        int k = 0;
        while (k < Basins.Length - 1 && left > Basins[k].Mass) left -= Basins[k++].Mass;
        Cloud cloud = Basins[k].Basin.Snapshots[random.Next(Basins[k].Basin.Snapshots.Count)];
        return (cloud, random.Next(cloud.Count));
    }
}

/// <summary>A model's modes as far as a search finds them, with their masses, and the region that belongs to each.</summary>
internal sealed class ModeMap
{
    private const int LeastRounds = 4, MostRounds = 16, TransitionsPerRound = 4;

    // Chains that would leave one basin for another this often mix between them. In a neck they are slow, so less will do.
    private const double FreeExitRate = 0.2, NeckExitRate = 0.005;

    // Stands for no overlap at all, and keeps the arithmetic finite.
    private const double MostLogError = 10;

    private const double MostMassError = 0.03;

    private readonly Bell[] bells = [];
    private readonly int[] modeOfBasin = [];

    private ModeMap(Peak[] peaks)
    {
        if (peaks.Length == 1) Modes = [new WeighedMode(peaks[0], 1, 0, [])];
        else Obstacle = Invariant($"the model has more than {PeakList.MostPeaks} peaks, which are too many to count and weigh");
    }

    private ModeMap(Basin[] basins, Random random, Execution execution)
    {
        for (int round = 0; round < MostRounds && (round < LeastRounds || !basins.All(basin => basin.IsSteady)); round++)
        {
            Bell[] current = [.. basins.Select(basin => basin.Bell)];
            for (int k = 0; k < basins.Length; k++) basins[k].Spread(current, k, TransitionsPerRound);
            execution.Report((round + 1.0) / MostRounds);
        }

        bells = [.. basins.Select(basin => basin.Bell)];
        (double LogMass, double Error)[] weights = [.. basins.Select((basin, k) => basin.Weigh(bells, k, random))];
        double logTotal = weights.Select(weight => weight.LogMass).Aggregate(ScalarMath.LogSumExp);
        double[] masses = [.. weights.Select(weight => Math.Exp(weight.LogMass - logTotal))];
        double[] errors = [.. weights.Select(weight => Math.Min(weight.Error, MostLogError))];

        int[][] groups = [.. Groups(basins).OrderByDescending(group => group.Sum(k => masses[k]))];
        modeOfBasin = [.. basins.Select((_, k) => Array.FindIndex(groups, group => group.Contains(k)))];
        Modes = [.. groups.Select(group => new WeighedMode(
            basins[group.MaxBy(k => masses[k])].Peak,
            groups.Length == 1 ? 1 : Math.Min(1, group.Sum(k => masses[k])),
            double.Hypot(LogError(group), LogError([.. Enumerable.Range(0, basins.Length).Except(group)])),
            [.. group.Select(k => (basins[k], masses[k]))]))];
        if (Modes.Any(mode => mode.MassError > MostMassError))
            Obstacle = "the modes are too far from Gaussian for their masses to be weighed closely";

        double LogError(int[] group)
        {
            double total = group.Sum(k => masses[k]);
            return total > 0 ? Math.Sqrt(group.Sum(k => Math.Pow(masses[k] / total * errors[k], 2))) : 0;
        }
    }

    /// <summary>The modes, heaviest first. There are none if they are too many.</summary>
    public IReadOnlyList<WeighedMode> Modes { get; } = [];

    /// <summary>Why the masses cannot be relied on, or null.</summary>
    public string? Obstacle { get; }

    /// <inheritdoc cref="PeakSearch.Run" path="/param"/>
    public static ModeMap Of(Density density, Cloud draws, Cloud? hints, Random random, Execution execution)
    {
        Peak[] peaks = PeakSearch.Run(density, draws, hints, random, execution.Next(0.5));
        return peaks.Length is 1 or > PeakList.MostPeaks
            ? new ModeMap(peaks)
            : new ModeMap([.. peaks.Select(peak => new Basin(peak, density, draws, random, execution))], random, execution.Rest());
    }

    /// <summary>The mode of each point, where there are several.</summary>
    public int[] Classify(double[] points) => Array.ConvertAll(Bell.Classify(bells, points), basin => modeOfBasin[basin]);

    private static IEnumerable<int[]> Groups(Basin[] basins)
    {
        int[] all = [.. Enumerable.Range(0, basins.Length)];
        int[] groups = [.. all];
        foreach (int from in all)
        {
            if (all.Sum(basins[from].ExitRate) < (basins[from].HasLeftPeak ? NeckExitRate : FreeExitRate)) continue;

            // A basin that is left freely joins those that take a fair part of its exits.
            double most = all.Max(basins[from].ExitRate);
            foreach (int to in all.Where(to => basins[from].ExitRate(to) >= most / 3)) groups.AsSpan().Replace(groups[from], groups[to]);
        }

        return all.GroupBy(k => groups[k]).Select(group => group.ToArray());
    }
}
