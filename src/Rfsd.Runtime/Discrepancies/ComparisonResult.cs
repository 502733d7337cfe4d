using Rfsd.Passes;

namespace Rfsd;

/// <summary>Samples ranked under one shared measure.</summary>
public sealed class ComparisonResult
{
    private ComparisonResult(DiscrepancyResult[] results)
    {
        Results = results.AsReadOnly();
        Ranking = Enumerable.Range(0, results.Length).OrderBy(index => results[index].LogValue).ToArray().AsReadOnly();
    }

    /// <summary>The discrepancy of each sample, in the order given.</summary>
    public IReadOnlyList<DiscrepancyResult> Results { get; }

    /// <summary>The indices of the samples, best first.</summary>
    public IReadOnlyList<int> Ranking { get; }

    /// <summary>The index of the sample with the least discrepancy.</summary>
    public int BestIndex => Ranking[0];

    /// <summary>One line for each sample, best first.</summary>
    public override string ToString() =>
        string.Join(Environment.NewLine, Ranking.Select((index, place) => $"{place + 1}. sample {index}: {Results[index]}"));

    internal static ComparisonResult Of(IEnumerable<Draws> source, IDiscrepancy measure, bool standardize, Execution execution)
    {
        Draws[] samples = [.. source.Select((draws, k) => draws with { Label = $"sample {k}" })];
        if (samples.Length == 0) throw new ArgumentException("There are no samples to compare.");
        if (Array.FindIndex(samples, draws => draws.Dimension != samples[0].Dimension) is >= 0 and int odd)
            throw new ArgumentException($"Sample {odd} has width {samples[odd].Dimension}, but sample 0 has width {samples[0].Dimension}.");

        if (standardize)
        {
            Moments pooled = Moments.Pool([.. samples.Select(draws => Moments.Of(draws, execution.Next(0.1 / samples.Length)))]);
            double[] units = [.. pooled.Deviations().Select(deviation => deviation > 0 ? deviation : 1)];
            samples = [.. samples.Select(draws => draws with { Units = units })];
        }

        IDiscrepancy shared = measure.Settle(samples);
        Execution rest = execution.Rest();
        return execution.Finish(new ComparisonResult([.. samples.Select(draws => shared.Measure(draws, rest.Next(1.0 / samples.Length)))]));
    }
}
