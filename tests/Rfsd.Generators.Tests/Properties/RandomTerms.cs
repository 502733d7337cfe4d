using MathNet.Numerics;

namespace Rfsd.Generators.Tests;

/// <summary>Random expressions that are finite wherever they count. Each axis is N long, which may be 0, or K long.</summary>
internal sealed partial class RandomTerms(Random random, int n, int k)
{
    private static readonly (string Format, Func<double, double> F)[] Unary =
    [
        ("(-(@))", x => -x), ("(@)^2", x => x * x), ("tanh(@)^3", x => Math.Pow(Math.Tanh(x), 3)), ("sin(@)", Math.Sin),
        ("cos(@)", Math.Cos), ("tanh(@)", Math.Tanh),
        ("atan(@)", Math.Atan), ("abs(@)", Math.Abs), ("erf(@)", SpecialFunctions.Erf), ("exp(sin(@))", x => Math.Exp(Math.Sin(x))),
        ("(exp(cos(@)) - 1)", x => Math.Exp(Math.Cos(x)) - 1), ("sqrt(1 + (@)^2)", x => Math.Sqrt(1 + x * x)),
        ("log(1 + (@)^2)", x => Math.Log(1 + x * x)),
        ("lgamma(2 + sin(@))", x => SpecialFunctions.GammaLn(2 + Math.Sin(x))),
        ("log(1 + exp(atan(@)))", x => Math.Log(1 + Math.Exp(Math.Atan(x)))),
        ("log(3 * cosh(atan(@)))", x => Math.Log(3 * Math.Cosh(Math.Atan(x)))),
        ("(1 - 1 / (1 + exp(-(@))))", x => 1 - 1 / (1 + Math.Exp(-x))),
    ];

    private static readonly (string Format, Func<double, double, double> F)[] Binary =
    [
        ("({0} + {1})", (x, y) => x + y), ("({0} - {1})", (x, y) => x - y), ("({0} * {1})", (x, y) => x * y),
        ("({0} * {1})", (x, y) => x * y),
        ("(3 * {0} - 3 * {1})", (x, y) => 3 * x - 3 * y), ("({0} / (2 + sin({1})))", (x, y) => x / (2 + Math.Sin(y))),
        ("min({0}, {1})", Math.Min), ("max({0}, {1})", Math.Max),
        ("(2 + sin({0}))^cos({1})", (x, y) => Math.Pow(2 + Math.Sin(x), Math.Cos(y))),
        ("log_sum_exp({0}, {1})", (x, y) => Math.Max(x, y) + Math.Log(1 + Math.Exp(-Math.Abs(x - y)))),
        ("log(sin({1}) * exp(sin({0})) + 9 * exp(cos({1})))",
            (x, y) => Math.Log(Math.Sin(y) * Math.Exp(Math.Sin(x)) + 9 * Math.Exp(Math.Cos(y)))),
        ("normal_lpdf({0}, 1, exp(sin({1})))", (x, y) => MathNet.Numerics.Distributions.Normal.PDFLn(1, Math.Exp(Math.Sin(y)), x)),
    ];

    // All but the first need an element.
    private static readonly (string Name, Func<double[], double> F)[] Reductions =
    [
        ("sum", v => v.Sum()), ("log_sum_exp", v => v.Max() + Math.Log(v.Sum(x => Math.Exp(x - v.Max())))),
        ("max", v => v.Max()), ("min", v => v.Min()),
    ];

    private readonly List<(Term Value, char Axis)> indices = [];
    private readonly List<Term> seen = [];
    private Func<Term>? earlier;
    private int names;

    public List<string> Scalars { get; } = ["a"];

    public List<(string Name, string Axes)> Arrays { get; } = [("y", "N"), ("w", "K"), ("X", "NK")];

    /// <summary>The arrays whose indices all start at something other than 0.</summary>
    public Dictionary<string, int> Starts { get; } = [];

    /// <summary>The vectors whose elements are indices below K.</summary>
    public List<(string Name, char Axis)> Picks { get; } = [("g", 'N'), ("h", 'K')];

    public int Size(char axis) => axis == 'N' ? n : k;

    public Term Number(int depth)
    {
        // Repeating a term exercises sharing, and the rules that cancel.
        if (seen.Count > 0 && random.Next(8) == 0) return Pick(seen);
        var term = depth == 0 ? Leaf() : random.Next(14) switch
        {
            0 => Leaf(),
            1 or 2 => Apply(Pick(Unary), Number(depth - 1)),
            3 or 4 or 5 => Combine(depth),
            6 or 7 => Branch(depth),
            8 or 9 or 10 => OfArrays(depth - 1),
            _ => indices.Count < 3 ? Reduction(depth) : Combine(depth),
        };
        if (term.Text.Length < 200) seen.Add(term);
        return term;
    }

    /// <summary>The body of a let. A recurrence reads the row before, at any column, or the element before in its own row.</summary>
    public (string[] Indices, Term Body) Definition(string name, string axes, bool recurrent)
    {
        var outer = seen.Count;
        var (start, written) = (Starts.GetValueOrDefault(name), axes.Select(_ => $"i{names++}").ToArray());
        var own = Array.ConvertAll(written, index => Shifted(Term.Name(index), -start));
        indices.AddRange(own.Zip(axes));
        Term Back(Term index) => random.Next(4) == 0 ? Term.Of(0) : index.Map("(@ - 1)", i => i - 1);
        Term Positive(Term index) => index.Map("@ > 0", i => i > 0 ? 1 : 0);
        if (recurrent)
        {
            earlier = () => own.Length == 2 && random.Next(3) == 0
                ? Positive(own[1]).Choose(Element(name, axes, own[0], Back(own[1])), Term.Of(0.5))
                : Positive(own[0]).Choose(Element(name, axes, [Back(own[0]), .. own.Skip(1).Select(_ => Index('K')!)]), Term.Of(0.5));
        }

        var body = recurrent ? Number(2).With(earlier!(), "sin({0} + {1})", (x, y) => Math.Sin(x + y)) : Number(3);
        earlier = null;
        indices.Clear();
        if (axes.Length > 0) seen.RemoveRange(outer, seen.Count - outer);
        return (written, body);
    }

    private static Term Apply((string Format, Func<double, double> F) function, Term x) => x.Map(function.Format, function.F);

    private static Term Shifted(Term index, int by) => by == 0 ? index : index.With(Term.Of(by), "({0} + {1})", (i, j) => i + j);

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private Term Combine(int depth)
    {
        var (format, f) = Pick(Binary);
        return Number(depth - 1).With(Number(depth - 1), format, f);
    }

    private Term Leaf()
    {
        var choice = random.Next(10);
        if (choice == 0) return Term.Of(Pick([0, 1, -1, 2, 0.5, -1.25]));
        if (choice == 1 && indices.Count > 0) return Pick(indices).Value;
        if (choice == 2 && earlier is not null) return earlier();
        var (name, axes) = Pick(Arrays);
        var at = axes.Select(Index).ToArray();
        return choice < 5 || at.Contains(null) ? Term.Name(Pick(Scalars)) : Element(name, axes, at!);
    }

    private Term? Index(char axis)
    {
        var matching = indices.Where(index => index.Axis == axis).Select(index => index.Value).ToList();
        if (matching.Count > 0 && random.Next(5) > 0)
            return random.Next(6) > 0 ? Pick(matching) : Pick(matching).Map($"({axis} - 1 - @)", i => Size(axis) - 1 - i);
        if (axis == 'N') return null;
        var (picks, along) = Pick(Picks);
        return random.Next(8) switch
        {
            0 when indices.Count > 0 => Pick(indices).Value.Map("((@ + 1) % K)", i => (i + 1) % k),
            1 when matching.Count > 0 => Pick(matching).Map("div(@, 2)", i => Math.Floor(i / 2)),
            < 6 when Index(along) is { } place => Element(picks, $"{along}", place),
            _ => random.Next(2) == 0 ? Term.Of(0) : new Term("(K - 1)", _ => k - 1),
        };
    }

    private Term Element(string name, string axes, params Term[] at) => new(
        $"{name}[{string.Join(", ", at.Select(index => Shifted(index, Starts.GetValueOrDefault(name)).Text))}]",
        env => env[name][(int)(at.Length == 1 ? at[0].Eval(env) : at[0].Eval(env) * Size(axes[1]) + at[1].Eval(env))]);

    // The branch that is not taken may be NaN, or out of range.
    private Term Branch(int depth)
    {
        var (x, other) = (Number(depth - 1), Number(depth - 1));
        var (name, axes) = Pick(Arrays.FindAll(array => array.Axes.Length == 1));
        var place = indices.Count > 0 ? Pick(indices).Value.Map("(@ + 1)", i => i + 1) : Term.Of(2);
        var inRange = place.Map($"@ < {axes}", i => i < Size(axes[0]) ? 1 : 0);
        var large = x.Map("@ > 0.137", v => v > 0.137 ? 1 : 0);
        return random.Next(4) switch
        {
            0 => large.Choose(x.Map("sqrt(@)", Math.Sqrt), other),
            1 => large.With(other, "(!({0}) || {1} <= -0.713)", (c, v) => c == 0 || v <= -0.713 ? 1 : 0)
                .Choose(other, x.Map("log(@)", Math.Log)),
            2 => inRange.Choose(Element(name, axes, place).With(x, "{0} * {1}", (p, q) => p * q), other),
            _ => inRange.With(large, "{0} && {1}", (p, q) => p * q).Choose(Element(name, axes, place), other),
        };
    }

    private Term Reduction(int depth)
    {
        var (name, axis, outer) = ($"i{names++}", random.Next(2) == 0 ? 'N' : 'K', seen.Count);
        var (from, to) = (Term.Of(random.Next(5) == 0 ? 1 : 0), (random.Next(4) == 0 ? Index(axis) : null) ?? Term.Name($"{axis}"));
        indices.Add((Term.Name(name), axis));
        var body = Number(depth - 1);
        indices.RemoveAt(indices.Count - 1);
        seen.RemoveRange(outer, seen.Count - outer);

        double[] Values(Bindings env) =>
            [.. Enumerable.Range((int)from.Eval(env), Math.Max(0, (int)(to.Eval(env) - from.Eval(env))))
                .Select(i => env.With(name, i, body.Eval))];
        var isNeverEmpty = from.Text == "0" && to.Text == "K";
        var (reduction, reduce) = Reductions[isNeverEmpty ? random.Next(Reductions.Length) : 0];
        return new Term($"{reduction}({name} in {from.Text}..{to.Text}, {body.Text})", env => reduce(Values(env)));
    }
}
