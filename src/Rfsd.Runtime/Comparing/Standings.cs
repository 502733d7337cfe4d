using MathNet.Numerics.Distributions;

namespace Rfsd.Comparing;

/// <summary>A note on a comparison, given a way to name its samples.</summary>
internal delegate string Remark(Func<int, string> name);

/// <summary>
/// Ranks samples by their discrepancies and their tests together. Heavy-tailed scores, as in a funnel, can give correct draws
/// a larger discrepancy than wrong ones. The test allows for that noise, so it overrules the value where it is plain.
/// </summary>
internal sealed class Standings(DiscrepancyResult[] results, TestResult[] tests)
{
    // One correct sample in twenty is rejected, but only one in 200 fails this plainly.
    private const double PlainLevel = 0.005;

    // The chance that any of several equally good samples are told apart.
    private const double TieLevel = 0.05;

    public ComparisonResult Result()
    {
        List<int> left = [.. Enumerable.Range(0, results.Length).OrderBy(k => results[k].LogValue)];
        int least = left[0];
        List<int> ranking = [];
        while (left.Count > 0)
        {
            int next = left.FirstOrDefault(k => GoesBefore(k, left[0]), left[0]);
            ranking.Add(next);
            left.Remove(next);
        }

        int best = ranking[0];
        int[] ties = [.. ranking.Where(k => k == best || TiesWith(best, k))];
        return new ComparisonResult(results, [.. ties.Union(ranking)])
        {
            Ties = ties.AsReadOnly(),
            Verdicts = [.. tests.Select(test => test.Verdict)],
            Remarks = [.. OnTheBest(best, least, ties), .. OnEach()],
        };
    }

    private IEnumerable<Remark> OnTheBest(int best, int least, int[] ties)
    {
        if (ties.Length > 1)
        {
            yield return name => $"A tie: {string.Join(", ", ties.Select(name))} differ by no more than their noise. "
                + "Longer runs may part them.";
        }

        if (best != least)
            yield return name => $"The least discrepancy is that of {name(least)}, but it fails the test, and {name(best)} passes.";

        int passing = Array.FindIndex(tests, test => test.Verdict == Verdict.Consistent);
        if (Fails(best) && passing >= 0)
        {
            yield return name => $"The test fails {name(best)}, which ranks first, and passes {name(passing)}. "
                + "A shorter run passes more easily. Stein.Refine says how far off each is.";
        }
        else if (tests.All(test => test.Verdict == Verdict.Rejected))
        {
            yield return _ => "The test rejects every sample. Stein.Refine says how far off each is.";
        }
    }

    private IEnumerable<Remark> OnEach()
    {
        foreach ((int k, TestResult test) in tests.Index())
        {
            if (test.Reason is { } reason) yield return name => $"The test cannot judge {name(k)}: {reason}";
            foreach (string note in test.Notes) yield return name => $"In {name(k)}: {note}";
        }
    }

    private bool Fails(int k) => tests[k].Verdict == Verdict.Rejected || FailsPlainly(k);

    private bool FailsPlainly(int k) => tests[k].PValue <= PlainLevel || tests[k].FarRows.Count > 0;

    private bool TiesWith(int best, int other) => AreWithinNoise(best, other) && (FailsPlainly(best) || !FailsPlainly(other));

    private bool GoesBefore(int winner, int loser)
    {
        if (tests[winner].Verdict != Verdict.Consistent || !Fails(loser)) return false;

        // A short sample may pass only because it is short.
        bool isAsLong = 2 * tests[winner].EffectiveDraws >= tests[loser].EffectiveDraws;
        return AreWithinNoise(winner, loser) || (isAsLong && FailsPlainly(loser));
    }

    private bool AreWithinNoise(int a, int b)
    {
        double pairs = Math.Max(1, results.Length * (results.Length - 1) / 2.0);
        double errors = Normal.InvCDF(0, 1, 1 - TieLevel / (2 * pairs));

        // In units of the larger value, which may be too large or too small for a double.
        double unit = Math.Max(results[a].LogValue, results[b].LogValue);
        if (double.IsNegativeInfinity(unit)) return true;
        double first = Math.Exp(results[a].LogValue - unit);
        double second = Math.Exp(results[b].LogValue - unit);
        double noise = double.Hypot(first * results[a].RelativeNoise, second * results[b].RelativeNoise);
        return Math.Abs(first - second) <= errors * noise;
    }
}
