namespace Rfsd.CompilerServices;

/// <summary>The rows along one axis of data, in the order that they were read.</summary>
internal sealed class DataAxis
{
    private readonly List<int> starts = [0];

    /// <summary>The length of every row, or -1 if they differ.</summary>
    public int Size { get; private set; }

    public int[] Starts() => [.. starts];

    public void AddRows(int count, int length)
    {
        // An empty rectangular array has no rows here, yet it knows how long they would be.
        if (starts.Count == 1) Size = length;
        else if (count > 0 && length != Size) Size = -1;

        for (int k = 0; k < count; k++) starts.Add(checked(starts[^1] + length));
    }
}
