using System.ComponentModel;
using System.Numerics;

namespace Rfsd.CompilerServices;

/// <summary>Copies the arrays of a Stan program's data. They may hold NaN, which often marks a value that is not used.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StanArrays
{
    /// <summary>Copies an array with one index.</summary>
    public static TValue[] Vector<TValue>(Array? values, string name)
        where TValue : unmanaged, INumber<TValue>
    {
        if (values is null) throw ModelData.Invalid(name, $"The data '{name}' is null.");
        TValue[] copy = new TValue[values.Length];
        Buffer.BlockCopy(values, 0, copy, 0, Buffer.ByteLength(values));
        return copy;
    }

    /// <summary>Copies an array with two indices.</summary>
    public static DataMatrix<TValue> Matrix<TValue>(Array? values, string name)
        where TValue : unmanaged, INumber<TValue>
    {
        TValue[] copy = Vector<TValue>(values, name);
        return new(copy, Starts(values!, 1), values!.GetLength(1));
    }

    /// <summary>Copies an array with more indices.</summary>
    public static DataArray<TValue> Block<TValue>(Array? values, string name)
        where TValue : unmanaged, INumber<TValue>
    {
        TValue[] copy = Vector<TValue>(values, name);
        IEnumerable<int> axes = Enumerable.Range(0, values!.Rank);
        return new(copy, [.. axes.Select(axis => Starts(values, axis))], [.. axes.Select(values.GetLength)]);
    }

    private static int[] Starts(Array values, int axis)
    {
        int rows = Enumerable.Range(0, axis).Aggregate(1, (count, before) => checked(count * values.GetLength(before)));
        return [.. Enumerable.Range(0, rows + 1).Select(row => row * values.GetLength(axis))];
    }
}
