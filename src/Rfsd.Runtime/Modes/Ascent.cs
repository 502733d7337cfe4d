using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd.Modes;

/// <summary>
/// One climb by L-BFGS, as a state that proposes a point and is told what was found there.
/// That lets many climbs share each batch of scores, which a library's optimiser would not.
/// </summary>
internal sealed class Ascent
{
    private const int HistoryLength = 8, MostSmallGains = 3, MostRefusals = 25;
    private const double SmallGain = 1e-7;

    private readonly List<(double[] Step, double[] Change, double Curvature)> history = [];
    private double[] score, direction = [];
    private double length, radius = 1;
    private int smallGains, refusals;

    public Ascent(double[] point, double log, double[] score)
    {
        Point = point;
        Log = log;
        this.score = score;
        ChooseDirection();
    }

    public double[] Point { get; private set; }

    public double Log { get; private set; }

    /// <summary>Whether it can go no higher.</summary>
    public bool HasArrived { get; private set; }

    /// <summary>The steepest slope along any coordinate.</summary>
    public double Slope => score.Max(Math.Abs);

    public double[] Proposal()
    {
        double[] proposal = [.. Point];
        RowMajor.AddScaled(proposal, length, direction);
        return proposal;
    }

    public void Tell(double[] proposal, double log, double[] newScore)
    {
        bool isHigher = double.IsFinite(log) && log > Log + 1e-4 * length * RowMajor.Dot(score, direction);
        if (!isHigher || Finite.FirstNot(newScore) >= 0)
        {
            length *= 0.3;
            HasArrived = ++refusals >= MostRefusals || length * RowMajor.Dot(score, direction) < 1e-3 * SmallGain;
            return;
        }

        double[] step = [.. proposal.Zip(Point, (to, from) => to - from)];
        double[] change = [.. score.Zip(newScore, (from, to) => from - to)];
        double curvature = RowMajor.Dot(step, change);
        if (curvature > 0) history.Add((step, change, curvature));
        else history.Clear();
        if (history.Count > HistoryLength) history.RemoveAt(0);

        smallGains = log - Log < SmallGain + 1e-14 * Math.Abs(log) ? smallGains + 1 : 0;
        HasArrived = smallGains >= MostSmallGains;
        refusals = 0;

        // Steps grow by degrees, so that a climb seldom leaps a valley.
        radius = Math.Max(radius / 2, 3 * Norm(step));
        (Point, Log, score) = (proposal, log, newScore);
        ChooseDirection();
    }

    private static double Norm(double[] vector) => Math.Sqrt(RowMajor.Dot(vector, vector));

    // Nocedal's two loops.
    private void ChooseDirection()
    {
        direction = [.. score];
        double[] weights = new double[history.Count];
        for (int k = history.Count - 1; k >= 0; k--)
        {
            weights[k] = RowMajor.Dot(history[k].Step, direction) / history[k].Curvature;
            RowMajor.AddScaled(direction, -weights[k], history[k].Change);
        }

        double scale = history.Count > 0 ? history[^1].Curvature / RowMajor.Dot(history[^1].Change, history[^1].Change) : 1;
        foreach (ref double entry in direction.AsSpan()) entry *= scale;
        for (int k = 0; k < history.Count; k++)
        {
            double correction = RowMajor.Dot(history[k].Change, direction) / history[k].Curvature;
            RowMajor.AddScaled(direction, weights[k] - correction, history[k].Step);
        }

        // With no curvature to go by, only the radius limits a step.
        double size = Norm(direction);
        length = history.Count == 0 ? radius / size : Math.Min(1, radius / size);
        HasArrived |= !double.IsNormal(size);
    }
}
