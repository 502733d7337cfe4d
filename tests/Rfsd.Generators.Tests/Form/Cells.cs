namespace Rfsd.Generators.Tests;

/// <summary>An array in the interpreter, in row-major order.</summary>
internal sealed record Cells(int[] Shape, ArraySegment<double> Values)
{
    public static int CountOf(int[] shape) => shape.Aggregate(1, (count, size) => count * size);

    public static Cells Of(int[] shape, double value) => new(shape, Enumerable.Repeat(value, CountOf(shape)).ToArray());

    /// <summary>A member of the class: a number, or a rectangular array of them.</summary>
    public static Cells OfData(object data) => data is Array array
        ? new([.. Enumerable.Range(0, array.Rank).Select(array.GetLength)], array.Cast<object>().Select(ToNumber).ToArray())
        : Of([], ToNumber(data));

    public double this[int place]
    {
        get => Values[place];
        set => Values.AsSpan()[place] = value;
    }

    /// <summary>The place of an element, or null if there is none.</summary>
    public int? PlaceOf(int[] indices)
    {
        Assert.Equal(Shape.Length, indices.Length);
        var place = 0;
        for (var axis = 0; axis < indices.Length; axis++)
        {
            if (indices[axis] < 0 || indices[axis] >= Shape[axis]) return null;
            place = place * Shape[axis] + indices[axis];
        }

        return place;
    }

    private static double ToNumber(object value) => Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture);
}
