namespace Rfsd;

/// <summary>What a value is to the constraint that holds it.</summary>
internal enum ValueRole
{
    /// <summary>It varies, and no other value is the same.</summary>
    Distinct,

    /// <summary>It is the same in every draw, as a zero above a diagonal is.</summary>
    Constant,

    /// <summary>It repeats the value across the diagonal.</summary>
    Mirror,
}
