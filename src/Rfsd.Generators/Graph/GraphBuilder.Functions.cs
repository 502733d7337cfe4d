namespace Rfsd.Generators.Graph;

internal sealed partial class GraphBuilder
{
    public Node Exp(Node x) => Call(Op.Exp, x);

    public Node Log(Node x) => Call(Op.Log, x);

    public Node Log1pExp(Node x) => Call(Op.LogSumExp, Zero, x);

    public Node Call(Op op, Node x)
    {
        // A result that overflows or underflows stays symbolic, where a stable form can still take it.
        if (x.Op == Op.Constant && Evaluate(op, x.Value) is double value && (IsOrdinary(value) || (value == 0 && op != Op.Exp)))
            return Constant(value);

        return op switch
        {
            Op.Log => StableLog(x),
            Op.Log1p when x.Is(0) => Zero,
            Op.Log1p => StableLogOfSum(Add(One, x), One) ?? Make(op, [x]),
            Op.Abs when x.Sign != Sign.Any => x,
            Op.Detach when !x.Varies => x,
            _ => Make(op, [x]),
        };
    }

    public Node Call(Op op, Node a, Node b) => op switch
    {
        Op.Divide => Divide(a, b),
        Op.Pow when b.Op == Op.Constant && b.IsInt && Math.Abs(b.Value) <= 64 => Power(a, (int)b.Value),
        Op.Pow when b.Is(0.5) => Call(Op.Sqrt, a),
        Op.Pow when b.Is(-0.5) => Power(Call(Op.Sqrt, a), -1),
        Op.Pow => Folded(a, b, Math.Pow) ?? Make(op, [a, b]),
        Op.Min or Op.Max when a == b => a,
        Op.Max when b.Is(0) && a.Sign != Sign.Any => a,
        Op.Min => Folded(a, b, Math.Min) ?? Make(op, [a, b]),
        Op.Max => Folded(a, b, Math.Max) ?? Make(op, [a, b]),
        _ => Make(op, [a, b]),
    };

    private Node? Folded(Node a, Node b, Func<double, double, double> function) =>
        a.Op == Op.Constant && b.Op == Op.Constant && function(a.Value, b.Value) is double value && (value == 0 || IsOrdinary(value))
            ? Constant(value)
            : null;

    // The other functions of a constant are computed once per instance, like any function of data.
    private static double? Evaluate(Op op, double x) => op switch
    {
        Op.Abs => Math.Abs(x),
        Op.Sqrt => Math.Sqrt(x),
        Op.Exp => Math.Exp(x),
        Op.Log => Math.Log(x),
        Op.Log1p when 1 + x - 1 == x => Math.Log(1 + x),
        Op.Cosh => Math.Cosh(x),
        _ => null,
    };
}
