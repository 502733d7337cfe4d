namespace Rfsd;

/// <summary>The way in which a parameter's draws differ from the model.</summary>
public enum Aspect
{
    /// <summary>They are too high or too low.</summary>
    Location,

    /// <summary>They are too wide or too narrow.</summary>
    Scale,

    /// <summary>They move with another parameter more or less than they should.</summary>
    Correlation,

    /// <summary>Their skew or tails are wrong.</summary>
    Shape,
}

/// <summary>The default test's evidence about one aspect of one parameter, on the unconstrained scale.</summary>
public sealed class Evidence
{
    internal Evidence(string parameter, Aspect aspect, double z, double pValue, string? partner = null) =>
        (Parameter, Aspect, Z, PValue, Partner) = (parameter, aspect, z, pValue, partner);

    /// <summary>The parameter's name.</summary>
    public string Parameter { get; }

    /// <summary>What the evidence concerns.</summary>
    public Aspect Aspect { get; }

    /// <summary>For a correlation, the other parameter.</summary>
    public string? Partner { get; }

    /// <summary>Its strength in standard errors. It is positive for too high, too wide or too correlated, and always for shape.</summary>
    public double Z { get; }

    /// <summary>The chance that correct draws show evidence as strong about any parameter, among features of the same kind.</summary>
    public double PValue { get; }

    /// <summary>What looks wrong, in a few words.</summary>
    public string Description => Aspect switch
    {
        Aspect.Location => Z > 0 ? "too high" : "too low",
        Aspect.Scale => Z > 0 ? "too wide" : "too narrow",
        Aspect.Correlation => $"correlation with {Partner} too {(Z > 0 ? "high" : "low")}",
        _ => "wrong shape",
    };

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Parameter}: {Description} (z = {Z:f1})");
}
