using Rfsd.Chains;
using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Modes;

/// <summary>Chooses where to climb from: some of the draws, points far around them, and mirror images of the peaks so far.</summary>
internal sealed class PeakSearch
{
    private const int EvenDraws = 48, FarthestDraws = 48, HighestDraws = 4, StartsPerScale = 24, MostRounds = 8;

    // Multiples of the draws' spread.
    private static readonly double[] Scales = [2, 4, 8, 16, 32, 100, 1000];

    private readonly Density density;
    private readonly Cloud draws;
    private readonly Whitening whitening;
    private readonly Random random;
    private readonly Execution execution;
    private readonly PeakList peaks;

    private PeakSearch(Density density, Cloud draws, Random random, Execution execution)
    {
        this.density = density;
        this.draws = draws;
        this.random = random;
        this.execution = execution;
        whitening = draws.FitWhitening(execution);
        peaks = new PeakList(density, draws, whitening, random, execution);
    }

    private int Dimension => draws.Dimension;

    /// <param name="density">The model.</param>
    /// <param name="draws">Draws, at which the density is finite.</param>
    /// <param name="hints">Other points worth climbing from, or null.</param>
    /// <param name="random">The source of the other starts.</param>
    /// <param name="execution">Threads, cancellation and progress.</param>
    /// <returns>The peaks, highest first.</returns>
    public static Peak[] Run(Density density, Cloud draws, Cloud? hints, Random random, Execution execution)
    {
        PeakSearch search = new(density, draws, random, execution);
        search.FromDraws();
        if (hints is not null) search.FromAfar(hints.Select(RowChunks.Spaced(hints.Count, 2 * EvenDraws)));

        // The search ends once two rounds in a row have found nothing new, or have left too many peaks to count.
        int idle = 0;
        for (int round = 0; round < MostRounds && idle < 2; round++)
        {
            IReadOnlyList<double[]> known = search.peaks.Tops;
            search.FromAfar(density.At(search.WideStarts(), execution));
            IReadOnlyList<double[]> tops = search.peaks.Tops;
            idle = tops.Count > PeakList.MostPeaks || tops.SequenceEqual(known) ? idle + 1 : 0;
            execution.Report((round + 1.0) / MostRounds);
        }

        return search.peaks.Result();
    }

    private IEnumerable<Climb> HighestFirst(Cloud starts) =>
        Climb.From(starts, density, whitening, execution).OrderByDescending(climb => climb.Log);

    private void FromDraws()
    {
        IEnumerable<int> highest = Enumerable.Range(0, draws.Count).OrderByDescending(row => draws.Logs[row]).Take(HighestDraws);
        int[] rows = [.. RowChunks.Spaced(draws.Count, EvenDraws).Union(Farthest()).Union(highest)];
        foreach (Climb climb in HighestFirst(draws.Select(rows))) peaks.AddFromDraw(climb, rows[climb.Start]);
    }

    private void FromAfar(Cloud starts)
    {
        foreach (Climb climb in HighestFirst(starts)) peaks.AddFromAfar(climb);
    }

    // Each is the draw farthest from those before it, so that even a small cluster gets a climb.
    private List<int> Farthest()
    {
        double[] white = whitening.Points(draws.Points);
        double[] distances = RowMajor.SquaredLengths(white, Dimension);
        List<int> rows = [];
        for (int k = 0; k < FarthestDraws; k++)
        {
            rows.Add(Array.IndexOf(distances, distances.Max()));
            Span<double> chosen = white.Row(rows[^1], Dimension);
            for (int row = 0; row < distances.Length; row++)
                distances[row] = Math.Min(distances[row], RowMajor.SquaredDistance(white.Row(row, Dimension), chosen));
        }

        return rows;
    }

    private double[] WideStarts()
    {
        IReadOnlyList<double[]> tops = peaks.Tops;
        double[] AnyTop() => tops.Count > 0 ? tops[random.Next(tops.Count)] : whitening.Points(draws.Point(random.Next(draws.Count)));

        List<double> white = [];
        foreach (double scale in Scales)
        {
            for (int k = 0; k < StartsPerScale; k++)
            {
                // Half the starts move only a few coordinates, since modes often differ in only a few.
                double share = k % 2 == 0 ? 1 : Math.Max(0.1, 1.5 / Dimension);
                white.AddRange(AnyTop().Select(y => random.NextDouble() < share ? y + scale * random.Gaussian() : y));
            }
        }

        List<double> starts = [.. whitening.Restore([.. white]), .. Starts.Uniform(StartsPerScale * Dimension, Starts.Radius, random)];
        for (int k = 0; k < StartsPerScale; k++) starts.AddRange(Mirrored(whitening.Restore(AnyTop()), k));
        return [.. starts];
    }

    // Symmetries make many modes: a sign that does not matter, or two neighbouring labels that can swap.
    private double[] Mirrored(double[] point, int kind)
    {
        for (int d = 0; d < point.Length; d++)
        {
            if (kind % 2 == 0 && (kind == 0 || random.Next(2) == 0)) point[d] = -point[d];
            if (kind % 2 == 1 && d > 0 && random.Next(3) == 0) (point[d - 1], point[d]) = (point[d], point[d - 1]);
        }

        return point;
    }
}
