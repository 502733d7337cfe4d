namespace Rfsd.Generators.Graph;

internal sealed partial class GraphBuilder
{
    public Node True => Truth(true);

    public Node False => Truth(false);

    public Node Truth(bool value) => Make(Op.Truth, [], value: value ? 1 : 0);

    public Node Less(Node a, Node b) => Compare(Op.Less, a, b);

    public Node LessOrEqual(Node a, Node b) => Compare(Op.LessOrEqual, a, b);

    public Node Equal(Node a, Node b) => Compare(Op.Equal, a, b);

    public Node Compare(Op op, Node a, Node b)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant)
            return Truth(op == Op.Less ? a.Value < b.Value : op == Op.Equal ? a.Value == b.Value : a.Value <= b.Value);
        if (a == b && a.IsInt) return Truth(op != Op.Less);
        if (op == Op.LessOrEqual && a.Is(0) && b.IsInt && b.Sign != Sign.Any) return True;
        return Make(op, [a, b]);
    }

    public Node Not(Node a) => a.Op switch
    {
        Op.Truth => Truth(a != True),
        Op.Not => a.Args[0],
        _ => Make(Op.Not, [a]),
    };

    public Node And(Node a, Node b) => a == True || b == False || a == b ? b : b == True || a == False ? a : Make(Op.And, [a, b]);

    public Node Or(Node a, Node b) => a == False || b == True || a == b ? b : b == False || a == True ? a : Make(Op.Or, [a, b]);

    public Node Select(Node condition, Node then, Node otherwise) =>
        condition == True || then == otherwise ? then
        : condition == False ? otherwise
        : condition.Op == Op.Not ? Select(condition.Args[0], otherwise, then)
        : Make(Op.Select, [condition, then, otherwise]);
}
