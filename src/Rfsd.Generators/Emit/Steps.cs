using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>A node at the place where it is computed. It gets a variable if it is named, and is written inline otherwise.</summary>
internal sealed class Slot(Node node, Slot[] args, Block? block)
{
    public Node Node => node;

    public Slot[] Args => args;

    /// <summary>Null for a trivial node, which is written out at each use.</summary>
    public Block? Block => block;

    public int Uses { get; set; }

    public bool IsNamed { get; set; }

    /// <summary>Whether the constructor computes it for the other methods.</summary>
    public bool IsField { get; set; }

    /// <summary>The variable or field, once it has been written.</summary>
    public Code? Reference { get; set; }

    /// <summary>The part of a long method that computes it; null for the method itself.</summary>
    public Part? Home { get; set; }

    /// <summary>Its place in the span through which the parts of a long method share lanes.</summary>
    public int? SavedAt { get; set; }

    /// <summary>Whether it is a total that another part adds to, so that it lives in that span alone.</summary>
    public bool IsOnlySaved { get; set; }
}

/// <summary>The body of a method or of a loop.</summary>
internal sealed class Block(Block? outer, Variable? variable)
{
    public List<Step> Steps { get; } = [];

    public Dictionary<Node, Slot> Slots { get; } = [];

    /// <summary>The matrix products that the loop feeds, a tile of rows at a time.</summary>
    public List<Slot> Tiled { get; } = [];

    public bool Binds(Variable other) => variable == other || (outer?.Binds(other) ?? false);

    public Slot? Find(Node node) => Slots.TryGetValue(node, out Slot? slot) ? slot : outer?.Find(node);
}

internal abstract class Step;

/// <summary>Computes a value or performs an effect.</summary>
internal sealed class Compute(Slot slot) : Step
{
    public Slot Slot => slot;
}

/// <summary>Takes a term into a sum or a maximum.</summary>
internal sealed class Accumulate(Slot total, Slot term) : Step
{
    public Slot Total => total;

    public Slot Term => term;
}

internal sealed class Loop(LoopKind kind, Slot from, Slot to, IReadOnlyList<Slot> totals, Block body) : Step
{
    public LoopKind Kind => kind;

    public Slot From => from;

    public Slot To => to;

    public IReadOnlyList<Slot> Totals => totals;

    public Block Body => body;
}

/// <summary>Steps that are written as a method of their own.</summary>
internal sealed class Part(List<Step> steps) : Step
{
    public List<Step> Steps => steps;
}

/// <summary>Loops of one kind can be fused.</summary>
internal readonly record struct LoopKind(Variable Variable, bool Varies, bool IsReversed)
{
    public static LoopKind Of(Node loop) => new(loop.Variable, loop.Varies, loop.Variable.IsRecurrent && loop.Varies && !IsFill(loop));

    private static bool IsFill(Node node) => node.Op == Op.Store || (node.Op == Op.Each && IsFill(node.Args[2]));
}
