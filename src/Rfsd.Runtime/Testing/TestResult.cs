using Rfsd.Testing;
using static System.FormattableString;

namespace Rfsd;

/// <summary>The outcome of a test. It prints as a few readable lines.</summary>
public sealed class TestResult
{
    private const int MostFindingsShown = 5;

    internal TestResult(Dependence dependence, TestOptions options, string reason)
        : this(dependence, options) => (Verdict, Reason) = (Verdict.Inconclusive, reason);

    internal TestResult(Dependence dependence, TestOptions options, double statistic, double[] nulls)
        : this(dependence, options)
    {
        (Statistic, NullDistribution) = (statistic, nulls.AsReadOnly());
        PValue = (1.0 + nulls.Count(value => value >= statistic)) / (1 + nulls.Length);
        Verdict = PValue <= Level ? Verdict.Rejected : Verdict.Consistent;
    }

    private TestResult(Dependence dependence, TestOptions options) =>
        (Draws, EffectiveDraws, Level) = (dependence.Draws, dependence.EffectiveDraws, options.Level);

    /// <summary>The conclusion.</summary>
    public Verdict Verdict { get; }

    /// <summary>The chance that correct draws look at least this bad. NaN if, and only if, the verdict is inconclusive.</summary>
    public double PValue { get; } = double.NaN;

    /// <summary>The p-value at or below which the draws are rejected.</summary>
    public double Level { get; }

    /// <summary>The number of draws.</summary>
    public int Draws { get; }

    /// <summary>The number of independent draws that they are worth, by the slowest parameter.</summary>
    public double EffectiveDraws { get; }

    /// <summary>Why the verdict is inconclusive, or null.</summary>
    public string? Reason { get; }

    /// <summary>The test statistic, on the scale of <see cref="NullDistribution"/>. NaN when the verdict is inconclusive.</summary>
    public double Statistic { get; } = double.NaN;

    /// <summary>Simulated values of the statistic for correct draws.</summary>
    public IReadOnlyList<double> NullDistribution { get; } = [];

    /// <summary>The default test's evidence about each aspect of each parameter, in the order of the parameters.</summary>
    public IReadOnlyList<Evidence> Evidence { get; internal set; } = [];

    /// <summary>For rejected draws, what to look at, strongest first.</summary>
    public IReadOnlyList<Evidence> Findings => Verdict == Verdict.Rejected ? Testing.Findings.Among(Evidence, Level) : [];

    /// <summary>The verdict, the p-value, the effective draws, and what looks wrong.</summary>
    public override string ToString()
    {
        IReadOnlyList<Evidence> findings = Findings;
        List<string> lines =
        [
            Verdict switch
            {
                Verdict.Consistent => Invariant($"Consistent: no evidence against the draws (p = {PValue:g3}, level {Level})."),
                Verdict.Rejected => Invariant($"Rejected: the draws do not follow the model (p = {PValue:g3}, level {Level})."),
                _ => $"Inconclusive: {Reason}",
            },
            Invariant($"{Draws:n0} draws, worth about {EffectiveDraws:n0} independent ones."),
            .. findings is [{ } first, ..] && first.PValue > Level
                ? ["No parameter stands out alone. The strongest signs:"]
                : Array.Empty<string>(),
            .. findings.Take(MostFindingsShown).Select(finding => $"  {finding}"),
        ];
        if (findings.Count > MostFindingsShown) lines.Add($"  and {findings.Count - MostFindingsShown} more");
        return string.Join(Environment.NewLine, lines);
    }
}
