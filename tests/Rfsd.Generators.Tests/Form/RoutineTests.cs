using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>Routines that the language cannot write, each beside the same density in plain C#, of a, b and v[3].</summary>
public class RoutineTests
{
    private static readonly (string Name, Func<Sketch, Node> Build, Func<double[], double> Plain)[] Cases =
    [
        ("a number overwritten in a loop", Horner, x => x[2..].Aggregate(0.0, (total, v) => total * x[0] + v)),
        ("a buffer that starts as a parameter", s => Scaled(s, s.V), x => x[2] * x[0] + x[3] + x[4]),
        ("a buffer that starts as data", s => Scaled(s, s.Graph.Map([s.K], at => s.Graph.Add(at[0], s.Graph.One))), x => x[0] + 5),
        ("a branch that is NaN where it is not taken", RootIfPositive, x => x[0] > 0 ? Math.Sqrt(x[0]) : x[1]),
        ("a loop whose length differs between lanes", s => Doubled(s, s.A), x => Doubled(x[0])),
        ("such a loop inside a sum", s => s.Sum(s.K, k => Doubled(s, s.Graph.Read(s.V, k))), x => x[2..].Sum(Doubled)),
        ("a counter as an index", Compacted, x => x[2] * x[0] + x[3] * x[0] * x[0]),
        ("a counter that is read afterwards", CounterAsResult, x => Math.Sin(x[0]) + x[3]),
        ("a counter that is its own index", OwnIndex, x => x[2] * x[3]),
        ("a buffer without a start, overwritten", Overwritten, x => Math.Sin(x[4])),
        ("a recurrence that counts down", Downwards, x => x[2] * x[3] * x[4]),
    ];

    private static readonly StagedModel[] Models = [.. Cases.Select(entry => Sketch.Model(entry.Name, n: 5, k: 3, entry.Build))];

    [Fact]
    public void Every_stage_agrees_with_plain_code_and_its_differences()
    {
        var (agreement, random) = (new Agreement(), new Random(1));
        Assert.All(Models, (model, k) =>
        {
            foreach (var point in Enumerable.Range(0, 8).Select(_ => model.RandomPoint(random)))
            {
                Approx.Equal(Cases[k].Plain(point), model.LogDensity(point));
                agreement.OfGraphs(model, point);
            }
        });
        agreement.AssertMostSlopesWereCompared();
    }

    [Fact]
    public void Generated_code_agrees_with_the_interpreter_at_every_width() =>
        Assert.All(StagedModel.Compile(Models), (code, k) => Agreement.OfCode(Models[k], code, new Random(k)));

    private static Node Horner(Sketch s)
    {
        var (g, total) = (s.Graph, s.Lanes("total", s.Graph.One));
        var loop = s.For(s.K, k => [s.SetFirst(total, g.Add(g.Multiply(s.First(total), s.A), g.Read(s.V, k)))]);
        return s.First(g.Result(s.Routine(s.AtZero(total), loop), total));
    }

    private static Node Scaled(Sketch s, Node start)
    {
        var (g, copy) = (s.Graph, s.Lanes("copy", s.K));
        var result = g.Result(s.Routine(s.From(copy, start), s.SetFirst(copy, g.Multiply(s.First(copy), s.A))), copy);
        return s.Sum(s.K, k => g.Read(result, k));
    }

    private static Node RootIfPositive(Sketch s)
    {
        var (g, x) = (s.Graph, s.Lanes("x", s.Graph.One));
        var branch = s.If(g.Less(g.Zero, s.A), s.SetFirst(x, g.Call(Op.Sqrt, s.A)));
        return s.First(g.Result(s.Routine(s.AtZero(x), s.SetFirst(x, s.B), branch), x));
    }

    private static Node Doubled(Sketch s, Node start)
    {
        var (g, x) = (s.Graph, s.Lanes("x", s.Graph.One));
        var loop = s.While(g.Less(s.First(x), g.One), s.SetFirst(x, g.Scale(2, s.First(x))));
        return s.First(g.Result(s.Routine(s.AtZero(x), s.SetFirst(x, g.Add(g.Power(start, 2), g.Constant(0.01))), loop), x));
    }

    private static double Doubled(double start)
    {
        var x = start * start + 0.01;
        while (x < 1) x *= 2;
        return x;
    }

    // Two of the five elements of y are positive.
    private static Node Compacted(Sketch s)
    {
        var (g, count, kept, power) = (s.Graph, s.Counter("count"), s.Lanes("kept", s.K), s.Lanes("power", s.Graph.One));
        var loop = s.For(s.N, i =>
        [
            s.If(
                g.Less(g.Zero, s.Y(i)),
                s.SetFirst(power, g.Multiply(s.First(power), s.A)),
                g.Assign(kept, [s.First(count)], s.First(power)),
                s.SetFirst(count, g.Add(s.First(count), g.One))),
        ]);
        var result = g.Result(s.Routine(s.AtZero(count), s.AtZero(kept), s.AtZero(power), s.SetFirst(power, g.One), loop), kept);
        return s.Sum(s.K, k => g.Multiply(g.Read(result, k), g.Read(s.V, k)));
    }

    private static Node CounterAsResult(Sketch s)
    {
        var (g, count, x) = (s.Graph, s.Counter("count"), s.Lanes("x", s.Graph.One));
        var routine = s.Routine(s.AtZero(count), s.AtZero(x), s.SetFirst(x, s.Sin(s.A)), s.SetFirst(count, g.One));
        return g.Add(s.First(g.Result(routine, x)), g.Read(s.V, s.First(g.Result(routine, count))));
    }

    private static Node OwnIndex(Sketch s)
    {
        var (g, next, x) = (s.Graph, s.Counter("next", s.K), s.Lanes("x", s.Graph.One));
        var routine = s.Routine(
            s.AtZero(next),
            s.AtZero(x),
            s.SetFirst(x, g.Read(s.V, s.First(next))),
            g.Assign(next, [s.First(next)], g.One),
            s.SetFirst(x, g.Multiply(s.First(x), g.Read(s.V, s.First(next)))));
        return s.First(g.Result(routine, x));
    }

    private static Node Overwritten(Sketch s)
    {
        var (g, x) = (s.Graph, s.Lanes("x", s.Graph.One));
        return s.First(g.Result(s.Routine(g.Declare(x, atZero: false), s.For(s.K, k => [s.SetFirst(x, s.Sin(g.Read(s.V, k)))])), x));
    }

    private static Node Downwards(Sketch s)
    {
        var (g, x, k) = (s.Graph, s.Lanes("x", s.K), s.Graph.NewVariable("k", s.Graph.Zero, s.K));
        var next = g.Add(g.Index(k), g.One);
        var write = g.Assign(x, [g.Index(k)], g.Multiply(g.Read(s.V, g.Index(k)), g.Select(g.Less(next, s.K), g.Read(x, next), g.One)));
        return s.First(g.Result(s.Routine(g.Declare(x, atZero: false), g.For(k, [write], backwards: true)), x));
    }
}
