using Rfsd.Generators.Graph;
using Xunit.Sdk;

namespace Rfsd.Generators.Tests;

/// <summary>The rules by which the interpreter shows a fault in a pass.</summary>
public class InterpreterTests
{
    private readonly GraphBuilder graph = new(default);
    private readonly Interpreter interpreter = new(new Dictionary<string, Cells>(), [3]);

    private Node Point => graph.Array(Op.Argument, [], [], new Symbol("point", 1, varies: true));

    [Fact]
    public void A_read_out_of_range_is_zero_unless_it_claims_to_be_in_range()
    {
        Assert.Equal(0, interpreter.Value(graph.Read(Point, graph.One)));
        Assert.Throws<FailException>(() => interpreter.Value(graph.Make(Op.Read, [Point, graph.One], detail: 1)));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, double.NaN)]
    public void Only_an_adjoint_starts_at_zero(bool isAdjoint, double expected)
    {
        var storage = graph.Array(Op.Storage, [graph.One], [graph.Anchor([])], new Symbol("s", 1, varies: true) { IsAdjoint = isAdjoint });
        Assert.Equal(expected, interpreter.Value(graph.Read(storage, graph.Zero)));
    }

    [Fact]
    public void A_node_is_computed_once_for_each_value_of_its_own_indices()
    {
        var i = graph.NewVariable("i", graph.Zero, graph.Constant(5));
        var sum = graph.Loop(Op.Sum, i, graph.Add(graph.Exp(graph.Read(Point, graph.Zero)), graph.Index(i)));
        Approx.Equal(5 * Math.Exp(3) + 10, interpreter.Value(sum));
        Assert.Equal((1, 11), (interpreter.Work.Calls, interpreter.Work.Operations));
    }
}
