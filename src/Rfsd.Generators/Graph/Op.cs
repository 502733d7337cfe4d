namespace Rfsd.Generators.Graph;

/// <summary>What a node does. The comments give its arguments.</summary>
internal enum Op
{
    // Leaves, and reads of the class's data.
    Constant,
    Index,
    Member,
    Length,
    Columns,
    RowLength, // row
    Element, // one index per axis

    // Arrays.
    Argument,
    Slice, // array, offset, length
    Table, // length
    Filled, // array, then everything that must happen before it is read
    Whitener, // covariance
    Load, // array, index
    Earlier, // array, index: a read of a recurrence from within its own definition

    // Arithmetic. A product has a coefficient, and a whole power for each factor.
    Add,
    Product,
    Divide,
    Pow,
    Min,
    Max,
    LogSumExp,

    // Functions of one number.
    Abs,
    Sqrt,
    Exp,
    Expm1,
    Log,
    Log1p,
    Sin,
    Cos,
    Tan,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    LogCosh,
    InvLogit,
    LogGamma,
    Digamma,
    Erf,
    Detach, // a shift that cancels in the result, so differentiation skips it

    // Conditions.
    Truth,
    Less,
    LessOrEqual,
    Equal,
    Not,
    And,
    Or,
    Select, // condition, then, else

    // Loops: from, to, then the body.
    Sum,
    Maximum,
    Each,

    // Effects.
    Store, // array, index, value
    AddTo, // array, index, value
    Require, // condition, then the numbers that its message shows

    // Made by the last passes, and close to the code that is printed.
    Subtract,
    Multiply,
    Negate,
    RowProduct, // matrix, columns, vector, buffer, row
    AddRows, // matrix, columns, vector, buffer, row, weight
}

internal enum Sign
{
    Any,
    NonNegative,
    Positive,
}
