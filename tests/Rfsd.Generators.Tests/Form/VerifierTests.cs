using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

public class VerifierTests
{
    private static readonly Dictionary<string, (string Fault, Func<Sketch, GraphBuilder, Node> Build)> Malformed = new()
    {
        ["free index"] = ("uses 'i' outside its loop", (s, g) => g.Index(g.NewVariable("i", g.Zero, s.K))),
        ["free buffer"] = ("uses 'x' outside its loop", (s, g) => s.First(s.Lanes("x", s.K))),
        ["array as number"] = ("has Array for Number as argument 1", (s, g) => g.Make(Op.Add, [s.A, s.V])),
        ["number as condition"] = ("has Number for Condition as argument 0", (s, g) => g.Make(Op.Select, [s.A, s.A, s.B])),
        ["number as statement"] = ("has Number for Statement as argument 0", (s, g) => g.Routine([], [s.A])),
        ["index from a parameter"] = ("has an index or a size that depends on the parameters", (s, g) => g.Read(s.V, s.A)),
        ["size from a parameter"] = ("has an index or a size that depends on the parameters", (s, g) => g.Map([s.A], _ => s.B)),
        ["two indices of a parameter"] = ("has the wrong number of indices", (s, g) => g.Read(s.V, g.Zero, g.Zero)),
        ["two indices of data"] = ("has the wrong number of indices", (s, g) => g.With(s.Y(g.Zero), [g.Zero, g.Zero])),
        ["axis from 1"] = ("has axes that do not fit it",
            (s, g) => g.Array(Op.Map, [s.K], [s.A], new VariableList([g.NewVariable("i", g.One, s.K)]))),
        ["check of a parameter"] = ("Require depends on the parameters", (s, g) => g.Make(Op.Require, [g.Less(s.A, s.B)])),
        ["assigned parameter"] = ("writes to an array that is no buffer", (s, g) => s.SetFirst(s.V, s.A)),
        ["lanes in a counter"] = ("writes lanes to an array of data", (s, g) => WithCounter(s, count => s.SetFirst(count, s.A))),
        ["counter from lanes"] = ("writes lanes to an array of data",
            (s, g) => s.Routine(s.From(s.Counter("count"), g.Map([g.One], _ => s.A)))),
        ["moving range"] = ("changes its own range",
            (s, g) => WithCounter(s, count => s.For(s.First(count), i => [s.SetFirst(count, i)]))),
        ["counter in a branch of lanes"] = ("changes data in some lanes alone",
            (s, g) => WithCounter(s, count => s.If(g.Less(s.A, s.B), s.SetFirst(count, g.One)))),
        ["counter in a loop of lanes"] = ("changes data in some lanes alone",
            (s, g) => WithCounter(s, count => s.While(g.Less(s.A, s.B), s.SetFirst(count, g.One)))),
        ["undeclared buffer"] = ("writes to a buffer that it does not declare", (s, g) => Undeclared(s, s.Lanes("x", s.K))),
    };

    public static TheoryData<string> Names => [.. Malformed.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_malformed_graph_is_refused(string name)
    {
        var (fault, build) = Malformed[name];
        var sketch = new Sketch(new GraphBuilder(default));
        var error = Assert.Throws<InvalidOperationException>(() => Graph.Verifier.Check("a pass", [build(sketch, sketch.Graph)]));
        Assert.StartsWith("After a pass, ", error.Message);
        Assert.Contains(fault, error.Message);
    }

    private static Node WithCounter(Sketch s, Func<Node, Node> statement)
    {
        var count = s.Counter("count");
        return s.Routine(s.AtZero(count), statement(count));
    }

    private static Node Undeclared(Sketch s, Node state) => s.Graph.Routine([state.Variable], [s.SetFirst(state, s.A)]);
}
