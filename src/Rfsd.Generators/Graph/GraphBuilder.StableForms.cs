namespace Rfsd.Generators.Graph;

// Rewrites of textbook forms that overflow or cancel.
internal sealed partial class GraphBuilder
{
    // exp(x) - 1, and 1 - inv_logit(x).
    private Node? StableSum(Node constant, Node other)
    {
        if (constant.Op != Op.Constant) return null;
        (double coefficient, Node rest) = Split(other);
        return coefficient != -constant.Value ? null : rest.Op switch
        {
            Op.Exp => Scale(coefficient, Call(Op.Expm1, rest.Args[0])),
            Op.InvLogit => Scale(-coefficient, Call(Op.InvLogit, Negate(rest.Args[0]))),
            _ => null,
        };
    }

    // 1 / (1 + exp(-x)), and exp(x) / (1 + exp(x)).
    private Node? StableProduct(double coefficient, List<(Node Factor, int Power)> factors)
    {
        foreach ((Node factor, int power) in factors)
        {
            if (power >= 0 || factor.Op != Op.Add) continue;
            Node? other = factor.Args[0].Is(1) ? factor.Args[1] : factor.Args[1].Is(1) ? factor.Args[0] : null;
            if (other?.Op != Op.Exp) continue;

            int paired = Math.Max(0, Math.Min(-power, factors.Find(entry => entry.Factor == other).Power));
            Node x = other.Args[0];
            return Product(coefficient,
                [.. factors.Where(entry => entry.Factor != factor), (other, -paired),
                    (Call(Op.InvLogit, x), paired), (Call(Op.InvLogit, Negate(x)), -power - paired)]);
        }

        return null;
    }

    private Node StableLog(Node x) => x.Op switch
    {
        Op.Exp => x.Args[0],
        Op.Cosh => Call(Op.LogCosh, x.Args[0]),
        Op.InvLogit => Negate(Log1pExp(Negate(x.Args[0]))),
        Op.Select when x.Args[2].Is(0) && IsExponential(x.Args[1]) => Select(x.Args[0], Log(x.Args[1]), Log(Zero)),
        Op.Product when IsExponential(x) => LogOfProduct(x),
        Op.Sum or Op.Add when StableLogOfSum(x, One) is { } stable => stable,
        Op.Add when x.Args[0].Is(1) => Make(Op.Log1p, [x.Args[1]]),
        Op.Add when x.Args[1].Is(1) => Make(Op.Log1p, [x.Args[0]]),
        _ => Make(Op.Log, [x]),
    };

    // Whether the log of the node, or of one of its factors, has a stable form.
    private bool IsExponential(Node node) => node.Op switch
    {
        Op.Exp or Op.Cosh or Op.InvLogit => true,
        Op.Sum => AsExponential(node.Args[2]) is not null,
        Op.Add => Addends(node).Any(term => AsExponential(term) is not null),
        Op.Product => Factors(node).Any(entry => (entry.Power == 1 || entry.Factor.Sign != Sign.Any) && IsExponentialFactor(entry.Factor)),
        _ => false,
    };

    private bool IsExponentialFactor(Node factor) => factor.Op != Op.Product && IsExponential(factor);

    // The log splits off only factors that are never negative. A sum of unknown sign takes the other factors into its weights.
    private Node LogOfProduct(Node product)
    {
        ILookup<bool, (Node Factor, int Power)> parts = Factors(product)
            .ToLookup(entry => entry.Factor.Sign != Sign.Any && IsExponentialFactor(entry.Factor));
        if (parts[true].Any())
            return Add(Log(Product(product.Value, parts[false])),
                Total(parts[true].Select(entry => Scale(entry.Power, Log(entry.Factor)))));
        Node sum = Factors(product).First(entry => entry.Power == 1 && IsExponentialFactor(entry.Factor)).Factor;
        return StableLogOfSum(sum, Product(product.Value, Factors(product).Where(entry => entry.Factor != sum)))!;
    }

    // log(scale · (w₁ exp(a₁) + w₂ exp(a₂) + …)), where a term without an exponential has a = 0.
    private Node? StableLogOfSum(Node sum, Node scale)
    {
        if (sum.Op == Op.Sum && AsExponential(sum.Args[2]) is (Node weight, Node exponent))
            return ShiftedLogSum(sum.Variable, Multiply(scale, weight), exponent);
        List<Node> addends = sum.Op == Op.Add ? Addends(sum) : [];
        if (!addends.Any(term => AsExponential(term) is not null)) return null;
        List<(Node Weight, Node Exponent)> terms =
            [.. addends.Select(term => AsExponential(term) ?? (Weight: term, Exponent: Zero))
                .Select(term => (Multiply(scale, term.Weight), term.Exponent))];
        if (terms.All(term => term.Weight.Sign == Sign.Positive))
            return terms.Select(term => Add(Log(term.Weight), term.Exponent)).Aggregate((a, b) => Call(Op.LogSumExp, a, b));

        // Weights that may be zero or negative cannot go into the exponent.
        Node shift = Call(Op.Detach, terms.Select(term => Candidate(term.Weight, term.Exponent)).Aggregate((a, b) => Call(Op.Max, a, b)));
        return Add(shift, Make(Op.Log, [Total(terms.Select(term => Shifted(term.Weight, term.Exponent, shift)))]));
    }

    private Node ShiftedLogSum(Variable variable, Node weight, Node exponent)
    {
        Node shift = Call(Op.Detach, Loop(Op.Maximum, variable, Candidate(weight, exponent)));
        return Add(shift, Make(Op.Log, [Sum(variable, Shifted(weight, exponent, shift))]));
    }

    // A term of weight zero must not set the shift, and may then lie far above it.
    private Node Candidate(Node weight, Node exponent) =>
        weight.Sign == Sign.Positive ? exponent : Select(Equal(weight, Zero), Constant(double.MinValue), exponent);

    private Node Shifted(Node weight, Node exponent, Node shift)
    {
        Node excess = Subtract(exponent, shift);
        return Multiply(weight, Exp(weight.Sign == Sign.Positive ? excess : Call(Op.Min, excess, Constant(700))));
    }

    private (Node Weight, Node Exponent)? AsExponential(Node term)
    {
        ILookup<bool, (Node Factor, int Power)> parts = Factors(term).ToLookup(entry => entry.Factor.Op == Op.Exp);
        if (!parts[true].Any()) return null;
        return (Product(Coefficient(term), parts[false]), Total(parts[true].Select(entry => Scale(entry.Power, entry.Factor.Args[0]))));
    }

    // At most 64, since shared sums can double at every level.
    private static List<Node> Addends(Node sum)
    {
        List<Node> terms = [sum];
        for (int k = 0; k < terms.Count && terms.Count < 64; k++)
        {
            if (terms[k] is not { Op: Op.Add } add) continue;
            terms[k] = add.Args[0];
            terms.Insert(k-- + 1, add.Args[1]);
        }

        return terms;
    }
}
