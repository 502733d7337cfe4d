using Rfsd.Passes;

namespace Rfsd.Screening;

/// <summary>Tells rows that are equal because they have few digits from rows that are one draw.</summary>
internal static class RoundingTies
{
    // The estimates below are rough, and resampling gives hundreds of times as many ties.
    private const double Margin = 5;

    /// <param name="draws">The draws.</param>
    /// <param name="distinct">One row for each distinct draw.</param>
    /// <param name="total">The number of draws, repeats included.</param>
    public static bool Explain(Draws draws, int[] distinct, int total)
    {
        double pairs = total * (total - 1.0) / 2;
        double expected = draws.Dimension == 1 ? total * ShareOnLattice(draws.Sample, distinct) : pairs * ChanceOfTie(draws, distinct);
        return total - distinct.Length <= Margin * expected;
    }

    // Rounded values that often coincide are as often one step apart, which shows as two equal gaps in a row.
    private static double ShareOnLattice(Sample sample, int[] distinct)
    {
        double[] values = [.. distinct.Select(row => sample[row][0]).Order()];
        int equalGaps = 0;
        for (int k = 2; k < values.Length; k++)
        {
            double gap = values[k] - values[k - 1];
            if (Math.Abs(gap - (values[k - 1] - values[k - 2])) <= 1e-4 * gap) equalGaps++;
        }

        return equalGaps / Math.Max(1.0, values.Length - 2);
    }

    // Distinct rows that agree in a part of their columns show how often that part ties by chance.
    private static double ChanceOfTie(Draws draws, int[] distinct)
    {
        int last = Math.Min(draws.Dimension, draws.Sample.Width) - 1;
        return ShareOfPairsEqual(draws.Sample, distinct, ..last) * ShareOfPairsEqual(draws.Sample, distinct, last..(last + 1));
    }

    private static double ShareOfPairsEqual(Sample sample, int[] rows, Range columns)
    {
        double pairs = rows.CountBy(row => row, new RowComparer(sample, columns)).Sum(group => group.Value * (group.Value - 1.0));
        return pairs / Math.Max(1, rows.Length * (rows.Length - 1.0));
    }
}
