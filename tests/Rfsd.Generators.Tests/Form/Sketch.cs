using Rfsd.Generators.Binding;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>A front end for graphs that the language cannot write. Its parameters are a, b and v[K].</summary>
internal sealed class Sketch
{
    private readonly Symbol[] members =
    [
        new("y", 1, varies: false), new("w", 1, varies: false), new("g", 1, varies: false) { HoldsInts = true },
        new("X", 2, varies: false),
    ];

    private readonly PointLayout layout;

    public Sketch(GraphBuilder graph)
    {
        (Graph, layout) = (graph, new PointLayout(graph));
        (N, K) = (graph.Make(Op.Size, [], members[0]), graph.Make(Op.Size, [], members[1]));
        (A, B, V) = (Parameter("a"), Parameter("b"), Parameter("v", K).Array);
    }

    public GraphBuilder Graph { get; }

    public Node N { get; }

    public Node K { get; }

    public Node A { get; }

    public Node B { get; }

    public Node V { get; }

    /// <summary>The data is y[N], w[K], X[N, K], and g[N], whose elements are below K.</summary>
    public static StagedModel Model(string description, int n, int k, Func<Sketch, Node> density)
    {
        var x = new double[n, k];
        for (var place = 0; place < x.Length; place++) x[place / k, place % k] = Math.Sin(place + 1);
        var data = new DataSet(
            "double[] y, double[] w, int[] g, double[,] X",
            Enumerable.Range(1, n).Select(i => Math.Sin(2 * i)).ToArray(),
            Enumerable.Range(1, k).Select(i => Math.Cos(2 * i)).ToArray(),
            Enumerable.Range(1, n).Select(i => i * i % k).ToArray(),
            x);
        return new StagedModel(description, data, graph =>
        {
            var sketch = new Sketch(graph);
            return new ModelGraph(sketch.members, [], sketch.layout.Parameters, density(sketch));
        });
    }

    public Node Y(Node index) => Graph.Make(Op.Element, [index], members[0]);

    public Node W(Node index) => Graph.Make(Op.Element, [index], members[1]);

    public Node G(Node index) => Graph.Make(Op.Element, [index], members[2]);

    public Node X(Node row, Node column) => Graph.Make(Op.Element, [row, column], members[3]);

    public Node Sin(Node x) => Graph.Call(Op.Sin, x);

    public Node Lanes(string name, params Node[] shape) => Graph.State(Graph.NewBuffer(name, varies: true), shape);

    public Node Counter(string name, Node? size = null) => Graph.State(Graph.NewBuffer(name, varies: false), [size ?? Graph.One]);

    public Node First(Node array) => Graph.Read(array, Graph.Zero);

    public Node SetFirst(Node state, Node value) => Graph.Assign(state, [Graph.Zero], value);

    public Node AtZero(Node state) => Graph.Declare(state, atZero: true);

    public Node From(Node state, Node array) => Graph.Make(Op.Declare, [state, array]);

    public Node If(Node condition, params Node[] body) => Graph.Make(Op.If, [condition, .. body]);

    public Node While(Node condition, params Node[] body) => Graph.Make(Op.While, [condition, .. body]);

    public Node For(Node to, Func<Node, Node[]> body)
    {
        var i = Graph.NewVariable("i", Graph.Zero, to);
        return Graph.For(i, body(Graph.Index(i)));
    }

    public Node Sum(Node to, Func<Node, Node> term)
    {
        var k = Graph.NewVariable("k", Graph.Zero, to);
        return Graph.Sum(k, term(Graph.Index(k)));
    }

    /// <summary>A routine whose buffers are those that its statements declare.</summary>
    public Node Routine(params Node[] statements) =>
        Graph.Routine(statements.Where(statement => statement.Op == Op.Declare).Select(statement => statement.Array.Variable), statements);

    /// <summary>A number that depends on each element of an array in a way of its own.</summary>
    public Node Digest(Node array)
    {
        var axes = Graph.Axes(array.Shape);
        return Graph.Sum(axes, Sin(Graph.Total([Graph.Read(array, Graph.Indices(axes)), .. Graph.Indices(axes)])));
    }

    private Node Parameter(string name, params Node[] shape)
    {
        var declared = new Declared(name, null, Graph.Axes(shape));
        var coordinate = layout.Coordinate(declared, declared.Axes);
        layout.Declare(declared, declared.Axes, coordinate, new Transform(coordinate, Graph.Zero, layout.Given(declared)));
        return coordinate;
    }
}
