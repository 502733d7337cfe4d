using Rfsd.Passes;
using Rfsd.Screening;

namespace Rfsd.Testing;

/// <summary>
/// Sums several families of Stein features over blocks of draws, and flips the blocks' signs. docs/method.md explains it.
/// </summary>
internal sealed record DefaultTest : TestMethod
{
    private protected override TestResult Run(Draws draws, Dependence dependence, TestOptions options, Execution execution)
    {
        BlockLayout layout = BlockLayout.Of(draws.Sample, dependence.Time);
        TestFeatures features = new(draws, dependence.Moments, options.Seed)
        {
            Pairs = PairScreen.Of(draws, dependence.Moments, layout, execution),
        };
        using FeatureFamilies sums = new(features, layout);
        BlockSumWork pass = new(draws, features, layout, sums, execution.Cancellation);
        pass.Run(execution.Next(0.7), draws.Source.IsThreadSafe);
        FlippedFamilies families = new(draws, features, sums, new FlipPlan(layout.Count, options), execution.Rest());

        // Each statistic is replaced by its own p-value, and their reciprocals are added, for every flip alike.
        double[] combined = new double[options.Resamples + 1];
        foreach (double[] statistic in families.Statistics())
        {
            double[] sorted = [.. statistic];
            Array.Sort(sorted);
            double lead = Lead(sorted);
            for (int k = 0; k < combined.Length; k++)
                combined[k] += (statistic[k] == sorted[^1] ? lead : 1) / SignFlips.CountAtLeast(sorted, statistic[k]);
        }

        return new TestResult(dependence, options, combined[0], combined[1..])
        {
            Evidence = EvidenceReader.Read(draws, features, families),
        };
    }

    // A rank stops at first place, so overwhelming evidence in one family would tie with chance firsts in the others.
    // The first is credited with its lead over the second, along an exponential tail fitted to the next twentieth.
    private static double Lead(double[] sorted)
    {
        double[] tail = sorted[^Math.Max(2, sorted.Length / 20)..^1];
        double scale = tail.Average() - tail[0];
        return scale > 0 ? Math.Exp(Math.Min((sorted[^1] - tail[^1]) / scale, 10)) : 1;
    }
}
