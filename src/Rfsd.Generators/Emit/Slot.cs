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

/// <summary>The body of a method, a loop or a statement.</summary>
/// <param name="outer">The block around it.</param>
/// <param name="bound">The index or the buffers that can be read here, and not in the block around it.</param>
internal sealed class Block(Block? outer, params Variable[] bound)
{
    public List<Step> Steps { get; } = [];

    public Dictionary<Node, Slot> Slots { get; } = [];

    /// <summary>The buffers and totals of the routine whose body this is.</summary>
    public Dictionary<Variable, Slot> Buffers { get; } = [];

    /// <summary>The matrix products that the loop feeds, a tile of rows at a time.</summary>
    public List<Slot> Tiled { get; } = [];

    public bool Binds(Variable variable) => bound.Contains(variable) || (outer?.Binds(variable) ?? false);

    public Slot? Find(Node node) => Slots.TryGetValue(node, out Slot? slot) ? slot : outer?.Find(node);

    public Slot Buffer(Variable variable) => Buffers.TryGetValue(variable, out Slot? slot) ? slot : outer!.Buffer(variable);
}
