using System.Runtime.CompilerServices;
using Rfsd.CompilerServices;

namespace Rfsd.Simd;

/// <summary>The sum over points of left ⊗ right. Lanes run along the columns, so the sums take no more room than the matrix.</summary>
internal readonly ref struct OuterProducts<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Span<T> sums, turned;

    public OuterProducts(int rows, int columns, ref Scratch scratch)
    {
        Columns = columns;
        Left = scratch.Take<T>(rows);
        Right = scratch.Zeros<T>(Blocks.Padded(columns, T.Count));
        sums = scratch.Zeros<T>(rows * (Right.Length / T.Count));
        turned = scratch.Take<T>(T.Count);
    }

    public int Columns { get; }

    /// <summary>The block to fill before <see cref="Add"/>.</summary>
    public Span<T> Left { get; }

    /// <summary>The other block, of which only the first <see cref="Columns"/> are to be filled.</summary>
    public Span<T> Right { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add()
    {
        for (int tile = 0; tile * T.Count < Columns; tile++)
        {
            Transpose.Store<T>(Right.Slice(tile * T.Count, T.Count), turned.Numbers());
            MatrixProduct.Add<T>(Left.Numbers(), T.Count, 1, turned, sums.Slice(tile * Left.Length, Left.Length));
        }
    }

    /// <summary>Writes the matrix row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<double> matrix)
    {
        for (int first = 0; first < Columns; first += T.Count)
        {
            for (int row = 0; row < Left.Length; row++)
                sums.Numbers().Slice(first * Left.Length + row * T.Count, Math.Min(T.Count, Columns - first))
                    .CopyTo(matrix[(row * Columns + first)..]);
        }
    }
}
