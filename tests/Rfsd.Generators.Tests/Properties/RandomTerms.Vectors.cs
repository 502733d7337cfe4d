namespace Rfsd.Generators.Tests;

// Vectors, and the numbers that are taken from them.
internal sealed partial class RandomTerms
{
    private static readonly (string Format, Func<double, double, double> F)[] Elementwise =
    [
        ("({0} + {1})", (x, y) => x + y), ("({0} - {1})", (x, y) => x - y), ("({0} .* {1})", (x, y) => x * y),
        ("({0} ./ (2 + sin({1})))", (x, y) => x / (2 + Math.Sin(y))), ("max({0}, {1})", Math.Max),
        ("({0} > 0.137 ? sqrt({0}) : {1})", (x, y) => x > 0.137 ? Math.Sqrt(x) : y),
    ];

    private static readonly (string Format, Func<double[], IEnumerable<double>> F)[] Whole =
    [
        ("softmax(@)", v => v.Select(x => 1 / v.Sum(other => Math.Exp(other - x)))),
        ("cumulative_sum(@)", v => v.Select((_, i) => v.Take(i + 1).Sum())),
        ("sort_asc(@)", v => v.Order()), ("sort_desc(@)", v => v.OrderDescending()), ("reverse(@)", Enumerable.Reverse),
    ];

    /// <summary>The functions of a vector and a number that give a vector of the same length.</summary>
    public List<(string Name, char Axis, Func<Bindings, double[], double, double[]> Call)> Functions { get; } = [];

    private char AnyAxis() => random.Next(3) == 0 ? 'N' : 'K';

    private Term OfArrays(int depth)
    {
        var axis = AnyAxis();
        switch (random.Next(10))
        {
            case 0:
                return Vector(axis, depth).With(Vector(axis, depth), "{0}, {1}", (x, y) => x * y).Reduce("dot(@)", v => v.Sum());
            case 1:
                return Vector(axis, depth)
                    .With(Vector(axis, depth), "{0}, {1}", (x, m) => -Math.Log(2 * Math.PI * (1 + (x - m) * (x - m) / 4)))
                    .Reduce("cauchy_lpdf(@, 2)", v => v.Sum());
            case 2:
                var (later, before) = (Vector(axis, depth).Map("(@)[1..]", v => v.Skip(1)), Vector(axis, depth));
                return later.With(before.Map($"(@)[..{axis} - 1]", v => v.SkipLast(1)), "{0} .* {1}", (x, y) => x * y)
                    .Reduce("sum(@)", v => v.Sum());
            case 3:
                var items = Enumerable.Range(0, random.Next(1, 4)).Select(_ => Number(depth)).ToArray();
                var list = new VectorTerm(
                    $"[{string.Join(", ", items.Select(item => item.Text))}]", env => [.. items.Select(item => item.Eval(env))]);
                return At(list, (Index(axis) ?? Term.Of(1)).Map($"@ % {items.Length}", i => i % items.Length));
            case 4 or 5 when Index(axis) is { } index:
                return At(Vector(axis, depth), index);
            case 6 or 7:
                return OfMatrices(depth);
            default:
                var (name, reduce) = Reductions[axis == 'K' ? random.Next(Reductions.Length) : 0];
                return Vector(axis, depth).Reduce($"{name}(@)", reduce);
        }
    }

    private static Term At(VectorTerm vector, Term index) =>
        new($"({vector.Text})[{index.Text}]", env => vector.Eval(env)[(int)index.Eval(env)]);

    private VectorTerm Vector(char axis, int depth)
    {
        switch (depth == 0 ? 0 : random.Next(14))
        {
            case 1:
                var (format, f) = Pick(Unary);
                return Vector(axis, depth - 1).Map(format, v => v.Select(f));
            case 2 or 3:
                var (pair, combine) = Pick(Elementwise);
                return Vector(axis, depth - 1).With(Vector(axis, depth - 1), pair, combine);
            case 4:
                return random.Next(2) == 0
                    ? Spread(Number(depth - 1), axis).With(Vector(axis, depth - 1), "({0} * {1})", (x, y) => x * y)
                    : Vector(axis, depth - 1).With(Spread(Number(depth - 1), axis), "({0} - {1})", (x, y) => x - y);
            case 5:
                var (picks, from) = (Pick(Picks.FindAll(pick => pick.Axis == axis)).Name, Vector('K', depth - 1));
                return new($"({from.Text})[{picks}]", env => from.Eval(env) is var v ? [.. env[picks].Select(i => v[(int)i])] : []);
            case 6:
                var (test, then, otherwise) = (Number(depth - 1), Vector(axis, depth - 1), Vector(axis, depth - 1));
                return new(
                    $"({test.Text} > 0.137 ? {then.Text} : {otherwise.Text})",
                    env => (test.Eval(env) > 0.137 ? then : otherwise).Eval(env));
            case 7:
                var (whole, apply) = Pick(Whole);
                return Vector(axis, depth - 1).Map(whole, apply);
            case 8 or 9 when Functions.FindAll(function => function.Axis == axis) is { Count: > 0 } fitting:
                var ((name, _, call), vector, number) = (Pick(fitting), Vector(axis, depth - 1), Number(depth - 1));
                return new($"{name}({vector.Text}, {number.Text})", env => call(env, vector.Eval(env), number.Eval(env)));
            case 10 or 11:
                return Product(axis, depth - 1);
            case 12 when axis == 'K':
                return random.Next(4) == 0
                    ? Vector(axis, depth - 1).Map("append_row((@)[1..], (@)[..1])", v => [.. v.Skip(1), v[0]])
                    : Solution(depth - 1);
            default:
                return NamedVector(axis);
        }
    }

    private VectorTerm Spread(Term number, char axis) => new(number.Text, env => [.. Enumerable.Repeat(number.Eval(env), Size(axis))]);

    // An array, or a row or a column of one.
    private VectorTerm NamedVector(char axis)
    {
        var (name, axes) = Pick(Arrays.FindAll(array => array.Axes.Contains(axis)));
        var start = Starts.GetValueOrDefault(name);
        if (axes.Length == 1) return new(start == 0 ? name : $"{name}[{start}..]", env => env[name]);
        var isRow = axes[1] == axis && (axes[0] != axis || random.Next(2) == 0);
        if (Index(axes[isRow ? 0 : 1]) is not { } index) return NamedVector(axis);
        var (place, matrix) = (Shifted(index, start).Text, Named(name, axes));
        return isRow
            ? new(start == 0 ? $"{name}[{place}]" : $"{name}[{place}, ..]", env => [.. matrix.Eval(env).Row((int)index.Eval(env))])
            : new($"{name}[.., {place}]", env => [.. matrix.Eval(env).Column((int)index.Eval(env))]);
    }
}
