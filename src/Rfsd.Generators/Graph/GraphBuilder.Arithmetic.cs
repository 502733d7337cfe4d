using System.Globalization;

namespace Rfsd.Generators.Graph;

// Products are flattened, so that factors cancel and can leave loops. Additions keep the user's grouping,
// since regrouping (y - mu) would lose digits when both are large.
internal sealed partial class GraphBuilder
{
    // Past these a product stays one factor, which keeps long chains linear in size.
    private const int MostFactors = 8, MostPower = 256;

    public Node Add(Node a, Node b)
    {
        if (a.Op == Op.Constant && b.Op == Op.Constant) return Constant(a.Value + b.Value);
        if (a.Is(0)) return b;
        if (b.Is(0)) return a;
        ((double p, Node x), (double q, Node y)) = (Split(a), Split(b));
        if (x == y) return Scale(p + q, x);
        if (a.IsInt && b.Op == Op.Constant && b.IsInt && a.Op == Op.Add && a.Args[1].Op == Op.Constant)
            return Add(a.Args[0], Constant(a.Args[1].Value + b.Value));
        return StableSum(a, b) ?? StableSum(b, a) ?? Make(Op.Add, [a, b]);
    }

    public Node Total(IEnumerable<Node> terms) => terms.Aggregate(Zero, Add);

    public Node Subtract(Node a, Node b) => Add(a, Negate(b));

    public Node Negate(Node a) => Scale(-1, a);

    public Node Scale(double coefficient, Node a) => Product(coefficient, [(a, 1)]);

    public Node Multiply(Node a, Node b) => Product(1, [(a, 1), (b, 1)]);

    public Node Power(Node a, int power) => Product(1, [(a, power)]);

    // Data is divided exactly as written, so that a condition such as i / 10 == 0.3 holds.
    public Node Divide(Node a, Node b) =>
        a.Varies || b.Varies ? Product(1, [(a, 1), (b, -1)])
        : b.Is(1) ? a
        : Folded(a, b, (x, y) => x / y) ?? Make(Op.Divide, [a, b]);

    public Node Product(double coefficient, IEnumerable<(Node Factor, int Power)> factors)
    {
        List<(Node Factor, int Power)> merged = [];
        foreach ((Node factor, int power) in factors) Absorb(factor, power, merged, ref coefficient);
        if (coefficient == 0) return Zero;
        merged.RemoveAll(entry => entry.Power == 0);
        if (StableProduct(coefficient, merged) is { } stable) return stable;
        if (merged.Count == 0) return Constant(coefficient);
        if (coefficient == 1 && merged is [(Node only, 1)]) return only;

        merged.Sort((x, y) => x.Factor.Id.CompareTo(y.Factor.Id));
        return Make(Op.Product, [.. merged.Select(entry => entry.Factor)], null, coefficient, [.. merged.Select(entry => entry.Power)]);
    }

    /// <summary>The factors of any node, without its coefficient.</summary>
    public static IEnumerable<(Node Factor, int Power)> Factors(Node node) =>
        node.Op == Op.Product ? node.Args.Select((factor, k) => (factor, node.Powers[k])) : [(node, 1)];

    public static double Coefficient(Node node) => node.Op == Op.Product ? node.Value : 1;

    /// <summary>A node as a number times the rest.</summary>
    public (double Coefficient, Node Term) Split(Node node) =>
        node.Op == Op.Constant ? (node.Value, One) : Coefficient(node) == 1 ? (1, node) : (node.Value, Product(1, Factors(node)));

    private static void Absorb(Node factor, int power, List<(Node Factor, int Power)> merged, ref double coefficient)
    {
        if (power == 0) return;
        bool opens = factor.Op == Op.Constant
            || (factor.Op == Op.Product && factor.Args.Length <= MostFactors
                && factor.Powers.All(p => Math.Abs((long)p * power) <= MostPower));
        double scaled = !opens ? 0 : power < 0 ? coefficient / Math.Pow(factor.Value, -power) : coefficient * Math.Pow(factor.Value, power);

        // A coefficient that would overflow or vanish stays inside its factor.
        if (opens && (IsOrdinary(scaled) || coefficient == 0 || (factor.Is(0) && power > 0)))
        {
            coefficient = coefficient == 0 ? 0 : Math.Abs(factor.Value) == 1 || (Math.Abs(coefficient) == 1 && power == 1)
                ? scaled
                : Tidy(scaled);
            for (int k = 0; k < factor.Args.Length; k++) Absorb(factor.Args[k], factor.Powers[k] * power, merged, ref coefficient);
            return;
        }

        int index = merged.FindIndex(entry => entry.Factor == factor);
        if (index < 0) merged.Add((factor, power));
        else merged[index] = (factor, merged[index].Power + power);
    }

    private static bool IsOrdinary(double value) => Math.Abs(value) is > 1e-300 and < 1e300;

    // Undoes rounding such as (1 / sqrt(2))² = 0.4999999999999999.
    private static double Tidy(double value)
    {
        double rounded = double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Math.Abs(rounded - value) <= 4e-16 * Math.Abs(value) ? rounded : value;
    }
}
