namespace Rfsd.Generators.Binding;

internal enum DataShape
{
    Unsupported,
    Number,
    List,

    /// <summary>A list that is read through <c>ToArray</c>.</summary>
    Memory,
    Matrix,

    /// <summary>An array of rows, which may differ in length.</summary>
    Rows,
}

/// <summary>A member of the class that the model's text may name.</summary>
internal sealed record DataMember(string Name, DataShape Shape, bool HoldsInts, string TypeName, bool IsConstructorParameter = false)
{
    public int Rank => Shape switch { DataShape.Number => 0, DataShape.List or DataShape.Memory => 1, _ => 2 };
}
