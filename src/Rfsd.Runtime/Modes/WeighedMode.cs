using Rfsd.CompilerServices;
using Rfsd.Densities;

namespace Rfsd.Modes;

/// <summary>A basin with its share of the mass of all.</summary>
/// <param name="Basin">The basin.</param>
/// <param name="Mass">Its share.</param>
/// <param name="LogError">The standard error of the log of its unnormalised mass.</param>
internal sealed record WeighedBasin(Basin Basin, double Mass, double LogError);

/// <summary>One mode: basins that chains cross freely, with their mass.</summary>
/// <param name="Peak">The peak of its heaviest basin.</param>
/// <param name="Mass">Its share of the mass of all the modes.</param>
/// <param name="LogOddsError">The standard error of the log odds of that share.</param>
/// <param name="Basins">Its basins. The only peak of a model needs none.</param>
internal sealed record WeighedMode(Peak Peak, double Mass, double LogOddsError, WeighedBasin[] Basins)
{
    public double MassError => (Bound(1) - Bound(-1)) / 2;

    public static WeighedMode Of(WeighedBasin[] own, WeighedBasin[] all)
    {
        WeighedBasin[] others = [.. all.Except(own)];
        double mass = others.Length == 0 ? 1 : Math.Min(1, own.Sum(basin => basin.Mass));
        Peak peak = own.MaxBy(basin => basin.Mass)!.Basin.Peak;
        return new WeighedMode(peak, mass, double.Hypot(LogErrorOfSum(own), LogErrorOfSum(others)), own);
    }

    /// <summary>The mass, with its log odds moved by so many standard errors.</summary>
    public double Bound(double errors) =>
        Mass is 0 or 1 ? Mass : ScalarMath.InvLogit(Math.Log(Mass / (1 - Mass)) + errors * LogOddsError);

    /// <summary>A draw of the model within this mode.</summary>
    public (Cloud Cloud, int Row) Pick(Random random)
    {
        double left = random.NextDouble() * Mass;
        int k = 0;
        while (k < Basins.Length - 1 && left > Basins[k].Mass) left -= Basins[k++].Mass;

        IReadOnlyList<Cloud> snapshots = Basins[k].Basin.Snapshots;
        Cloud cloud = snapshots[random.Next(snapshots.Count)];
        return (cloud, random.Next(cloud.Count));
    }

    private static double LogErrorOfSum(WeighedBasin[] basins)
    {
        double total = basins.Sum(basin => basin.Mass);
        return total > 0 ? Math.Sqrt(basins.Sum(basin => Math.Pow(basin.Mass / total * basin.LogError, 2))) : 0;
    }
}
