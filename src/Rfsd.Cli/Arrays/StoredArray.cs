namespace Rfsd.Cli.Arrays;

/// <summary>What an axis of an array runs over.</summary>
internal enum Axis
{
    Chains,
    Draws,
    Values,
}

/// <summary>An array in a file. Its numbers are read only if they are needed.</summary>
/// <param name="Name">Its name, which is empty if the file holds nothing else.</param>
/// <param name="Shape">The length of each axis.</param>
/// <param name="Read">Gives the numbers in their stored order, piece by piece.</param>
internal sealed record StoredArray(string Name, long[] Shape, Func<IEnumerable<ArraySegment<double>>> Read)
{
    /// <summary>Whether the first index runs fastest.</summary>
    public bool IsColumnMajor { get; init; }

    /// <summary>What each axis runs over, once that is known.</summary>
    public Axis[] Axes { get; init; } = [];

    /// <summary>Gives the labels along an axis, if the file has any.</summary>
    public Func<int, string[]?> Labels { get; init; } = _ => null;

    /// <summary>Whether it tells of the draws, as weights do, and holds no parameter.</summary>
    public bool IsAside { get; init; }

    /// <summary>A double, since a damaged shape may overflow any integer.</summary>
    public double Count => Shape.Aggregate(1.0, (product, length) => product * length);

    public string ShapeText => $"({string.Join(", ", Shape)})";

    public int[] ValueAxes => [.. Enumerable.Range(0, Axes.Length).Where(axis => Axes[axis] == Axis.Values)];

    /// <summary>The number of chains or draws, or of values in a draw.</summary>
    public long Length(Axis role) =>
        Shape.Where((_, axis) => Axes[axis] == role).Aggregate(1L, (product, length) => product * length);
}
