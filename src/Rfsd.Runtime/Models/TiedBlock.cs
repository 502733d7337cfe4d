namespace Rfsd;

/// <summary>The values that a constraint ties together, such as one simplex of many, and their coordinates.</summary>
/// <param name="Values">The number of values.</param>
/// <param name="Coordinates">The number of coordinates.</param>
/// <param name="ValueOf">The place of the value that a coordinate governs most.</param>
/// <param name="Demand">What the support asks of the values, if no single one can be blamed for leaving it.</param>
internal sealed record TiedBlock(int Values, int Coordinates, Func<int, int> ValueOf, string? Demand = null)
{
    private const string Triangular = "zeros above a positive diagonal";
    private const string Definite = "a symmetric, positive definite matrix";

    public static TiedBlock Of(string? constraint, int[] shape) => constraint switch
    {
        "simplex" => new(shape[^1], shape[^1] - 1, k => k),
        "unit_vector" => new(shape[^1], shape[^1] - 1, k => k + 1, "a length of 1"),
        "sum_to_zero" => new(shape[^1], shape[^1] - 1, k => k + 1, "a total of 0"),
        "cholesky_factor_cov" => Matrix(shape, ByRows(shape, diagonal: true), Triangular),
        "cov_matrix" => Matrix(shape, ByRows(shape, diagonal: true), Definite),
        "cholesky_factor_corr" => Matrix(shape, ByRows(shape, diagonal: false), $"{Triangular}, and rows of length 1"),
        "corr_matrix" => Matrix(shape, ByRows(shape, diagonal: false).OrderBy(place => place % shape[^1]), $"{Definite} with a diagonal of ones"),
        _ => new(1, 1, k => k),
    };

    private static TiedBlock Matrix(int[] shape, IEnumerable<int> governed, string demand)
    {
        int[] places = [.. governed];
        return new(shape[^2] * shape[^1], places.Length, k => places[k], demand);
    }

    private static IEnumerable<int> ByRows(int[] shape, bool diagonal) => Enumerable.Range(0, shape[^2])
        .SelectMany(row => Enumerable.Range(row * shape[^1], Math.Min(shape[^1], diagonal ? row + 1 : row)));
}
