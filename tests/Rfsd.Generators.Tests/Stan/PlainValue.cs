using Rfsd.Generators.Stan;

namespace Rfsd.Generators.Tests;

/// <summary>A value of a Stan program, in row-major order. It is never changed.</summary>
internal sealed record PlainValue(StanType Type, int[] Shape, Dual[] Items)
{
    public Dual Number => Items.Single();

    public int Integer => (int)Number.Value;

    public static PlainValue Of(int value) => new(StanType.Int, [], [value]);

    public static PlainValue Of(bool value) => Of(value ? 1 : 0);

    public static PlainValue Of(Dual value) => new(StanType.Real, [], [value]);

    public static PlainValue Filled(StanType type, int[] shape, Dual item) =>
        new(type, shape, [.. Enumerable.Repeat(item, Cells.CountOf(shape))]);

    public PlainValue Map(Func<Dual, Dual> function) => this with { Items = [.. Items.Select(function)] };

    /// <summary>The same shape, holding the place of each element.</summary>
    public PlainValue Places() => this with { Items = [.. Items.Select((_, place) => (Dual)place)] };

    /// <summary>The part that an int or an array of ints picks on each of the first axes.</summary>
    public PlainValue Pick(IReadOnlyList<PlainValue> indices)
    {
        List<int> places = [0];
        List<int> shape = [];
        List<bool> stays = [];
        for (var axis = 0; axis < Shape.Length; axis++)
        {
            var size = Shape[axis];
            var index = axis < indices.Count ? indices[axis] : Range(1, size);
            int[] picked = [.. index.Items.Select(item => (int)item.Value - 1)];
            if (picked.Any(place => place < 0 || place >= size)) throw new PlainFailureException("An index is out of range.");
            places = [.. places.SelectMany(outer => picked.Select(place => outer * size + place))];
            shape.AddRange(index.Shape);
            stays.Add(index.Shape.Length > 0);
        }

        var kind = stays[Type.Arrays..] switch
        {
            [true, false] => Kind.Vector,
            [false, true] => Kind.RowVector,
            [false] or [false, false] => Kind.Real,
            _ => Type.Kind,
        };
        var type = new StanType(kind, stays[..Type.Arrays].Count(stay => stay));
        return new PlainValue(type, [.. shape], [.. places.Select(place => Items[place])]);
    }

    public static PlainValue Range(int first, int last)
    {
        Dual[] items = [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(item => (Dual)item)];
        return new PlainValue(new StanType(Kind.Int, 1), [items.Length], items);
    }

    public void RequireShape(int[] shape)
    {
        if (!Shape.SequenceEqual(shape)) throw new PlainFailureException("The sizes differ.");
    }
}

/// <summary>Stan would throw here.</summary>
internal sealed class PlainFailureException(string message) : Exception(message);
