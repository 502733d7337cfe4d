namespace Rfsd;

/// <summary>The pattern that a matrix constraint gives its entries, whose places count row by row.</summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Columns">The number of columns.</param>
/// <param name="IsFactor">True for a lower triangle, and false for a symmetric matrix.</param>
/// <param name="IsCorrelation">Whether the matrix, or the one that it is a factor of, has a diagonal of ones.</param>
internal sealed record MatrixForm(int Rows, int Columns, bool IsFactor, bool IsCorrelation)
{
    /// <summary>The place that each coordinate governs most. Stan takes a correlation matrix by columns, and the rest by rows.</summary>
    public IEnumerable<int> Governed()
    {
        IEnumerable<int> byRows = Enumerable.Range(0, Rows)
            .SelectMany(row => Enumerable.Range(row * Columns, Math.Min(Columns, IsCorrelation ? row : row + 1)));
        return IsCorrelation && !IsFactor ? byRows.OrderBy(place => place % Columns) : byRows;
    }

    public ValueRole RoleOf(int place)
    {
        (int row, int column) = Math.DivRem(place, Columns);
        if (column > row) return IsFactor ? ValueRole.Constant : ValueRole.Mirror;
        return column == row && IsCorrelation && (row == 0 || !IsFactor) ? ValueRole.Constant : ValueRole.Distinct;
    }

    /// <summary>The first entry that is outside the support whatever the others are, or -1.</summary>
    public int FirstImpossible(ReadOnlySpan<double> values)
    {
        for (int place = 0; place < values.Length; place++)
        {
            (int row, int column) = Math.DivRem(place, Columns);
            if (column == row ? values[place] <= 0 : IsFactor && column > row && values[place] != 0) return place;
        }

        return -1;
    }
}
