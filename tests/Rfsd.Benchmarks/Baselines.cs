namespace Rfsd.Benchmarks;

/// <summary>The same work as plain scalar C#, and with scores stored before the features are summed.</summary>
public class Baselines
{
    private readonly Workloads work = new();
    private readonly double[] stored = new double[Workloads.N * 10];

    [Benchmark]
    public double L1ImqFused() => work.L1Imq();

    [Benchmark]
    public double L1ImqUnfused()
    {
        work.Target.Score(work.Large.Values, stored);
        return Stein.Discrepancy(new ScoredSample(work.Large, new Sample(stored, 10, null, null)), work.Measure, Workloads.OneThread).Value;
    }

    [Benchmark]
    public double L1ImqPlain()
    {
        const double CSquared = 73, Beta = -32.8125;
        var (z, sums) = (work.Measure.Locations!, new double[100]);
        for (var n = 0; n < Workloads.N; n++)
        {
            var x = work.Large[n];
            for (var m = 0; m < 100; m += 10)
            {
                var q = CSquared;
                for (var d = 0; d < 10; d++) q += (x[d] - z[m + d]) * (x[d] - z[m + d]);
                var f = Math.Pow(q / CSquared, Beta);
                for (var d = 0; d < 10; d++) sums[m + d] += f * (2 * Beta / q * (x[d] - z[m + d]) - x[d]);
            }
        }

        return sums.Sum();
    }

    [Benchmark]
    public void GmmScorePlain()
    {
        for (var n = 0; n < 2 * Workloads.N; n += 2)
        {
            var (first, second) = (work.Points[n], work.Points[n + 1]);
            var (byFirst, bySecond) = (-first / 10, -second);
            foreach (var y in work.Y)
            {
                var (a, b) = (y - first, y - first - second);
                var weight = 1 / (1 + Math.Exp((b * b - a * a) / 4));
                (byFirst, bySecond) = (byFirst + (a - weight * second) / 2, bySecond + weight * b / 2);
            }

            (work.Scores[n], work.Scores[n + 1]) = (byFirst, bySecond);
        }
    }

    [Benchmark]
    public void RbmScorePlain()
    {
        var (machine, hidden) = (work.Machine, new double[40]);
        for (var n = 0; n < work.Points.Length; n += 50)
        {
            machine.C.CopyTo(hidden, 0);
            for (var i = 0; i < 50; i++)
            {
                var (row, half) = (machine.W[i], work.Points[n + i] / 2);
                for (var j = 0; j < hidden.Length; j++) hidden[j] += half * row[j];
            }

            for (var j = 0; j < hidden.Length; j++) hidden[j] = Math.Tanh(hidden[j]) / 2;
            for (var i = 0; i < 50; i++)
            {
                var (row, total) = (machine.W[i], machine.B[i] - work.Points[n + i]);
                for (var j = 0; j < hidden.Length; j++) total += row[j] * hidden[j];
                work.Scores[n + i] = total;
            }
        }
    }
}
