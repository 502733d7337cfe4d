using System.ComponentModel;

namespace Rfsd.CompilerServices;

/// <summary>Holds a model's kernel. All caches are equal, so that one never affects the equality of a record.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public record struct KernelCache
{
    private Entry? entry;

    /// <summary>Returns the owner's kernel, which is created once.</summary>
    public ModelKernel Get<TOwner>(TOwner owner, Func<TOwner, ModelKernel> create)
        where TOwner : class
    {
        // A record copied by 'with' carries the entry of the original, whose data may differ.
        Entry? seen = Volatile.Read(ref entry);
        if (seen is null || !ReferenceEquals(seen.Owner, owner))
        {
            Interlocked.CompareExchange(ref entry, new Entry(owner), seen);
            seen = entry!;
        }

        if (seen.Kernel is { } kernel) return kernel;
        lock (seen) return seen.Kernel ??= create(owner);
    }

    /// <summary>Always true.</summary>
    public readonly bool Equals(KernelCache other) => true;

    /// <summary>Always zero.</summary>
    public override readonly int GetHashCode() => 0;

    private sealed class Entry(object owner)
    {
        public volatile ModelKernel? Kernel;

        public object Owner => owner;
    }
}
