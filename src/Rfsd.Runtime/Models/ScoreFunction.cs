namespace Rfsd;

/// <summary>A hand-written gradient of a log density that is smooth on all of space.</summary>
/// <param name="point">One point.</param>
/// <param name="score">Receives the gradient there. It holds zeros on entry.</param>
public delegate void ScoreFunction(ReadOnlySpan<double> point, Span<double> score);
