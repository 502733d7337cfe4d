namespace Rfsd.Generators.Tests;

/// <summary>A random, well-typed model with its data, and its density in plain C#.</summary>
internal sealed class RandomModel
{
    private const string Members = "int N, int K, double[] y, double[] w, int[] g, int[] h, double[,] X, double a, double[] least";

    private static readonly Term Below = new("negative_infinity()", _ => double.NegativeInfinity);
    private static readonly Term Above = new("positive_infinity()", _ => double.PositiveInfinity);

    private readonly Random random;
    private readonly RandomTerms terms;
    private readonly List<string> statements = [];
    private readonly List<Func<Bindings, Queue<double>, double>> steps = [];
    private readonly Bindings data = [];
    private readonly Term density;

    /// <param name="seed">Decides the text and the data.</param>
    /// <param name="isExtreme">Whether some of the data is about 1e100 or 1e-100.</param>
    public RandomModel(int seed, bool isExtreme = false)
    {
        random = new Random(seed);
        var (n, k) = (random.Next(8), random.Next(1, 5));
        terms = new RandomTerms(random, n, k);
        double Scale(int draw) => !isExtreme || draw > 1 ? 1 : draw == 0 ? 1e100 : 1e-100;
        double[] Numbers(int count) => Draw(count, () => Math.Round(4 * random.NextDouble() - 2, 2) * Scale(random.Next(12)));
        (data["y"], data["w"], data["X"], data["a"], data["N"], data["K"]) = (Numbers(n), Numbers(k), Numbers(n * k), Numbers(1), [n], [k]);
        (data["g"], data["h"]) = (Draw(n, () => random.Next(k)), Draw(k, () => random.Next(k)));
        data["least"] = Draw(k, () => random.Next(2) == 0 ? double.NegativeInfinity : -random.NextDouble());
        var matrix = new double[n, k];
        Buffer.BlockCopy(data["X"], 0, matrix, 0, 8 * n * k);
        int[] Integers(string name) => Array.ConvertAll(data[name], x => (int)x);
        Data = new DataSet(Members, n, k, data["y"], data["w"], Integers("g"), Integers("h"), matrix, data["a"][0], data["least"]);

        if (random.Next(3) == 0) AddPicks("r");
        AddBounded("p0", "");
        for (var count = random.Next(1, 4); count > 0; count--) AddParameter($"p{statements.Count}");
        for (var count = random.Next(5); count > 0; count--)
            (random.Next(3) == 0 ? (Action<string>)AddFunction : AddLet)($"v{statements.Count}");
        density = Enumerable.Range(0, random.Next(1, 4)).Select(_ => terms.Number(4))
            .Aggregate((x, y) => x.With(y, "{0} + {1}", (p, q) => p + q));
    }

    public DataSet Data { get; }

    public string Text => string.Concat(statements.Select(statement => statement + "; ")) + density.Text;

    public StagedModel Staged() => StagedModel.Of(Text, Data);

    public double LogDensity(double[] point)
    {
        var (env, coordinates) = (new Bindings(), new Queue<double>(point));
        foreach (var (name, values) in data) env[name] = values;
        var logJacobian = steps.Sum(step => step(env, coordinates));
        Assert.Empty(coordinates);
        return logJacobian + density.Eval(env);
    }

    private static double[] Draw(int count, Func<double> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private static string Shape(string axes) => axes.Length == 0 ? "" : $"[{string.Join(", ", axes.ToCharArray())}]";

    private int Count(string axes) => axes.Aggregate(1, (count, axis) => count * terms.Size(axis));

    private void Declare(string name, string axes)
    {
        if (axes.Length == 0) terms.Scalars.Add(name);
        else terms.Arrays.Add((name, axes));
    }

    private void Define(string name, Func<Bindings, double[]> values) => steps.Add((env, _) =>
    {
        env[name] = values(env);
        return 0;
    });

    // Indices that come from a recurrence on data.
    private void AddPicks(string name)
    {
        var (from, axis) = terms.Picks[random.Next(2)];
        statements.Add($"let {name}[i in 0..{axis}] = ((i == 0 ? 0 : {name}[i - 1]) + {from}[i] + 1) % K");
        Define(name, env => [.. env[from].Select((_, i) => env[from].Take(i + 1).Sum(x => x + 1) % terms.Size('K'))]);
        terms.Picks.Add((name, axis));
    }

    private void AddParameter(string name)
    {
        var (constraint, axes, transform) = PlainTransforms.All[random.Next(PlainTransforms.All.Length)];
        if (random.Next(5) < 3 || (constraint == "unit_vector" && terms.Size('K') == 1))
        {
            AddBounded(name, new[] { "", "", "K", "K", "K", "N", "KK" }[random.Next(7)]);
            return;
        }

        statements.Add($"param {name}{Shape(axes)}: {constraint}");
        steps.Add((env, point) =>
        {
            (env[name], var logJacobian) = transform(point, terms.Size('K'));
            return logJacobian;
        });
        Declare(name, axes);
    }

    private void AddBounded(string name, string axes)
    {
        var (kind, bound) = (random.Next(8), terms.Number(1));
        var (constraint, lower, upper) = kind switch
        {
            1 => (": positive", Term.Of(0), Above),
            2 => ($": lower({bound.Text})", bound, Above),
            3 => ($": upper({bound.Text})", Below, bound),
            4 => ($": between({bound.Text}, {bound.Text} + 2)", bound, bound.Map("@ + 2", x => x + 2)),
            5 => ($": between({Below.Text}, {bound.Text})", Below, bound),
            6 when axes == "K" => (": between(least, 1)", null, Term.Of(1)),
            7 when axes == "K" => ($": between(least, {Above.Text})", null, Above),
            _ => ("", Below, Above),
        };
        statements.Add($"param {name}{Shape(axes)}{constraint}");
        steps.Add((env, point) =>
        {
            var mapped = PlainTransforms.Take(point, Count(axes))
                .Select((u, i) => PlainTransforms.Bounded(u, lower?.Eval(env) ?? env["least"][i], upper.Eval(env))).ToArray();
            env[name] = [.. mapped.Select(element => element.Value)];
            return mapped.Sum(element => element.LogJacobian);
        });
        Declare(name, axes);
    }

    private void AddLet(string name)
    {
        var axes = new[] { "", "N", "K", "N", "NK", "KK" }[random.Next(6)];
        var start = random.Next(4) == 0 ? terms.Starts[name] = new[] { -1, 1, 2 }[random.Next(3)] : 0;
        var (indices, body) = terms.Definition(name, axes, recurrent: axes.Length > 0 && random.Next(2) == 0);
        var ranges = string.Join(", ", indices.Select((index, k) => $"{index} in {start}..{axes[k]}{(start == 0 ? "" : $" + {start}")}"));
        statements.Add($"let {name}{(axes.Length == 0 ? "" : $"[{ranges}]")} = {body.Text}");
        Define(name, env => Fill(env, name, axes, indices, start, body));
        Declare(name, axes);
    }

    private void AddFunction(string name)
    {
        var (axis, vector, number) = (random.Next(3) == 0 ? 'N' : 'K', name + "v", name + "x");
        Declare(vector, $"{axis}");
        Declare(number, "");
        var (indices, rest) = terms.Definition(name, $"{axis}", recurrent: random.Next(3) > 0);
        terms.Arrays.Remove((vector, $"{axis}"));
        terms.Scalars.Remove(number);

        var own = new Term($"{vector}[{indices[0]}]", env => env[vector][(int)env[indices[0]][0]]);
        var body = own.With(Term.Name(number), "{0} * cos({1})", (v, x) => v * Math.Cos(x)).With(rest, "{0} + {1}", (p, q) => p + q);
        statements.Add($"let {name}({vector}, {number})[{indices[0]} in 0..len({vector})] = {body.Text}");
        terms.Functions.Add((name, axis, Call));

        double[] Call(Bindings env, double[] v, double x)
        {
            (env[vector], env[number]) = (v, [x]);
            return Fill(env, name, $"{axis}", indices, 0, body);
        }
    }

    private double[] Fill(Bindings env, string name, string axes, string[] indices, int start, Term body)
    {
        var values = env[name] = new double[Count(axes)];
        for (var flat = 0; flat < values.Length; flat++)
        {
            if (axes.Length > 0) env[indices[^1]] = [start + flat % terms.Size(axes[^1])];
            if (axes.Length > 1) env[indices[0]] = [start + flat / terms.Size(axes[1])];
            values[flat] = body.Eval(env);
        }

        return values;
    }
}
