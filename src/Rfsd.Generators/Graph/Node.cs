namespace Rfsd.Generators.Graph;

/// <summary>An operation in the symbolic graph. Equal values are one node, and arguments have smaller ids than their users.</summary>
internal sealed class Node
{
    public Node(int id, Op op, Node[] args, double value, object? tag, int[] powers)
    {
        (Id, Op, Args, Value, Tag, Powers) = (id, op, args, value, tag, powers);
        Varies = tag is Symbol { Varies: true } || args.Any(arg => arg.Varies);
        Size = Math.Min(1_000_000, 1 + args.Aggregate(0, (total, arg) => Math.Min(1_000_000, total + arg.Size)));
        Free = NodeFacts.FreeVariables(this);
        Sign = NodeFacts.SignOf(this);
        IsTame = NodeFacts.IsTame(this);
        IsInt = NodeFacts.IsInt(this);
        IsOrdered = !IsClosed && NodeFacts.IsOrdered(this);
    }

    public int Id { get; }

    public Op Op { get; }

    public Node[] Args { get; }

    /// <summary>A constant, or the coefficient of a product.</summary>
    public double Value { get; }

    public object? Tag { get; }

    public int[] Powers { get; }

    /// <summary>Whether it depends on the parameters.</summary>
    public bool Varies { get; }

    /// <summary>Its size written out as a tree, up to a million.</summary>
    public int Size { get; }

    /// <summary>The loop indices that it depends on, oldest first.</summary>
    public Variable[] Free { get; }

    public Sign Sign { get; }

    /// <summary>Whether it is finite for all finite inputs of moderate size.</summary>
    public bool IsTame { get; }

    /// <summary>Whether it can be computed in <c>int</c> arithmetic.</summary>
    public bool IsInt { get; }

    /// <summary>Whether it reads an array that its own loop is still writing, and so cannot be computed ahead.</summary>
    public bool IsOrdered { get; }

    /// <summary>The user's name for it, kept for the generated code.</summary>
    public string? Name { get; set; }

    public bool IsClosed => Free.Length == 0;

    public bool IsLoop => Op is Op.Sum or Op.Maximum or Op.Each;

    public bool IsEffect => Op is Op.Each or Op.Store or Op.AddTo or Op.Require or Op.AddRows;

    public bool IsCondition => Op is >= Op.Truth and <= Op.Or;

    public bool IsArray => Op is >= Op.Argument and <= Op.Whitener;

    public Variable Variable => (Variable)Tag!;

    /// <summary>The member or array that it is, or that it reads or writes.</summary>
    public Symbol Symbol => Tag as Symbol ?? Args[0].Symbol;

    public bool Is(double constant) => Op == Op.Constant && Value == constant;

    public bool Uses(Variable variable) => Array.IndexOf(Free, variable) >= 0;

    public override string ToString() => NodePrinter.Print(this, 2000);
}
