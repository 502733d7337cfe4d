using MathNet.Numerics.Statistics;
using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Modes;

/// <summary>Sorts the ends of climbs into peaks. Ends with no valley between them are one peak, and a funnel's neck is none.</summary>
internal sealed class PeakList
{
    /// <summary>More peaks than this are too many to count.</summary>
    public const int MostPeaks = 40;

    private const int NeighboursTried = 3, LeastToplessDraws = 6, LightPeaksKept = 4;

    // A dip of less than this, in log density, is no barrier to a sampler.
    private const double LeastValley = 1;

    // A peak counts if it is level, and if a rough estimate gives it at least e^−15 of the mass around the draws.
    private const double MostSlope = 1.5, LeastLogShare = 15;

    // Places along the line between two ends. They crowd at the ends, where a narrow peak has its valley.
    private static readonly double[] Places =
        [0.001, 0.004, 0.015, 0.04, .. Enumerable.Range(1, 11).Select(k => k / 12.0), 0.96, 0.985, 0.996, 0.999];

    private readonly Density density;
    private readonly Cloud draws;
    private readonly Whitening whitening;
    private readonly Random random;
    private readonly Execution execution;
    private readonly double typicalLog, drawsLogMass;
    private readonly List<Entry> entries = [];
    private readonly List<double[]> dismissed = [];
    private readonly List<int> topless = [];
    private bool hasNeck;

    public PeakList(Density density, Cloud draws, Whitening whitening, Random random, Execution execution)
    {
        this.density = density;
        this.draws = draws;
        this.whitening = whitening;
        this.random = random;
        this.execution = execution;
        typicalLog = ArrayStatistics.MedianInplace([.. draws.Logs]);
        double LogMassAround(int row) => draws.Logs[row] + Around([.. draws.Point(row)]).LogVolume;
        drawsLogMass = RowChunks.Spaced(draws.Count, 5).Select(LogMassAround).Median();
    }

    /// <summary>The tops so far, in white coordinates.</summary>
    public IReadOnlyList<double[]> Tops => [.. Believed.Select(entry => entry.White)];

    // A top that is not level may be a kink. In a model with a neck it is more likely a climb that stalled.
    private IEnumerable<Entry> Stalled => entries.Where(entry => hasNeck && !entry.IsLevel);

    // Where peaks abound, those far lighter than the heaviest are left out, but for a few that hold draws.
    private Entry[] Believed
    {
        get
        {
            Entry[] all = [.. entries.Except(Stalled)];
            if (all.Length <= MostPeaks / 4) return all;
            double floor = all.Max(entry => entry.LogMass) - LeastLogShare;
            IEnumerable<Entry> held = all.Where(entry => entry.Peak.Draws.Count > 0).OrderByDescending(entry => entry.Peak.Draws.Count);
            return [.. all.Where(entry => entry.LogMass > floor).Union(held.Take(LightPeaksKept))];
        }
    }

    public void AddFromDraw(Climb climb, int row)
    {
        // A Gaussian's top is D/2 above its draws. A neck rises without end, or to a top that holds no mass.
        bool isFarAbove = climb.Log > Math.Max(typicalLog, draws.Logs[row]) + 10 + 2 * draws.Dimension;
        Peak? peak = isFarAbove && !climb.HasArrived ? null : Joined(climb) ?? Added(climb, evenIfLight: !isFarAbove);
        hasNeck |= peak is null;
        (peak?.Draws ?? topless).Add(row);
    }

    public void AddFromAfar(Climb climb)
    {
        // To matter, a lower peak would have to be a hundred times as wide in every direction.
        if (climb.Log < typicalLog - 20 - draws.Dimension * Math.Log(100)) return;
        if (climb.HasArrived && Joined(climb) is null) Added(climb, evenIfLight: false);
    }

    /// <summary>The peaks, highest first. The draws that found none stand together for one.</summary>
    public Peak[] Result()
    {
        List<Peak> peaks = [.. Believed.Select(entry => entry.Peak)];
        int[] rows = [.. topless, .. Stalled.SelectMany(entry => entry.Peak.Draws)];
        if (rows.Length >= LeastToplessDraws || peaks.Count == 0) peaks.Add(Region(rows));
        return [.. peaks.OrderByDescending(peak => peak.Log)];
    }

    private static bool AreOnePlace(double[] a, double[] b) => RowMajor.SquaredDistance(a, b) < 1e-6;

    private Surroundings Around(double[] point) => Surroundings.Of(point, density, whitening, random, execution);

    private Peak Region(int[] rows)
    {
        double[] white = whitening.Points(draws.Select(rows).Points);
        RowMajor.Subtract(white, RowMajor.Mean(white, draws.Dimension));
        double[] distances = RowMajor.SquaredLengths(white, draws.Dimension);
        int middle = rows[Array.IndexOf(distances, distances.Min())];
        Peak region = new([.. draws.Point(middle)], draws.Logs[middle]) { IsTopless = true };
        region.Draws.AddRange(rows);
        return region;
    }

    private Peak? Joined(Climb climb) =>
        entries.OrderBy(entry => RowMajor.SquaredDistance(entry.White, climb.White)).Take(NeighboursTried)
            .FirstOrDefault(entry => AreOnePlace(entry.White, climb.White) || !HasValley(climb, entry))?.Peak;

    // Climbs also stall in necks and along thin ridges, which are high enough but far too narrow to matter.
    private Peak? Added(Climb climb, bool evenIfLight)
    {
        if (!evenIfLight && dismissed.Any(other => AreOnePlace(other, climb.White))) return null;
        double[] point = whitening.Restore(climb.White);
        Surroundings around = Around(point);
        double logMass = climb.Log + around.LogVolume;
        if (!evenIfLight && !(around.Slope < MostSlope && logMass > drawsLogMass - LeastLogShare))
        {
            dismissed.Add(climb.White);
            return null;
        }

        entries.Add(new Entry(new Peak(point, climb.Log), climb.White, logMass, IsLevel: climb.Slope < MostSlope));
        return entries[^1].Peak;
    }

    private bool HasValley(Climb climb, Entry other)
    {
        double[] line = [.. Places.SelectMany(place => climb.White.Zip(other.White, (from, to) => from + place * (to - from)))];
        double floor = Math.Min(climb.Log, other.Peak.Log) - LeastValley;
        return !density.LogsAt(whitening.Restore(line), execution).All(log => log >= floor);
    }

    private sealed record Entry(Peak Peak, double[] White, double LogMass, bool IsLevel);
}
