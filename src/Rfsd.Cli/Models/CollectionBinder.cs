using System.Collections.Immutable;
using System.Reflection;
using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;
using Rfsd.DataFiles;

namespace Rfsd.Cli.Models;

/// <summary>Makes arrays, lists and matrices from JSON arrays.</summary>
internal static class CollectionBinder
{
    /// <summary>The collection, or null if the type is not one that can be made.</summary>
    public static object? Bind(DataEntry entry, Type type, string?[] tupleNames)
    {
        if (type.IsSZArray) return ReadItems(entry, type.GetElementType()!, tupleNames);
        if (type.IsArray) return ReadRectangle(entry, type.GetElementType()!, type.GetArrayRank(), tupleNames);
        if (type.GenericTypeArguments is not [Type item] || item.IsByRefLike) return null;

        Type definition = type.GetGenericTypeDefinition();
        if (definition == typeof(Vector<>) || definition == typeof(Matrix<>)) return ReadMathNet(entry, type);
        if (type.IsAssignableFrom(item.MakeArrayType())) return ReadItems(entry, item, tupleNames);
        if (Factory(type, item) is not { } factory) return null;

        object[] arguments = [ReadItems(entry, item, tupleNames)];
        return factory is ConstructorInfo constructor ? constructor.Invoke(arguments) : factory.Invoke(null, arguments);
    }

    // Only for types that keep every item in its place. A set or a stack would change the data.
    private static MethodBase? Factory(Type type, Type item)
    {
        Type definition = type.GetGenericTypeDefinition();
        if (definition == typeof(ImmutableArray<>) || definition == typeof(ImmutableList<>))
        {
            Type maker = definition == typeof(ImmutableArray<>) ? typeof(ImmutableArray) : typeof(ImmutableList);
            Type items = typeof(IEnumerable<>).MakeGenericType(Type.MakeGenericMethodParameter(0));
            return maker.GetMethod(nameof(ImmutableArray.CreateRange), [items])!.MakeGenericMethod(item);
        }

        bool keepsOrder = definition == typeof(Memory<>) || definition == typeof(ReadOnlyMemory<>)
            || definition == typeof(Queue<>) || definition == typeof(LinkedList<>)
            || type.IsAssignableTo(typeof(IList<>).MakeGenericType(item));
        if (!keepsOrder) return null;
        return type.GetConstructors().FirstOrDefault(constructor =>
            constructor.GetParameters() is [{ } only] && only.ParameterType.IsAssignableFrom(item.MakeArrayType()));
    }

    private static object? ReadMathNet(DataEntry entry, Type type)
    {
        if (type == typeof(Vector<double>)) return Vector<double>.Build.Dense(Read<double[]>());
        if (type == typeof(Vector<float>)) return Vector<float>.Build.Dense(Read<float[]>());
        if (type == typeof(Matrix<double>)) return Matrix<double>.Build.DenseOfArray(Read<double[,]>());
        if (type == typeof(Matrix<float>)) return Matrix<float>.Build.DenseOfArray(Read<float[,]>());
        throw ValueBinder.Unreadable(entry, type);

        T Read<T>() => (T)Bind(entry, typeof(T), [])!;
    }

    private static Array ReadItems(DataEntry entry, Type item, string?[] tupleNames)
    {
        bool isArray = entry.File.Kind(entry) == JsonTokenType.StartArray;

        // R may write an array of one as a number, but a number in place of a row is a mistake.
        if (NumberType.Find(item) is { } number && (isArray || !entry.IsItem))
            return entry.File.ReadNumbers(entry, number);
        if (!isArray) throw entry.NotAnArray(RecordBinder.CanBind(item) ? "objects" : "rows");

        List<DataEntry> entries = entry.File.Items(entry);
        Array items = Array.CreateInstance(item, entries.Count);
        for (int k = 0; k < entries.Count; k++) items.SetValue(ValueBinder.Bind(entries[k], item, tupleNames), k);
        return items;
    }

    private static Array ReadRectangle(DataEntry entry, Type item, int rank, string?[] tupleNames)
    {
        (int[] sizes, Array[] lines) =
            Rectangle.Read(entry, rank, firstIndex: 0, row => ReadItems(row, item, tupleNames));
        Array result = Array.CreateInstance(item, sizes);
        for (int row = 0; row < lines.Length; row++)
        {
            int[] indices = [.. Rectangle.Indices(row, sizes[..^1]), 0];
            for (int k = 0; k < sizes[^1]; k++)
            {
                indices[^1] = k;
                result.SetValue(lines[row].GetValue(k), indices);
            }
        }

        return result;
    }
}
