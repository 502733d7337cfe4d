using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Graph;

// Rewrites of logs whose argument would overflow or vanish.
//   log(w * exp(a))  →  log(w) + a
//   log(Phi(x))      →  log_phi(x)
internal sealed partial class GraphBuilder
{
    private readonly Dictionary<Node, Node> logs = [];
    private readonly Dictionary<Node, bool> hasStableLog = [];

    /// <summary>A log that no stable form is to rewrite, now or when its argument changes.</summary>
    public Node SettledLog(Node x) => Make(Op.Log, [x], detail: Node.Settled);

    private Node StableLog1p(Node x)
    {
        if (x.Op == Op.Constant) return x.Is(0) ? Zero : Make(Op.Log1p, [x]);
        Node sum = Add(One, x);
        return sum.Op == Op.Add && !HasStableLog(sum) ? Make(Op.Log1p, [x]) : Log(sum);
    }

    private Node StableLog(Node x)
    {
        if (!logs.TryGetValue(x, out Node? log)) logs[x] = log = DeepCall.Run(() => TryStableLog(x) ?? PlainLog(x));
        return log;
    }

    private Node PlainLog(Node x) => x switch
    {
        { Op: Op.Add, Args: [{ } one, { } other] } when one.Is(1) => Make(Op.Log1p, [other]),
        { Op: Op.Add, Args: [{ } other, { } one] } when one.Is(1) => Make(Op.Log1p, [other]),
        { Op: Op.Sqrt } => Scale(0.5, Log(x.Args[0])),
        _ => Make(Op.Log, [x]),
    };

    private Node? TryStableLog(Node x) => !HasStableLog(x) ? null : x.Op switch
    {
        Op.Exp => x.Args[0],
        Op.Expm1 => Add(x.Args[0], Call(Op.Log1mExp, Negate(x.Args[0]))),
        Op.Cosh => Call(Op.LogCosh, x.Args[0]),
        Op.Phi => Call(Op.LogPhi, x.Args[0]),
        Op.InvLogit => Negate(Log1pExp(Negate(x.Args[0]))),
        Op.Select => Select(x.Args[0], Log(x.Args[1]), Log(x.Args[2])),
        Op.Product => LogOfShare(x) ?? LogOfProduct(x),
        _ => StableLogOfSum(x, One),
    };

    private bool HasStableLog(Node node)
    {
        if (!node.IsExponential) return false;
        if (hasStableLog.TryGetValue(node, out bool known)) return known;
        return hasStableLog[node] = DeepCall.Run(() => node.Op switch
        {
            Op.Exp or Op.Expm1 or Op.Cosh or Op.InvLogit or Op.Phi => true,
            Op.Select => HasStableLog(node.Args[1]) || HasStableLog(node.Args[2]),
            Op.Sum => AsExponential(node.Body) is not null,
            Op.Add => IsDifference(node) || Addends(node).Any(term => AsExponential(term) is not null),
            Op.Product => Opened(node).Any(entry => (entry.Power == 1 || entry.Factor.Sign != Sign.Any) && HasStableLog(entry.Factor)),
            _ => false,
        });
    }

    // The log splits off only factors that are never negative. A sum of unknown sign takes the other factors into its weights.
    private Node? LogOfProduct(Node product)
    {
        List<(Node Factor, int Power)> factors = Opened(product);
        ILookup<bool, (Node Factor, int Power)> splits = factors
            .ToLookup(entry => entry.Factor.Sign != Sign.Any && HasStableLog(entry.Factor));
        if (splits[true].Any())
        {
            Node rest = Log(Product(product.Value, splits[false]));
            return Add(rest, Total(splits[true].Select(entry => Scale(entry.Power, Log(entry.Factor)))));
        }

        int place = factors.FindIndex(entry => entry.Power == 1 && HasStableLog(entry.Factor));
        Node stable = factors[place].Factor;
        Node scale = Product(product.Value, factors.Where((_, k) => k != place));
        return stable.Op switch
        {
            Op.Expm1 when Negate(scale).Sign == Sign.Positive => Add(Log(Negate(scale)), Call(Op.Log1mExp, stable.Args[0])),
            Op.Expm1 or Op.Select when scale.Sign == Sign.Positive => Add(Log(scale), Log(stable)),
            _ => StableLogOfSum(stable, scale),
        };
    }

    // The ratios that were kept whole to spare their powers an overflow, which a log does not have.
    private List<(Node Factor, int Power)> Opened(Node product)
    {
        List<(Node Factor, int Power)> factors = [.. Factors(product)];
        for (int k = 0; k < factors.Count && factors.Count < MostAddends; k++)
        {
            (Node inner, int power) = factors[k];
            if (inner is not { Op: Op.Product, IsExponential: true } || Math.Abs(power) > MostAddends) continue;
            factors[k] = (Constant(inner.Value), power);
            factors.AddRange(Factors(inner).Select(entry => (entry.Factor, entry.Power * power)));
        }

        return factors;
    }

    // log(p / (p + q)), which is tiny where p is much the larger.
    private Node? LogOfShare(Node product)
    {
        foreach ((Node sum, int power) in Factors(product).Where(entry => entry is ({ Op: Op.Add }, -1)))
        {
            int place = System.Array.FindIndex(sum.Args, arg => arg.Op == Op.Exp && Factors(product).Contains((arg, 1)));
            if (place < 0) continue;
            Node rest = Product(1, [(product, 1), (sum, -power), (sum.Args[place], -1)]);
            if (rest.Sign == Sign.Positive) return Subtract(Log(rest), Call(Op.Log1p, Divide(sum.Args[1 - place], sum.Args[place])));
        }

        return null;
    }
}
