namespace Rfsd.Generators.Stan;

internal enum Kind
{
    Int,
    Real,
    Vector,
    RowVector,
    Matrix,
    Void,

    /// <summary>Complex numbers and tuples, which may stand where nothing is run.</summary>
    Unsupported,

    /// <summary>Any type, in a function of our own library.</summary>
    Any,
}

/// <summary>A type without its sizes.</summary>
/// <param name="Kind">What the array holds, or the value is.</param>
/// <param name="Arrays">The number of array indices around it.</param>
internal readonly record struct StanType(Kind Kind, int Arrays = 0)
{
    public static StanType Int => new(Kind.Int);

    public static StanType Real => new(Kind.Real);

    public static StanType Vector => new(Kind.Vector);

    public static StanType RowVector => new(Kind.RowVector);

    public static StanType Matrix => new(Kind.Matrix);

    /// <summary>The number of all its indices.</summary>
    public int Rank => Arrays + Kind switch
    {
        Kind.Vector or Kind.RowVector => 1,
        Kind.Matrix => 2,
        _ => 0,
    };

    public bool HoldsInts => Kind == Kind.Int;

    /// <summary>The type with reals in the place of integers.</summary>
    public StanType Promoted => HoldsInts ? this with { Kind = Kind.Real } : this;

    public bool Takes(StanType given) => Kind == Kind.Any || this == given || this == given.Promoted;

    public override string ToString()
    {
        string element = Kind == Kind.RowVector ? "row_vector" : Kind.ToString().ToLowerInvariant();
        return Arrays == 0 ? element : $"array[{new string(',', Arrays - 1)}] {element}";
    }
}
