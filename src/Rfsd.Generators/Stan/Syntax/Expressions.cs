using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

internal abstract record Expr(TextRange Range);

internal sealed record NumberExpr(TextRange Range, double Value, bool IsInteger) : Expr(Range);

/// <summary>A string, in a <c>print</c> or a <c>reject</c>.</summary>
internal sealed record TextExpr(TextRange Range, string Text) : Expr(Range);

internal sealed record VariableExpr(TextRange Range, Local Local) : Expr(Range);

/// <summary>The name of a function, as the argument of a solver or of <c>reduce_sum</c>.</summary>
internal sealed record FunctionExpr(TextRange Range, string Name) : Expr(Range);

/// <summary>A sign or a <c>!</c> before its operand, or a <c>'</c> after it.</summary>
internal sealed record UnaryExpr(TextRange Range, string Operator, Expr Operand) : Expr(Range);

internal sealed record BinaryExpr(TextRange Range, Expr Left, string Operator, Expr Right) : Expr(Range);

internal sealed record ConditionalExpr(TextRange Range, Expr Condition, Expr Then, Expr Else) : Expr(Range);

internal sealed record IndexExpr(TextRange Range, Expr Target, IReadOnlyList<Expr> Indices) : Expr(Range);

/// <summary>An index that picks a range, with both ends. A missing end is that of the array.</summary>
internal sealed record SliceExpr(TextRange Range, Expr? First, Expr? Last) : Expr(Range);

/// <summary>An array in braces, or a row vector or a matrix in brackets.</summary>
internal sealed record ListExpr(TextRange Range, bool IsArray, IReadOnlyList<Expr> Items) : Expr(Range);

internal sealed record CallExpr(TextRange Range, Word Name, IReadOnlyList<Expr> Arguments) : Expr(Range);

/// <summary>Valid Stan that we cannot run. It is refused only if it is reached.</summary>
internal sealed record UnsupportedExpr(TextRange Range, string Feature) : Expr(Range);
