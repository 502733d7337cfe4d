using System.Globalization;

namespace Rfsd.Generators.Tests;

/// <summary>The names in scope while a random model is interpreted. Arrays are flat.</summary>
internal sealed class Bindings : Dictionary<string, double[]>
{
    public double With(string name, double value, Func<Bindings, double> body)
    {
        this[name] = [value];
        return body(this);
    }
}

/// <summary>An expression as text, and as plain C# that shares nothing with the generator.</summary>
internal sealed record Term(string Text, Func<Bindings, double> Eval)
{
    public static Term Of(double value) => new(value < 0 ? $"({Show(value)})" : Show(value), _ => value);

    public static Term Name(string name) => new(name, env => env[name][0]);

    public Term Map(string format, Func<double, double> f) => new(format.Replace("@", Text), env => f(Eval(env)));

    public Term With(Term other, string format, Func<double, double, double> f) =>
        new(string.Format(CultureInfo.InvariantCulture, format, Text, other.Text), env => f(Eval(env), other.Eval(env)));

    public Term Choose(Term then, Term otherwise) =>
        new($"({Text} ? {then.Text} : {otherwise.Text})", env => Eval(env) != 0 ? then.Eval(env) : otherwise.Eval(env));

    private static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A random, well-typed model with its data and its interpreter.</summary>
internal sealed class RandomModel
{
    public const string Data = "int N, int K, double[] y, double[] w, int[] g, double[,] X, double a";

    private readonly Random random;
    private readonly RandomTerms terms;
    private readonly List<string> statements = [];
    private readonly List<Func<Bindings, Queue<double>, double>> steps = [];
    private readonly Bindings data = [];
    private readonly Term density;

    public RandomModel(int seed)
    {
        random = new Random(seed);
        var (n, k) = (random.Next(8), random.Next(1, 5));
        terms = new RandomTerms(random, n, k);
        (data["y"], data["w"], data["X"], data["a"], data["N"], data["K"]) = (Numbers(n), Numbers(k), Numbers(n * k), Numbers(1), [n], [k]);
        data["g"] = [.. Enumerable.Range(0, n).Select(_ => (double)random.Next(k))];
        var matrix = new double[n, k];
        Buffer.BlockCopy(data["X"], 0, matrix, 0, 8 * n * k);
        Arguments = [n, k, data["y"], data["w"], data["g"].Select(g => (int)g).ToArray(), matrix, data["a"][0]];

        AddScalar("p0");
        for (var count = random.Next(1, 4); count > 0; count--)
            (random.Next(3) == 0 ? (Action<string>)AddScalar : AddVector)($"p{statements.Count}");
        for (var count = random.Next(4); count > 0; count--) AddLet($"v{statements.Count}");
        density = Enumerable.Range(0, random.Next(1, 4)).Select(_ => terms.Number(4))
            .Aggregate((x, y) => x.With(y, "{0} + {1}", (p, q) => p + q));
    }

    public object[] Arguments { get; }

    public string Text => string.Concat(statements.Select(statement => statement + "; ")) + density.Text;

    public double LogDensity(double[] point)
    {
        var (env, coordinates) = (new Bindings(), new Queue<double>(point));
        foreach (var (name, values) in data) env[name] = values;
        var logJacobian = steps.Sum(step => step(env, coordinates));
        return logJacobian + density.Eval(env);
    }

    private static double Logistic(double u) => 1 / (1 + Math.Exp(-u));

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => Math.Round(4 * random.NextDouble() - 2, 2))];

    private void AddScalar(string name) => AddElementwise(name, "", 1, () => terms.Scalars.Add(name));

    private void AddElementwise(string name, string shape, int count, Action declare)
    {
        var (kind, bound) = (random.Next(5), terms.Number(1));
        statements.Add($"param {name}{shape}"
            + kind switch
            {
                0 => "",
                1 => ": positive",
                2 => $": lower({bound.Text})",
                3 => $": upper({bound.Text})",
                _ => $": between({bound.Text}, {bound.Text} + 2)"
            });
        steps.Add((env, point) =>
        {
            var (u, b) = (Enumerable.Range(0, count).Select(_ => point.Dequeue()).ToArray(), bound.Eval(env));
            env[name] = [.. u.Select(
                x => kind switch { 0 => x, 1 => Math.Exp(x), 2 => b + Math.Exp(x), 3 => b - Math.Exp(x), _ => b + 2 * Logistic(x) })];
            return u.Sum(x => kind switch { 0 => 0, 4 => Math.Log(2 * Logistic(x) * Logistic(-x)), _ => x });
        });
        declare();
    }

    private void AddVector(string name)
    {
        var (kind, k) = (random.Next(7), terms.Size('K'));
        if (kind > 2)
        {
            var axes = kind == 6 ? "KK" : "K";
            AddElementwise(name, kind == 6 ? "[K, K]" : "[K]", kind == 6 ? k * k : k, () => terms.Arrays.Add((name, axes)));
            return;
        }

        statements.Add($"param {name}[K]: " + kind switch { 0 => "ordered", 1 => "positive_ordered", _ => "simplex" });
        terms.Arrays.Add((name, "K"));
        steps.Add((env, point) =>
        {
            var (x, left, log) = (env[name] = new double[k], 1.0, 0.0);
            for (var i = 0; i < k; i++)
            {
                var u = kind == 2 && i == k - 1 ? double.PositiveInfinity : point.Dequeue();
                var share = i == k - 1 ? 1 : Logistic(u - Math.Log(k - 1 - i));
                x[i] = kind == 2 ? left * share : i > 0 ? x[i - 1] + Math.Exp(u) : kind == 0 ? u : Math.Exp(u);
                log += kind == 2 ? (i == k - 1 ? 0 : Math.Log(left * share * (1 - share))) : kind == 0 && i == 0 ? 0 : u;
                left -= x[i];
            }

            return log;
        });
    }

    private void AddLet(string name)
    {
        var axes = new[] { "", "N", "K", "N", "NK", "KK" }[random.Next(6)];
        var (indices, body) = terms.Definition(name, axes, recurrent: axes.Length > 0 && random.Next(2) == 0);
        statements.Add($"let {name}{(axes.Length == 0 ? "" : $"[{string.Join(", ", indices.Select((index, k) => $"{index} in 0..{axes[k]}"))}]")} = {body.Text}");
        steps.Add((env, _) =>
        {
            var values = env[name] = new double[axes.Aggregate(1, (size, axis) => size * terms.Size(axis))];
            for (var flat = 0; flat < values.Length; flat++)
            {
                if (axes.Length > 0) env[indices[^1]] = [flat % terms.Size(axes[^1])];
                if (axes.Length > 1) env[indices[0]] = [flat / terms.Size(axes[1])];
                values[flat] = body.Eval(env);
            }

            return 0;
        });
        if (axes.Length == 0) terms.Scalars.Add(name);
        else terms.Arrays.Add((name, axes));
    }
}
