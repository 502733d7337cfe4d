using Rfsd.Passes;
using Rfsd.Testing;

namespace Rfsd;

/// <summary>
/// Tests, measures and compares draws. Each call takes a model, a hand-written score, or draws with ready-made scores.
/// Bad draws or options are an <see cref="ArgumentException"/> that names the cause and the place.
/// </summary>
public static class Stein
{
    /// <summary>Tests whether the draws come from the model.</summary>
    public static TestResult Test(ILogDensity model, Sample sample, TestOptions? options = null, RunOptions? run = null) =>
        Test(Draws.Of(model, sample), options, run);

    /// <summary>Tests whether the draws come from the density that has this score.</summary>
    public static TestResult Test(ScoreFunction score, Sample sample, TestOptions? options = null, RunOptions? run = null) =>
        Test(Draws.Of(score, sample), options, run);

    /// <summary>Tests whether the draws come from the density that gave their scores.</summary>
    public static TestResult Test(ScoredSample sample, TestOptions? options = null, RunOptions? run = null) =>
        Test(Draws.Of(sample), options, run);

    /// <summary>Measures how far the draws are from the model. The default measure is <see cref="L1Imq"/>.</summary>
    public static DiscrepancyResult Discrepancy(ILogDensity model, Sample sample, IDiscrepancy? measure = null, RunOptions? run = null) =>
        Discrepancy(Draws.Of(model, sample), measure, run);

    /// <summary>Measures how far the draws are from the density that has this score.</summary>
    public static DiscrepancyResult Discrepancy(ScoreFunction score, Sample sample, IDiscrepancy? measure = null, RunOptions? run = null) =>
        Discrepancy(Draws.Of(score, sample), measure, run);

    /// <summary>Measures how far the draws are from the density that gave their scores.</summary>
    public static DiscrepancyResult Discrepancy(ScoredSample sample, IDiscrepancy? measure = null, RunOptions? run = null) =>
        Discrepancy(Draws.Of(sample), measure, run);

    /// <summary>Ranks samples under one measure, with one bandwidth taken from them all and the same random numbers for each.</summary>
    /// <param name="model">The model.</param>
    /// <param name="samples">The samples. A longer one has an advantage, since its discrepancy holds less noise.</param>
    /// <param name="measure">The measure. The default is <see cref="L1Imq"/>.</param>
    /// <param name="standardize">Measures each coordinate, and any bandwidth or location, in units of its pooled standard
    /// deviation.</param>
    /// <param name="run">Threads, cancellation and progress.</param>
    public static ComparisonResult Compare(
        ILogDensity model, IEnumerable<Sample> samples, IDiscrepancy? measure = null, bool standardize = false, RunOptions? run = null) =>
        Compare(samples, sample => Draws.Of(model, sample), measure, standardize, run);

    /// <summary>Ranks samples under one measure, by a hand-written score.</summary>
    public static ComparisonResult Compare(
        ScoreFunction score, IEnumerable<Sample> samples, IDiscrepancy? measure = null, bool standardize = false, RunOptions? run = null) =>
        Compare(samples, sample => Draws.Of(score, sample), measure, standardize, run);

    /// <summary>Ranks samples under one measure, by their ready-made scores.</summary>
    public static ComparisonResult Compare(
        IEnumerable<ScoredSample> samples, IDiscrepancy? measure = null, bool standardize = false, RunOptions? run = null) =>
        Compare(samples, Draws.Of, measure, standardize, run);

    /// <summary>Fixes a measure's bandwidth, locations and weights from pilot draws, for a <see cref="DiscrepancyAccumulator"/>.</summary>
    public static FixedDiscrepancy Fix(ILogDensity model, Sample pilot, FeatureDiscrepancy? measure = null, RunOptions? run = null) =>
        Fix(Draws.Of(model, pilot), measure, run);

    /// <summary>Fixes a measure from pilot draws and a hand-written score.</summary>
    public static FixedDiscrepancy Fix(ScoreFunction score, Sample pilot, FeatureDiscrepancy? measure = null, RunOptions? run = null) =>
        Fix(Draws.Of(score, pilot), measure, run);

    /// <summary>Fixes a measure from pilot draws with ready-made scores.</summary>
    public static FixedDiscrepancy Fix(ScoredSample pilot, FeatureDiscrepancy? measure = null, RunOptions? run = null) =>
        Fix(Draws.Of(pilot), measure, run);

    private static TestResult Test(Draws draws, TestOptions? options, RunOptions? run) =>
        (options?.Method ?? new DefaultTest()).Test(draws, options ?? new TestOptions(), new Execution(run));

    private static DiscrepancyResult Discrepancy(Draws draws, IDiscrepancy? measure, RunOptions? run)
    {
        Execution execution = new(run);
        return execution.Finish((measure ?? new L1Imq()).Settle([draws]).Measure(draws, execution));
    }

    private static ComparisonResult Compare<TSample>(
        IEnumerable<TSample> samples, Func<TSample, Draws> view, IDiscrepancy? measure, bool standardize, RunOptions? run)
    {
        ArgumentNullException.ThrowIfNull(samples);
        return ComparisonResult.Of(samples.Select(view), measure ?? new L1Imq(), standardize, new Execution(run));
    }

    private static FixedDiscrepancy Fix(Draws pilot, FeatureDiscrepancy? measure, RunOptions? run) =>
        new(measure ?? new L1Imq(), pilot, new Execution(run));
}
