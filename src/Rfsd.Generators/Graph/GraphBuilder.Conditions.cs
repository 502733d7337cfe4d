namespace Rfsd.Generators.Graph;

internal sealed partial class GraphBuilder
{
    public Node True => Truth(true);

    public Node False => Truth(false);

    public Node Truth(bool value) => Make(Op.Truth, [], value: value ? 1 : 0);

    public Node Less(Node a, Node b) => Compare(Op.Less, a, b);

    public Node LessOrEqual(Node a, Node b) => Compare(Op.LessOrEqual, a, b);

    public Node Equal(Node a, Node b) => Compare(Op.Equal, a, b);

    public Node IsNonZero(Node a) => a switch
    {
        { Op: Op.Select } when a.Args[1].Is(1) && a.Args[2].Is(0) => a.Args[0],
        { Op: Op.Select } when a.Args[1].Is(0) && a.Args[2].Is(1) => Not(a.Args[0]),
        _ => Not(Equal(a, Zero)),
    };

    public Node Compare(Op op, Node a, Node b)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant) return Compare(op, a.Value, b.Value);
        if (a.IsInt && b.IsInt && LinearForm.Offset(this, a, b) is double offset) return Compare(op, offset, 0);
        if (op == Op.LessOrEqual && a.Is(0) && b.IsInt && b.Sign != Sign.Any) return True;
        return CompareOverRanges(op, a, b) ?? Make(op, [a, b]);
    }

    public Node Not(Node a) => a.Op switch
    {
        Op.Truth => Truth(a != True),
        Op.Not => a.Args[0],
        _ => Make(Op.Not, [a]),
    };

    public Node And(Node a, Node b)
    {
        if (a == True || b == False || a == b) return b;
        return b == True || a == False ? a : Make(Op.And, [a, b]);
    }

    public Node Or(Node a, Node b)
    {
        if (a == False || b == True || a == b) return b;
        return b == False || a == True ? a : Make(Op.Or, [a, b]);
    }

    public Node Select(Node condition, Node then, Node otherwise)
    {
        if (condition == True || then == otherwise) return then;
        if (condition == False) return otherwise;
        return condition.Op == Op.Not ? Select(condition.Args[0], otherwise, then) : Make(Op.Select, [condition, then, otherwise]);
    }

    /// <summary>A condition as 0 or 1.</summary>
    public Node Indicator(Node condition) => Select(condition, One, Zero);

    // An index never leaves the range of its loop, which may settle the matter.
    private Node? CompareOverRanges(Op op, Node a, Node b)
    {
        if (!a.IsInt || !b.IsInt || (a.IsClosed && b.IsClosed)) return null;
        double? above = LinearForm.Least(this, a, b);
        double? below = LinearForm.Least(this, b, a);
        if (above > 0 || (above == 0 && op == Op.Less)) return False;
        if (below > 0 || (below == 0 && op == Op.LessOrEqual)) return Truth(op != Op.Equal);
        return null;
    }

    private Node Compare(Op op, double a, double b) => Truth(op switch
    {
        Op.Less => a < b,
        Op.Equal => a == b,
        _ => a <= b,
    });
}
