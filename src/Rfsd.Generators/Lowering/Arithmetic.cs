using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Rewriting;

namespace Rfsd.Generators.Lowering;

/// <summary>
/// Turns products into multiplications, ordered so that loops can hoist the first ones, and divisions into shared reciprocals.
/// <code>a + -2 * x[i] / s  →  a - (2 * (1 / s)) * x[i]</code>
/// </summary>
internal sealed class Arithmetic(GraphBuilder graph) : Rewriter(graph)
{
    private readonly Dictionary<Node, (bool Negative, Node Size)> sums = [];

    protected override Node Map(Node node)
    {
        switch (node.Op)
        {
            case Op.Product:
                return Multiply(node, node.Value);
            case Op.Add:
                (bool negative, Node size) = Signed(node);
                if (node.IsInt && !negative && Graph.Sizes.IsNonNegative(node)) Graph.Sizes.AssumeNonNegative(size);
                return negative ? Negate(size) : size;
            case Op.Undefined:
                return Graph.Constant(double.NaN);
            case Op.Impossible:
                return Graph.Constant(double.NegativeInfinity);
            case Op.Detach or Op.Same:
                return Rewrite(node.Args[0]);
            default:
                return MapArguments(node);
        }
    }

    // Signs are carried outwards, where most become a subtraction.
    private (bool Negative, Node Size) Signed(Node node)
    {
        if (node.Op == Op.Constant) return (node.Value < 0, Graph.Constant(Math.Abs(node.Value)));
        if (node is { Op: Op.Product, Value: < 0, Name: null }) return (true, Multiply(node, -node.Value));
        if (node.Op != Op.Add) return (false, Rewrite(node));
        if (!sums.TryGetValue(node, out (bool, Node) known)) sums[node] = known = DeepCall.Run(() => SignedSum(node));
        return known;
    }

    private (bool Negative, Node Size) SignedSum(Node sum)
    {
        Node left = sum.Args[0];
        Node right = sum.Args[1];
        double common = Math.Abs(GraphBuilder.Coefficient(left));
        bool isFactored = common != 1 && common == Math.Abs(GraphBuilder.Coefficient(right))
            && left.Varies && left.Free.SequenceEqual(right.Free);
        (bool minusA, Node a) = Signed(isFactored ? Unit(left) : left);
        (bool minusB, Node b) = Signed(isFactored ? Unit(right) : right);
        Node size = minusA == minusB ? Graph.Make(Op.Add, [a, b]) : Graph.Make(Op.Subtract, minusB ? [a, b] : [b, a]);
        if (isFactored) size = Graph.Make(Op.Multiply, [Graph.Constant(common), size]);
        return minusA && minusB ? (true, size) : (false, GraphBuilder.Named(size, sum.Name));
    }

    private Node Unit(Node product) => Graph.Product(Math.Sign(product.Value), GraphBuilder.Factors(product));

    private Node Multiply(Node product, double coefficient)
    {
        List<Node> factors = [.. GraphBuilder.Factors(product)
            .OrderBy(entry => Depth(entry.Factor))
            .ThenBy(entry => entry.Factor.Varies)
            .Select(entry => Power(Rewrite(entry.Factor), entry.Power))];
        if (coefficient == -1) factors[0] = Negate(factors[0]);
        else if (coefficient != 1) factors.Insert(0, Graph.Constant(coefficient));
        return factors.Aggregate((a, b) => Graph.Make(Op.Multiply, [a, b]));
    }

    private static int Depth(Node node) =>
        node.Free.Select(variable => variable.IsBuffer ? int.MaxValue : variable.Depth).DefaultIfEmpty(-1).Max();

    private Node Power(Node x, int power)
    {
        if (power == 1) return x;
        if (power < 0) return Power(Graph.Make(Op.Divide, [Graph.One, x]), -power);
        Node half = Power(x, power / 2);
        Node square = Graph.Make(Op.Multiply, [half, half]);
        return power % 2 == 0 ? square : Graph.Make(Op.Multiply, [square, x]);
    }

    private Node Negate(Node x) => x.Op switch
    {
        Op.Subtract when x.Name is null && x.Varies => Graph.Make(Op.Subtract, [x.Args[1], x.Args[0]]),
        Op.Multiply when x.Name is null && x.Args[0].Op == Op.Constant =>
            Graph.Make(Op.Multiply, [Graph.Constant(-x.Args[0].Value), x.Args[1]]),
        _ => Graph.Make(Op.Negate, [x]),
    };
}
