using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Graph;

// Rewrites of logs whose argument would overflow or vanish.
//   log(w * exp(a) + exp(b))  →  log_sum_exp(log(w) + a, b)
//   log(Phi(x))               →  log_phi(x)
internal sealed partial class GraphBuilder
{
    private const double NearOverflow = 500;

    private readonly Dictionary<Node, Node> logs = [];
    private readonly Dictionary<Node, bool> hasStableLog = [];
    private readonly Dictionary<Node, (Node Weight, Node Exponent)?> exponentials = [];

    public Node LogSumExp(Variable variable, Node term) => ShiftedLogSum(variable, One, term);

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

    // log(scale · (w₁ exp(a₁) + w₂ exp(a₂) + …)), where a term without an exponential has a = 0.
    private Node? StableLogOfSum(Node sum, Node scale)
    {
        if (sum.Op == Op.Sum && AsExponential(sum.Body) is (Node weight, Node exponent))
            return ShiftedLogSum(sum.Variable, Multiply(scale, weight), exponent);
        if (sum.Op != Op.Add) return null;
        if (IsDifference(sum) && scale.Sign == Sign.Positive) return Add(Log(scale), LogOfDifference(sum));
        List<(Node Weight, Node Exponent)> terms =
            [.. Addends(sum).Select(term => AsExponential(term) ?? (Weight: term, Exponent: Zero))
                .Select(term => (Multiply(scale, term.Weight), term.Exponent))];
        if (terms.All(term => term.Weight.Sign == Sign.Positive))
            return terms.Select(term => Add(Log(term.Weight), term.Exponent)).Aggregate((a, b) => Call(Op.LogSumExp, a, b));

        if (terms.Count == 2 && terms.FindIndex(term => term.Weight.Is(1) && term.Exponent.Is(0)) is >= 0 and int one)
            return Log1pOfExponential(terms[1 - one].Weight, terms[1 - one].Exponent);

        // Weights that may be zero or negative cannot go into the exponent.
        Node largest = terms.Select(term => Candidate(term.Weight, term.Exponent)).Aggregate((a, b) => Call(Op.Max, a, b));
        Node shift = Call(Op.Detach, largest);
        return Add(shift, SettledLog(Total(terms.Select(term => Shifted(term.Weight, term.Exponent, shift)))));
    }

    // No shift until overflow is near, so that a tiny result keeps its digits.
    private Node Log1pOfExponential(Node weight, Node exponent)
    {
        Node shift = Call(Op.Detach, Call(Op.Max, Subtract(exponent, Constant(NearOverflow)), Zero));
        Node term = Multiply(weight, Exp(Subtract(exponent, shift)));
        Node log = Make(Op.Log1p, [term], detail: Node.Settled);
        return Add(log, Call(Op.Detach, Select(Equal(term, Zero), Zero, shift)));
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

    private bool IsDifference(Node sum) =>
        sum.Args[0].Op is Op.Exp or Op.InvLogit or Op.Phi && Negate(sum.Args[1]).Op == sum.Args[0].Op;

    // The mass between two values of a distribution function. Logs near zero keep the digits of the upper tail.
    private Node LogOfDifference(Node sum)
    {
        Node larger = sum.Args[0];
        Node smaller = Negate(sum.Args[1]);
        if (larger.Op == Op.Exp) return LogDiffExp(larger.Args[0], smaller.Args[0]);
        Node isUpper = Less(Zero, smaller.Args[0]);
        Node LogTail(Node lower, Node upper) => Log(Call(larger.Op, Select(isUpper, Negate(upper.Args[0]), lower.Args[0])));
        return LogDiffExp(LogTail(larger, smaller), LogTail(smaller, larger));
    }

    private Node LogDiffExp(Node a, Node b) => Add(a, Call(Op.Log1mExp, Subtract(b, a)));

    private Node ShiftedLogSum(Variable variable, Node weight, Node exponent)
    {
        Node shift = Call(Op.Detach, Loop(Op.Maximum, variable, Candidate(weight, exponent)));
        return Add(shift, SettledLog(Sum(variable, Shifted(weight, exponent, shift))));
    }

    // A term of weight zero must not set the shift, and may then lie far above it.
    private Node Candidate(Node weight, Node exponent) =>
        weight.Sign == Sign.Positive ? exponent : Select(Equal(weight, Zero), Constant(double.MinValue), exponent);

    private Node Shifted(Node weight, Node exponent, Node shift)
    {
        Node excess = Subtract(exponent, shift);
        return Multiply(weight, Exp(weight.Sign == Sign.Positive ? excess : Call(Op.Min, excess, Constant(700))));
    }

    /// <summary>A term as <c>weight * exp(exponent)</c>, if it has an exponential factor.</summary>
    private (Node Weight, Node Exponent)? AsExponential(Node term)
    {
        if (term.Op == Op.Exp) return (One, term.Args[0]);
        if (term.Op != Op.Product || !term.IsExponential) return null;
        if (exponentials.TryGetValue(term, out (Node, Node)? known)) return known;

        List<(Node Factor, int Power)> weights = [];
        List<Node> exponents = [];
        foreach ((Node factor, int power) in Factors(term))
        {
            (Node Weight, Node Exponent)? parts = DeepCall.Run(() => AsExponential(factor));
            weights.Add((parts?.Weight ?? factor, power));
            if (parts is not null) exponents.Add(Scale(power, parts.Value.Exponent));
        }

        return exponentials[term] = exponents.Count == 0 ? null : (Product(term.Value, weights), Total(exponents));
    }

    private static List<Node> Addends(Node sum)
    {
        List<Node> terms = [sum];
        for (int k = 0; k < terms.Count && terms.Count < MostAddends;)
        {
            Node term = terms[k];
            if (term.Op != Op.Add || !term.IsExponential)
            {
                k++;
                continue;
            }

            terms[k] = term.Args[0];
            terms.Insert(k + 1, term.Args[1]);
        }

        return terms;
    }
}
