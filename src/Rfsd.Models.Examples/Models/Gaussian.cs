namespace Rfsd.Models.Examples;

/// <summary>Independent coordinates of mean zero and one variance.</summary>
[LogDensity("param x[D]; -dot(x, x) / (2 * variance)")]
internal sealed partial class Gaussian(int D, double variance = 1);
