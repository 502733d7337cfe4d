using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Rfsd.Cli.Draws;

namespace Rfsd.Cli.Scores;

/// <summary>Writes what <see cref="ScoreFile"/> reads.</summary>
/// <param name="coordinates">The unconstrained coordinates of a draw.</param>
/// <param name="threads">The most threads that may format numbers, which is most of the work.</param>
internal sealed class ScoreWriter(IReadOnlyList<(string Name, bool IsConstrained)> coordinates, int threads)
{
    private readonly int[] constrained = [.. Enumerable.Range(0, coordinates.Count).Where(d => coordinates[d].IsConstrained)];

    public void Write(TextWriter output, IEnumerable<(double[] Points, double[] Scores)> batches)
    {
        IEnumerable<string> pointNames = constrained.Select(d => ScoreFile.PointPrefix + coordinates[d].Name);
        DrawWriter.WriteHeader(output, coordinates.Select(entry => entry.Name).Concat(pointNames));
        StringBuilder[] parts = [.. Enumerable.Range(0, threads).Select(_ => new StringBuilder())];
        foreach ((double[] points, double[] scores) in batches)
        {
            long rows = scores.Length / coordinates.Count;
            Parallel.For(
                0, threads, k => Format(parts[k].Clear(), points, scores, (int)(rows * k / threads), (int)(rows * (k + 1) / threads)));
            foreach (StringBuilder part in parts) output.Write(part);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Format(StringBuilder text, double[] points, double[] scores, int firstRow, int endRow)
    {
        int width = coordinates.Count;
        for (int start = firstRow * width; start < endRow * width; start += width)
        {
            for (int d = 0; d < width; d++) text.Append(CultureInfo.InvariantCulture, $"{scores[start + d]},");
            foreach (int d in constrained) text.Append(CultureInfo.InvariantCulture, $"{points[start + d]},");
            text.Length--;
            text.AppendLine();
        }
    }
}
