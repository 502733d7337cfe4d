using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rfsd.CompilerServices;

/// <summary>Products of a row-major matrix of numbers with a vector of lanes, several outputs at a time in registers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MatrixProduct
{
    /// <summary>The rows that one call handles, few enough that their products stay in cache.</summary>
    public const int Tile = 60;

    /// <summary>Multiplies the tile of rows that starts at <paramref name="first"/> by a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rows<T>(double[] matrix, int columns, int first, ReadOnlySpan<T> vector, Span<T> products)
        where T : unmanaged, ILanes<T>
    {
        products.Clear();
        ReadOnlySpan<double> tile = TileAt(matrix, columns, first, out int rows);
        Add(tile, columns, 1, vector[..Math.Min(columns, vector.Length)], products[..rows]);
    }

    /// <summary>Adds each row of the tile, times its weight, to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRows<T>(double[] matrix, int columns, int first, ReadOnlySpan<T> weights, Span<T> vector)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> tile = TileAt(matrix, columns, first, out int rows);
        Add(tile, 1, columns, weights[..rows], vector[..Math.Min(columns, vector.Length)]);
    }

    /// <summary>Adds <c>matrix[o * outputStep + i * inputStep] * input[i]</c> to each <c>output[o]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    internal static unsafe void Add<T>(ReadOnlySpan<double> matrix, nint outputStep, nint inputStep, ReadOnlySpan<T> input, Span<T> output)
        where T : unmanaged, ILanes<T>
    {
        if (input.IsEmpty || output.IsEmpty) return;
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((output.Length - 1) * outputStep + (input.Length - 1) * inputStep, matrix.Length);
        fixed (double* numbers = matrix)
        fixed (T* inputs = input, outputs = output)
        {
            T* end = inputs + input.Length;
            int o = 0;
            for (; o + 5 <= output.Length; o += 5)
            {
                T* sums = outputs + o;
                T a = sums[0], b = sums[1], c = sums[2], d = sums[3], e = sums[4];
                double* m = numbers + o * outputStep;
                nint two = 2 * outputStep, three = 3 * outputStep, four = 4 * outputStep;
                for (T* next = inputs; next < end; next++, m += inputStep)
                {
                    T x = *next;
                    a = T.Fma(m[0], x, a);
                    b = T.Fma(m[outputStep], x, b);
                    c = T.Fma(m[two], x, c);
                    d = T.Fma(m[three], x, d);
                    e = T.Fma(m[four], x, e);
                }

                sums[0] = a;
                sums[1] = b;
                sums[2] = c;
                sums[3] = d;
                sums[4] = e;
            }

            for (; o < output.Length; o++)
            {
                T even = outputs[o], odd = 0;
                double* m = numbers + o * outputStep;
                T* next = inputs;
                for (; next + 1 < end; next += 2, m += 2 * inputStep)
                {
                    even = T.Fma(m[0], next[0], even);
                    odd = T.Fma(m[inputStep], next[1], odd);
                }

                outputs[o] = next < end ? T.Fma(m[0], next[0], even + odd) : even + odd;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> TileAt(double[] matrix, int columns, int first, out int rows)
    {
        rows = columns <= 0 ? 0 : Math.Min(Tile, matrix.Length / columns - first);
        return rows == 0 ? [] : matrix.AsSpan(first * columns, rows * columns);
    }
}
