namespace Rfsd.Generators.Graph;

/// <summary>A named place for numbers: a member of the class, a span of parameters, or a table.</summary>
internal sealed class Symbol(string name, int rank, bool varies)
{
    public string Name => name;

    public int Rank => rank;

    /// <summary>Whether it depends on the parameters, and so holds lanes.</summary>
    public bool Varies => varies;

    /// <summary>Whether it is a member of type <c>int</c>, or an array of them.</summary>
    public bool HoldsInts { get; init; }

    /// <summary>Whether it starts at zero and collects derivatives.</summary>
    public bool IsAdjoint { get; init; }

    /// <summary>The indices of the recurrence that it holds, if it holds one.</summary>
    public IReadOnlyList<Variable> Recurrence { get; set; } = [];

    public Sign Sign { get; set; }

    public bool IsTame { get; set; } = true;

    /// <summary>Indices that are known to be in range wherever they are evaluated.</summary>
    public HashSet<Node> InRange { get; init; } = [];
}
