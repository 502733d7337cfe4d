using Rfsd.Comparing;

namespace Rfsd;

/// <summary>Samples ranked under one shared measure.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(DiscrepancyResult[] results, int[] ranking)
    {
        Results = results.AsReadOnly();
        Ranking = ranking.AsReadOnly();
        Ties = [ranking[0]];
    }

    /// <summary>The discrepancy of each sample, in the order given.</summary>
    public IReadOnlyList<DiscrepancyResult> Results { get; }

    /// <summary>
    /// The indices of the samples, best first. That is the order of their discrepancies, except that with no measure named
    /// a consistent sample goes before a rejected one that it ties with, or that plainly fails the test and is of like size.
    /// </summary>
    public IReadOnlyList<int> Ranking { get; }

    /// <summary>The index of the sample that ranks first. It may tie with others.</summary>
    public int BestIndex => Ranking[0];

    /// <summary>
    /// The best sample, then those that differ from it by no more than their noise. Ties are judged only with no measure named.
    /// </summary>
    public IReadOnlyList<int> Ties { get; internal init; }

    /// <summary>Whether no one sample can be called best.</summary>
    public bool IsTie => Ties.Count > 1;

    /// <summary>With no measure named, the default test's verdict on each sample, in the order given.</summary>
    public IReadOnlyList<Verdict> Verdicts { get; internal init; } = [];

    /// <summary>What the ranking alone would not tell.</summary>
    public IReadOnlyList<string> Notes => [.. Remarks.Select(remark => remark(index => $"sample {index}"))];

    /// <summary>The notes, for any way of naming the samples.</summary>
    internal IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>One line for each sample, best first, and the notes.</summary>
    public override string ToString() => string.Join(Environment.NewLine, [.. Ranking.Select(Line), .. Notes]);

    private string Line(int index, int place)
    {
        string verdict = Verdicts.Count == 0 ? "" : $", {Verdicts[index].ToString().ToLowerInvariant()}";
        return $"{(Ties.Contains(index) ? 1 : place + 1)}. sample {index}: {Results[index]}{verdict}";
    }
}
