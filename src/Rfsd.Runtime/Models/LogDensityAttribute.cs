using System.Diagnostics.CodeAnalysis;

namespace Rfsd;

/// <summary>Declares a model on a partial class or record, for which the generator implements <see cref="ILogDensity"/>.</summary>
/// <param name="model">Parameter declarations, then the log density. Every other name is data, taken from the class.</param>
/// <example><c>[LogDensity("param mu; normal_lpdf(y, mu, 1)")] partial class Mean(double[] y);</c></example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class LogDensityAttribute([StringSyntax(LogDensityAttribute.Colouring)] string model) : Attribute
{
    // Roslyn's editors colour a string of this kind as C#, whose numbers, comments, calls and operators are ours too.
    private const string Colouring = "C#-test";

    /// <summary>The text of the model.</summary>
    public string Model { get; } = model;
}
