using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd.Passes;

/// <summary>White coordinates y, with x = center + scales ⊙ (root · y). Without a root they are only rescaled.</summary>
/// <param name="center">The point where y is zero.</param>
/// <param name="scales">The unit of each coordinate.</param>
/// <param name="dense">The root and its inverse, row by row, and the log of the root's determinant.</param>
internal sealed class Whitening(double[] center, double[] scales, (double[] Root, double[] Inverse, double LogDeterminant)? dense)
{
    private enum Map
    {
        Point,
        Score,
        Restore,
    }

    public int Dimension => center.Length;

    /// <summary>The log of the volume that a unit cube of white coordinates takes up.</summary>
    public double LogVolume => scales.Sum(Math.Log) + (dense?.LogDeterminant ?? 0);

    public static Whitening ByUnits(double[] units) => new(new double[units.Length], units, null);

    public Whitening About(double[] newCenter) => new(newCenter, scales, dense);

    /// <summary>Whitens a block of points in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Point<T>(Span<T> point, Span<T> spare)
        where T : unmanaged, ILanes<T>
    {
        Span<T> scaled = dense is null ? point : spare[..point.Length];
        for (int d = 0; d < point.Length; d++) scaled[d] = (point[d] - center[d]) / scales[d];
        if (dense is { } matrices) MatrixProduct.Set<T>(matrices.Inverse, Dimension, 1, scaled, point);
    }

    /// <summary>Turns a block of scores into gradients along the white coordinates, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score<T>(Span<T> score, Span<T> spare)
        where T : unmanaged, ILanes<T>
    {
        Span<T> scaled = dense is null ? score : spare[..score.Length];
        for (int d = 0; d < score.Length; d++) scaled[d] = score[d] * scales[d];
        if (dense is { } matrices) MatrixProduct.Set<T>(matrices.Root, 1, Dimension, scaled, score);
    }

    /// <summary>Moves a block of points by a length times a white direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move<T>(Span<T> point, T length, ReadOnlySpan<T> direction, Span<T> spare)
        where T : unmanaged, ILanes<T>
    {
        if (dense is { } matrices)
        {
            MatrixProduct.Set(matrices.Root, Dimension, 1, direction, spare[..point.Length]);
            direction = spare;
        }

        for (int d = 0; d < point.Length; d++) point[d] = T.Fma(length * scales[d], direction[d], point[d]);
    }

    public double[] Points(ReadOnlySpan<double> rows) => Apply(Map.Point, rows);

    public double[] Scores(ReadOnlySpan<double> rows) => Apply(Map.Score, rows);

    /// <summary>The points that have these white coordinates.</summary>
    public double[] Restore(ReadOnlySpan<double> rows) => Apply(Map.Restore, rows);

    private double[] Apply(Map map, ReadOnlySpan<double> rows)
    {
        RowWork work = new(this, map, [.. rows]);
        if (rows.Length > Dimension)
        {
            LaneWidth.Run(ref work);
            return work.Rows;
        }

        using Arena arena = Arena.Rent();
        work.Run<Lanes1>(new Scratch(arena));
        return work.Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restore<T>(Span<T> block, Span<T> spare)
        where T : unmanaged, ILanes<T>
    {
        Span<T> white = spare[Dimension..];
        block.CopyTo(white);
        for (int d = 0; d < block.Length; d++) block[d] = center[d];
        Move(block, 1, white, spare);
    }

    private readonly record struct RowWork(Whitening Whitening, Map Map, double[] Rows) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Scratch scratch)
            where T : unmanaged, ILanes<T>
        {
            Span<T> block = scratch.Take<T>(Whitening.Dimension);
            Span<T> spare = scratch.Take<T>(2 * block.Length);
            for (int at = 0; at < Rows.Length; at += block.Length * T.Count)
            {
                Transpose.Load(Rows.AsSpan(at), block);
                if (Map == Map.Point) Whitening.Point(block, spare);
                else if (Map == Map.Score) Whitening.Score(block, spare);
                else Whitening.Restore(block, spare);
                Transpose.Store<T>(block, Rows.AsSpan(at));
            }
        }
    }
}
