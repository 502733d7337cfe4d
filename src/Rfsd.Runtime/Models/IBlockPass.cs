using System.ComponentModel;

namespace Rfsd.CompilerServices;

/// <summary>Feeds blocks of points to a model's fused kernel, and consumes their scores while they are in cache.</summary>
/// <typeparam name="T">The lane type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IBlockPass<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Gives the next block and the place for its scores, or returns false at the end.</summary>
    bool Load(out ReadOnlySpan<T> point, out Span<T> score);

    /// <summary>Consumes the block that has just been scored.</summary>
    void Accumulate();
}
