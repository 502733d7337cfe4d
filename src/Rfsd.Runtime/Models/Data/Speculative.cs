using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rfsd.CompilerServices;

/// <summary>
/// Indexing for code that computes both branches of a condition, or runs ahead of a loop that may be empty.
/// A kernel checks every index that counts when it is created, so one that is out of range here is in a discarded result.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Speculative
{
    /// <summary>An element, or zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(this T[] values, int index)
        where T : unmanaged => (uint)index < (uint)values.Length ? values[index] : default;

    /// <summary>An element, or zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(this ReadOnlySpan<T> values, int index)
        where T : unmanaged => (uint)index < (uint)values.Length ? values[index] : default;

    /// <summary>An element, or zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(this Span<T> values, int index)
        where T : unmanaged => (uint)index < (uint)values.Length ? values[index] : default;

    /// <summary>Sets an element, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetAt<T>(Span<T> values, int index, T value)
        where T : unmanaged
    {
        if ((uint)index < (uint)values.Length) values[index] = value;
    }

    /// <summary>Adds to an element, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddAt<T>(this Span<T> values, int index, T amount)
        where T : unmanaged, ILanes<T>
    {
        if ((uint)index < (uint)values.Length) values[index] += amount;
    }
}
