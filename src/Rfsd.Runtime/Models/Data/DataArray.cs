using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rfsd.CompilerServices;

/// <summary>A model's copy of data with three or more indices, whose rows may differ in length.</summary>
/// <typeparam name="TValue">The type of an element.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DataArray<TValue>
    where TValue : unmanaged, INumber<TValue>
{
    private readonly TValue[] values;
    private readonly int[] sizes;

    // For each axis, where each of its rows starts among the rows of the next axis, or at last among the values.
    private readonly int[][] starts;

    internal DataArray(TValue[] values, int[][] starts, int[] sizes)
    {
        this.values = values;
        this.starts = starts;
        this.sizes = sizes;
    }

    /// <summary>An element. As with <see cref="Speculative"/>, an index out of range gives zero.</summary>
    public TValue this[params ReadOnlySpan<int> indices]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => indices.Length == starts.Length ? values.At(Find(indices)) : default;
    }

    /// <summary>The length of every row along an axis, or -1 if they differ.</summary>
    public int Size(int axis) => sizes.At(axis);

    /// <summary>The length of the row at these leading indices, or 0 if there is none.</summary>
    public int Length(params ReadOnlySpan<int> indices)
    {
        if (indices.Length >= starts.Length) return 0;
        int row = Find(indices);
        int[] rows = starts[indices.Length];
        return row < 0 ? 0 : rows[row + 1] - rows[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ReadOnlySpan<int> indices)
    {
        int position = 0;
        for (int axis = 0; axis < indices.Length; axis++)
        {
            int[] rows = starts[axis];
            int start = rows[position];
            if ((uint)indices[axis] >= (uint)(rows[position + 1] - start)) return -1;
            position = start + indices[axis];
        }

        return position;
    }
}
