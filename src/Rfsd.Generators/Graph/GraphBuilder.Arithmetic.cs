namespace Rfsd.Generators.Graph;

// Additions keep the user's grouping, since regrouping (y - mu) would lose digits when both are large.
internal sealed partial class GraphBuilder
{
    public Node Add(Node a, Node b)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant) return Constant(a.Value + b.Value);
        if (a.Is(0)) return b;
        if (b.Is(0)) return a;
        (double p, Node x) = Split(a);
        (double q, Node y) = Split(b);
        if (x == y) return Scale(p + q, x);
        if (a.IsInt && b.IsInt) return AddIntegers(a, b);
        return StableSum(a, b) ?? Make(Op.Add, [a, b]);
    }

    public Node Total(IEnumerable<Node> terms) => terms.Aggregate(Zero, Add);

    public Node Subtract(Node a, Node b) => Add(a, Negate(b));

    public Node Negate(Node a) => Scale(-1, a);

    public Node Scale(double coefficient, Node a) => Product(coefficient, [(a, 1)]);

    public Node Multiply(Node a, Node b) => Product(1, [(a, 1), (b, 1)]);

    public Node Power(Node a, int power) => Product(1, [(a, power)]);

    // Data is divided exactly as written, so that a condition such as i / 10 == 0.3 holds.
    public Node Divide(Node a, Node b)
    {
        if (a.Varies || b.Varies || a.IsExponential || b.IsExponential) return Product(1, [(a, 1), (b, -1)]);
        if (b.Is(1)) return a;
        return Folded(a, b, (x, y) => x / y) ?? Make(Op.Divide, [a, b]);
    }

    public Node Product(double coefficient, IEnumerable<(Node Factor, int Power)> factors)
    {
        FactorList list = new(this, coefficient, factors);
        if (list.Coefficient == 0) return Zero;
        return StableProduct(list.Coefficient, list.Factors) ?? PlainProduct(list.Coefficient, list.Factors);
    }

    /// <summary>The factors of any node, without its coefficient.</summary>
    public static IEnumerable<(Node Factor, int Power)> Factors(Node node) =>
        node.Op == Op.Product ? node.Args.Select((factor, k) => (factor, node.Powers[k])) : [(node, 1)];

    public static double Coefficient(Node node) => node.Op == Op.Product ? node.Value : 1;

    /// <summary>A node as a number times the rest.</summary>
    public (double Coefficient, Node Term) Split(Node node)
    {
        if (node.Op == Op.Constant) return (node.Value, One);
        return Coefficient(node) == 1 ? (1, node) : (node.Value, PlainProduct(1, [.. Factors(node)]));
    }

    public static bool IsOrdinary(double value) => Math.Abs(value) is > 1e-300 and < 1e300;

    private Node PlainProduct(double coefficient, List<(Node Factor, int Power)> factors)
    {
        if (factors.Count == 0) return Constant(coefficient);
        if (coefficient == 1 && factors is [(Node only, 1)]) return only;
        factors.Sort((x, y) => x.Factor.Id.CompareTo(y.Factor.Id));
        Node[] args = [.. factors.Select(entry => entry.Factor)];
        return Make(Op.Product, args, value: coefficient, powers: [.. factors.Select(entry => entry.Power)]);
    }

    // Integers are exact in any order, so an offset that is added and taken away again can go.
    private Node AddIntegers(Node a, Node b)
    {
        if (a.Op == Op.Constant && Coefficient(b) > 0) return Add(b, a);
        if (a.Op == Op.Add && b.Op == Op.Constant && a.Args[1].Op == Op.Constant) return Add(a.Args[0], Add(a.Args[1], b));
        Node sum = Make(Op.Add, [a, b]);
        Node shortest = LinearForm.Simplify(this, sum);
        return shortest.Size < sum.Size ? shortest : sum;
    }
}
