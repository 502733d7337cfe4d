using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>
/// Turns products into multiplications, ordered so that loops can hoist the first ones, and divisions into shared reciprocals.
/// It also marks, by a value of 1, the reads and writes whose index needs no guard.
/// </summary>
internal sealed class Lowering(GraphBuilder graph) : Rewriter(graph)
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
                return negative ? Negate(size) : size;
            case Op.Load or Op.Element or Op.AddTo when IsInRange(node):
                return Graph.Make(node.Op, [.. node.Args.Select(Rewrite)], node.Tag, value: 1);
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
        if (sums.TryGetValue(node, out (bool, Node) known)) return known;
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();

        (Node left, Node right) = (node.Args[0], node.Args[1]);
        double common = Math.Abs(GraphBuilder.Coefficient(left));
        bool factored = common != 1 && common == Math.Abs(GraphBuilder.Coefficient(right)) && left.Varies
            && left.Free.SequenceEqual(right.Free);
        if (factored) (left, right) = (Unit(left), Unit(right));

        ((bool minusA, Node a), (bool minusB, Node b)) = (Signed(left), Signed(right));
        Node size = minusA == minusB ? Graph.Make(Op.Add, [a, b]) : Graph.Make(Op.Subtract, minusB ? [a, b] : [b, a]);
        if (factored) size = Graph.Make(Op.Multiply, [Graph.Constant(common), size]);
        return sums[node] = minusA && minusB ? (true, size) : (false, GraphBuilder.Named(size, node.Name));
    }

    private Node Unit(Node product) => Graph.Product(Math.Sign(product.Value), GraphBuilder.Factors(product));

    private Node Multiply(Node product, double coefficient)
    {
        List<Node> factors = [.. GraphBuilder.Factors(product)
            .OrderBy(entry => entry.Factor.Free.Length)
            .ThenBy(entry => entry.Factor.Free.LastOrDefault()?.Id)
            .ThenBy(entry => entry.Factor.Varies)
            .Select(entry => Power(Rewrite(entry.Factor), entry.Power))];
        if (coefficient == -1) factors[0] = Negate(factors[0]);
        else if (coefficient != 1) factors.Insert(0, Graph.Constant(coefficient));
        return factors.Aggregate((a, b) => Graph.Make(Op.Multiply, [a, b]));
    }

    private Node Power(Node x, int power)
    {
        if (power == 1) return x;
        if (power < 0) return Power(Graph.Make(Op.Divide, [Graph.One, x]), -power);
        Node half = Power(x, power / 2), square = Graph.Make(Op.Multiply, [half, half]);
        return power % 2 == 0 ? square : Graph.Make(Op.Multiply, [square, x]);
    }

    private Node Negate(Node x) => x.Op switch
    {
        Op.Subtract when x.Name is null && x.Varies => Graph.Make(Op.Subtract, [x.Args[1], x.Args[0]]),
        Op.Multiply when x.Name is null && x.Args[0].Op == Op.Constant =>
            Graph.Make(Op.Multiply, [Graph.Constant(-x.Args[0].Value), x.Args[1]]),
        _ => Graph.Make(Op.Negate, [x]),
    };

    private bool IsInRange(Node access)
    {
        if (access.Op == Op.Element && access.Args.Length > 1) return false;
        Node index = access.Args[access.Op == Op.Element ? 0 : 1], array = access.Args[0];
        if (access.Symbol.InRange.Contains(index)) return true;
        if (access.Op != Op.Element && array.Op == Op.Argument) return index.IsClosed;

        while (access.Op != Op.Element && array.Op is Op.Filled or Op.Whitener) array = array.Args[0];
        Node length = access.Op == Op.Element ? Graph.Make(Op.Length, [], access.Symbol) : array.Args[^1];
        return index.Op is Op.Index or Op.Constant && LinearForm.Least(Graph, index, Graph.Zero) >= 0
            && LinearForm.Least(Graph, length, index) >= 1;
    }
}
