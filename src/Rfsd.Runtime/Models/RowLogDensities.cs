using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd;

/// <summary>The pass behind <see cref="ILogDensity.LogDensities"/> for a generated model.</summary>
internal readonly ref struct RowLogDensities(ModelKernel kernel, ReadOnlySpan<double> points, Span<double> logs) : ILaneWork
{
    private readonly ReadOnlySpan<double> points = points;
    private readonly Span<double> logs = logs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>(Scratch scratch)
        where T : unmanaged, ILanes<T>
    {
        Span<T> point = scratch.Take<T>(kernel.Dimension);
        Span<T> log = scratch.Take<T>(1);
        for (int row = 0; row < logs.Length; row += T.Count)
        {
            Transpose.Load(points[(row * point.Length)..], point);
            log[0] = kernel.LogDensityOf<T>(point, scratch);
            Transpose.Store<T>(log, logs[row..]);
        }
    }
}
