namespace Rfsd.Modes;

/// <summary>A place that may be a mode.</summary>
/// <param name="point">The top, on unconstrained coordinates.</param>
/// <param name="log">The log density there.</param>
internal sealed class Peak(double[] point, double log)
{
    public double[] Point => point;

    public double Log => log;

    /// <summary>The rows of the draws that climbed here.</summary>
    public List<int> Draws { get; } = [];

    /// <summary>True for draws that found no top near their own height, as in a funnel. The point is then one of those draws.</summary>
    public bool IsTopless { get; init; }
}
