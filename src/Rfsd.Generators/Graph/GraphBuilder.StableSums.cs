namespace Rfsd.Generators.Graph;

// Rewrites of sums and ratios that cancel or overflow.
//   1 - inv_logit(x)              →  inv_logit(-x)
//   (a + exp(u)) - a              →  exp(u)
//   lgamma(y + phi) - lgamma(phi) →  log_rising(phi, y)
internal sealed partial class GraphBuilder
{
    // Shared choices can double at every level.
    private const int MostChoices = 3;
    private const int MostAddends = 64;

    private Node? StableSum(Node a, Node b)
    {
        if (!a.IsExponential && !b.IsExponential) return null;
        return Absorb(a, b, MostChoices) ?? Absorb(b, a, MostChoices) ?? GammaDifference(a, b);
    }

    // Takes a plain term into an exponential one.
    private Node? Absorb(Node plain, Node other, int choices)
    {
        if (!other.IsExponential) return null;
        (double coefficient, Node rest) = Split(other);
        if (rest.Op == Op.Select) return choices > 0 ? AbsorbInChoice(plain, coefficient, rest, choices - 1) : null;
        if (rest.Op == Op.Add)
        {
            Node first = Scale(coefficient, rest.Args[0]);
            Node second = Scale(coefficient, rest.Args[1]);
            return AbsorbInSum(plain, first, second) ?? AbsorbInSum(plain, second, first);
        }

        if (plain.Op != Op.Constant || Math.Abs(coefficient) != Math.Abs(plain.Value)) return null;
        Node? unit = coefficient == plain.Value ? OnePlus(rest) : OneMinus(rest);
        return unit is null ? null : Scale(plain.Value, unit);
    }

    private Node? OneMinus(Node f) => f switch
    {
        { Op: Op.Exp } => Negate(Call(Op.Expm1, f.Args[0])),
        { Op: Op.InvLogit or Op.Phi } => Call(f.Op, Negate(f.Args[0])),
        { Op: Op.Erf or Op.Tanh } => OnePlus(Make(f.Op, [Negate(f.Args[0])])),
        { Op: Op.Product, Args: [{ Op: Op.Tanh } tanh], Powers: [2] } => Power(Call(Op.Cosh, tanh.Args[0]), -2),
        _ => null,
    };

    private Node? OnePlus(Node f) => f.Op switch
    {
        Op.Expm1 => Exp(f.Args[0]),
        Op.Erf => Scale(2, Call(Op.Phi, Scale(Math.Sqrt(2), f.Args[0]))),
        Op.Tanh => Scale(2, Call(Op.InvLogit, Scale(2, f.Args[0]))),
        _ => null,
    };

    private Node? AbsorbInChoice(Node plain, double coefficient, Node choice, int choices)
    {
        Node then = Scale(coefficient, choice.Args[1]);
        Node otherwise = Scale(coefficient, choice.Args[2]);
        Node? stableThen = Absorb(plain, then, choices);
        Node? stableOtherwise = Absorb(plain, otherwise, choices);
        if (stableThen is null && stableOtherwise is null) return null;
        return Select(choice.Args[0], stableThen ?? Make(Op.Add, [plain, then]), stableOtherwise ?? Make(Op.Add, [plain, otherwise]));
    }

    // The distance of a bounded value from its bound: plain + (offset + term).
    private Node? AbsorbInSum(Node plain, Node offset, Node term)
    {
        if (!term.IsExponential) return null;
        if (plain == Negate(offset)) return term;
        Node? share = Factors(term).FirstOrDefault(entry => entry is ({ Op: Op.InvLogit }, 1)).Factor;
        if (share is null) return null;
        Node width = Negate(Product(1, [(term, 1), (share, -1)]));
        bool isWidth = LinearForm.Offset(this, width, Make(Op.Add, [plain, offset])) == 0;
        return isWidth ? Multiply(width, Call(Op.InvLogit, Negate(share.Args[0]))) : null;
    }

    private Node? GammaDifference(Node a, Node b)
    {
        if (!a.IsExponential || !b.IsExponential) return null;
        List<(double Coefficient, Node Term)> right = GammaTerms(b);
        if (right.Count == 0) return null;
        foreach ((double p, Node x) in GammaTerms(a))
        {
            foreach ((double _, Node y) in right.Where(entry => entry.Coefficient == -p))
            {
                Node? joined = Gap(x, y) is { } gap ? Scale(p, gap) : Gap(y, x) is { } reversed ? Scale(-p, reversed) : null;
                if (joined is not null) return Add(Add(Without(a, x), Without(b, y)), joined);
            }
        }

        return null;
    }

    // One function for larger - smaller.
    private Node? Gap(Node larger, Node smaller)
    {
        Node start = smaller.Args[0];
        if (larger.Op == Op.LogRising && smaller.Op == Op.LogGamma && larger.Args[1] == start)
            return larger.Args.All(arg => arg.Sign == Sign.Positive) ? Negate(Call(Op.LogBeta, larger.Args)) : null;
        if (larger.Op != smaller.Op || larger.Op == Op.LogRising || !start.Varies) return null;
        if (LinearForm.Excess(this, larger.Args[0], start) is not { } steps) return null;
        return Call(larger.Op == Op.LogGamma ? Op.LogRising : Op.DigammaGap, start, steps);
    }

    // Only those that stand once in the sum, so that taking one out is plain.
    private List<(double Coefficient, Node Term)> GammaTerms(Node sum)
    {
        List<(double Coefficient, Node Term)> terms = [Split(sum)];
        for (int k = 0; k < terms.Count; k++)
        {
            (double scale, Node term) = terms[k];
            if (term.Op != Op.Add || !term.IsExponential) continue;
            if (terms.Count > MostAddends) return [];
            terms.AddRange(term.Args.Select(Split).Select(inner => (scale * inner.Coefficient, inner.Term)));
        }

        return terms.FindAll(entry =>
            entry.Term.Op is Op.LogGamma or Op.Digamma or Op.LogRising && terms.Count(other => other.Term == entry.Term) == 1);
    }

    private Node Without(Node sum, Node unwanted)
    {
        (double coefficient, Node term) = Split(sum);
        if (term == unwanted) return Zero;
        if (term.Op != Op.Add || !term.IsExponential) return sum;
        return Scale(coefficient, Rebuild(term, [.. term.Args.Select(addend => Without(addend, unwanted))]));
    }

    // 1 / (1 + exp(-x)), and exp(x) / (1 + exp(x)).
    private Node? StableProduct(double coefficient, List<(Node Factor, int Power)> factors)
    {
        foreach ((Node factor, int power) in factors)
        {
            if (power >= 0 || factor.Op != Op.Add || !factor.Args.Any(arg => arg.Is(1))) continue;
            Node exponential = factor.Args[factor.Args[0].Is(1) ? 1 : 0];
            if (exponential.Op != Op.Exp) continue;

            int above = factors.Find(entry => entry.Factor == exponential).Power;
            int paired = Math.Max(0, Math.Min(-power, above));
            Node x = exponential.Args[0];
            return Product(coefficient,
                [.. factors.Where(entry => entry.Factor != factor), (exponential, -paired),
                    (Call(Op.InvLogit, x), paired), (Call(Op.InvLogit, Negate(x)), -power - paired)]);
        }

        return null;
    }
}
