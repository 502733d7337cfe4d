using Rfsd.Densities;
using Rfsd.Passes;
using Rfsd.Simd;

namespace Rfsd.Modes;

/// <summary>Where one climb of the log density ended.</summary>
/// <param name="Start">Its row among the starts.</param>
/// <param name="White">The end, in white coordinates.</param>
/// <param name="Log">The log density there.</param>
/// <param name="Slope">The steepest slope there, along any white coordinate.</param>
/// <param name="HasArrived">False if it was still rising when it was stopped.</param>
internal sealed record Climb(int Start, double[] White, double Log, double Slope, bool HasArrived)
{
    private const int MostScores = 400;

    /// <summary>Climbs from all the starts where the density is finite, in step.</summary>
    public static Climb[] From(Cloud starts, Density density, Whitening whitening, Execution execution)
    {
        int dimension = starts.Dimension;
        int[] rows = starts.FiniteRows();
        double[] points = whitening.Points(starts.Points);
        double[] scores = whitening.Scores(starts.Scores);
        Ascent Begin(int row) => new([.. points.Row(row, dimension)], starts.Logs[row], [.. scores.Row(row, dimension)]);
        Ascent[] all = [.. rows.Select(Begin)];

        for (int used = 0; used < MostScores; used++)
        {
            Ascent[] active = [.. all.Where(ascent => !ascent.HasArrived)];
            if (active.Length == 0) break;
            double[][] proposals = [.. active.Select(ascent => ascent.Proposal())];
            Cloud found = density.At(whitening.Restore([.. proposals.SelectMany(proposal => proposal)]), execution);
            scores = whitening.Scores(found.Scores);
            for (int k = 0; k < active.Length; k++) active[k].Tell(proposals[k], found.Logs[k], [.. scores.Row(k, dimension)]);
        }

        return [.. rows.Zip(all, (row, ascent) => new Climb(row, ascent.Point, ascent.Log, ascent.Slope, ascent.HasArrived))];
    }
}
