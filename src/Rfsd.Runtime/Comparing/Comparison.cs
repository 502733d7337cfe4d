using Rfsd.Passes;

namespace Rfsd.Comparing;

/// <summary>Checks the samples of a comparison, and ranks them under a measure that the caller names.</summary>
internal static class Comparison
{
    public static ComparisonResult Of(IEnumerable<Draws> source, IDiscrepancy? measure, bool standardize, int seed, Execution execution)
    {
        Draws[] samples = [.. source.Select((draws, k) => draws with { Label = $"sample {k}" })];
        if (samples.Length == 0) throw new ArgumentException("There are no samples to compare.");
        if (Array.FindIndex(samples, draws => draws.Dimension != samples[0].Dimension) is >= 0 and int odd)
            throw new ArgumentException($"Sample {odd} has width {samples[odd].Dimension}, but sample 0 has width {samples[0].Dimension}.");
        if (measure is null) return execution.Finish(DefaultComparison.Of(samples, seed, execution));

        // A measure from a default comparison brings its own coordinates.
        if (standardize && measure is not FeatureDiscrepancy { Whitening: not null })
        {
            Moments pooled = Moments.Pool([.. samples.Select(draws => Moments.Of(draws, execution.Next(0.1 / samples.Length)))]);
            Whitening units = Whitening.ByUnits([.. pooled.Deviations().Select(deviation => deviation > 0 ? deviation : 1)]);
            samples = [.. samples.Select(draws => draws with { Whitening = units })];
        }

        IDiscrepancy shared = measure.Settle(samples);
        Execution rest = execution.Rest();
        DiscrepancyResult[] results = [.. samples.Select(draws => shared.Measure(draws, rest.Next(1.0 / samples.Length)))];
        int[] ranking = [.. Enumerable.Range(0, results.Length).OrderBy(k => results[k].LogValue)];
        return execution.Finish(new ComparisonResult(results, ranking));
    }
}
