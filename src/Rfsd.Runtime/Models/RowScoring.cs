using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd;

/// <summary>The pass behind <see cref="ILogDensity.Score"/>: it reads rows of points and writes rows of scores.</summary>
internal readonly ref struct RowScoring(ModelKernel kernel, ReadOnlySpan<double> points, Span<double> scores) : ILaneWork
{
    private readonly ReadOnlySpan<double> points = points;
    private readonly Span<double> scores = scores;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>(Scratch scratch)
        where T : unmanaged, ILanes<T>
    {
        Pass<T> pass = new() { Points = points, Scores = scores, Lookahead = scratch.Lookahead };
        pass.Point = scratch.Take<T>(kernel.Dimension);
        pass.Score = scratch.Take<T>(kernel.Dimension);
        kernel.Run<T, Pass<T>>(ref pass, scratch);
    }

    private ref struct Pass<T> : IBlockPass<T>
        where T : unmanaged, ILanes<T>
    {
        public ReadOnlySpan<double> Points;
        public Span<double> Scores;
        public Span<T> Point, Score;
        public Lookahead Lookahead;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Load(out ReadOnlySpan<T> point, out Span<T> score)
        {
            point = Point;
            score = Score;
            if (Points.IsEmpty) return false;
            Lookahead.Aim(Points, Scores, Point.Length * T.Count);
            Transpose.Load(Points, Point, Lookahead);
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Accumulate()
        {
            Transpose.Store<T>(Score, Scores, Lookahead);
            int done = Math.Min(Points.Length, Point.Length * T.Count);
            Points = Points[done..];
            Scores = Scores[done..];
        }
    }
}
