using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>The derivative of each operation on numbers, in one of its arguments.</summary>
internal static class Derivatives
{
    public static Node Slope(GraphBuilder g, Node node, int argument)
    {
        Node x = node.Args[0];
        return node.Op switch
        {
            Op.Add => g.One,
            Op.Product => g.Product(node.Value * node.Powers[argument],
                node.Args.Select((factor, k) => (factor, node.Powers[k] - (k == argument ? 1 : 0)))),
            Op.Pow => PowerSlope(g, node, argument),
            Op.LogSumExp => Weight(g, node, argument),
            Op.Abs => g.Select(g.Less(g.Zero, x), g.One, g.Select(g.Less(x, g.Zero), g.Constant(-1), g.Zero)),
            Op.Sqrt => g.Scale(0.5, g.Power(node, -1)),
            Op.Exp => node,
            Op.Expm1 => g.Exp(x),
            Op.Log => g.Power(x, -1),
            Op.Log1p => g.Power(g.Add(g.One, x), -1),
            Op.Sin => g.Call(Op.Cos, x),
            Op.Cos => g.Negate(g.Call(Op.Sin, x)),
            Op.Tan => g.Add(g.One, g.Power(node, 2)),
            Op.Atan => g.Power(g.Add(g.One, g.Power(x, 2)), -1),
            Op.Sinh => g.Call(Op.Cosh, x),
            Op.Cosh => g.Call(Op.Sinh, x),
            Op.Tanh => g.Power(g.Call(Op.Cosh, x), -2),
            Op.LogCosh => g.Call(Op.Tanh, x),
            Op.InvLogit => g.Multiply(node, g.Call(Op.InvLogit, g.Negate(x))),
            Op.LogGamma => g.Call(Op.Digamma, x),
            Op.Erf => g.Scale(2 / Math.Sqrt(Math.PI), g.Exp(g.Negate(g.Power(x, 2)))),
            _ => throw new InvalidOperationException($"{node.Op} has no derivative rule."),
        };
    }

    // The general rules give 0 · ∞ at a base of zero, where the slopes are zero.
    private static Node PowerSlope(GraphBuilder g, Node node, int argument)
    {
        (Node x, Node y) = (node.Args[0], node.Args[1]);
        if (x.Sign == Sign.Positive) return g.Multiply(node, argument == 0 ? g.Divide(y, x) : g.Log(x));
        return argument == 0
            ? g.Select(g.Equal(y, g.Zero), g.Zero, g.Multiply(y, g.Call(Op.Pow, x, g.Subtract(y, g.One))))
            : g.Select(g.Equal(node, g.Zero), g.Zero, g.Multiply(node, g.Log(x)));
    }

    // The two weights add up to one, so a mixture of two costs one exponential.
    private static Node Weight(GraphBuilder g, Node node, int argument) => argument == 1 && node.Args[0].Varies
        ? g.Make(Op.Add, [g.One, g.Negate(Weight(g, node, 0))])
        : g.Call(Op.InvLogit, LinearForm.Difference(g, node.Args[argument], node.Args[1 - argument]));
}
