using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>Places each parameter among the coordinates and the values, and joins the two by its transform.</summary>
internal sealed class PointLayout(GraphBuilder graph)
{
    private readonly Node point = graph.Make(Op.Argument, [], new Symbol("point", 1, varies: true));
    private readonly Node values = graph.Make(Op.Argument, [], new Symbol("values", 1, varies: true));
    private readonly List<Parameter> parameters = [];
    private Node pointOffset = graph.Zero, valueOffset = graph.Zero;

    public IReadOnlyList<Parameter> Parameters => parameters;

    public Node LogJacobian { get; private set; } = graph.Zero;

    /// <summary>The name of the unconstrained parameter that a node reads, if it is just that.</summary>
    public string? UnconstrainedName(Node node) => node.Op != Op.Load
        ? null
        : parameters.Find(p => p.Constraint is null && (p.Coordinates == node || p.Coordinates == node.Args[0]))?.Name;

    public Value Declare(string name, string kind, string? constraint, IReadOnlyList<Variable> axes, Node[] bounds)
    {
        // A simplex has one coordinate fewer than values along its last axis.
        Variable[] free = [.. axes];
        if (kind == "simplex")
        {
            free[^1] = graph.NewVariable("k", graph.Zero, graph.Subtract(axes[^1].To, graph.One));
            graph.AssumeNonNegative(free[^1].To);
        }

        string rawName = kind == "" ? name : name + "Raw";
        Node coordinates = axes.Count == 0
            ? GraphBuilder.Named(graph.Load(point, pointOffset), rawName)
            : graph.Make(Op.Slice, [point, pointOffset, Size(free)], new Symbol(rawName, axes.Count, varies: true));
        coordinates.Symbol.InRange.Add(graph.FlatIndex(free));
        Node Coordinate(Node[] indices) => axes.Count == 0 ? coordinates : graph.Load(coordinates, graph.FlatIndex(free, indices));
        Node Given(Node[] indices) => graph.Load(values, graph.Add(valueOffset, graph.FlatIndex(axes, indices)));

        Transform transform = new Transforms(graph, name, axes, free, Coordinate, Given).Of(kind, bounds);
        Value value = transform.Value;
        foreach (Variable axis in axes) value = ((ArrayValue)value).At(graph.Index(axis));
        Node constrain = Write(values, valueOffset, axes, ((NumberValue)value).Node),
            unconstrain = Write(point, pointOffset, free, transform.Inverse);

        parameters.Add(new Parameter(name, constraint, [.. axes.Select(axis => axis.To)], coordinates, constrain, unconstrain));
        LogJacobian = graph.Add(LogJacobian, transform.LogJacobian);
        (pointOffset, valueOffset) = (graph.Add(pointOffset, Size(free)), graph.Add(valueOffset, Size(axes)));
        return transform.Value;
    }

    private Node Size(IEnumerable<Variable> axes) => axes.Select(graph.Count).Aggregate(graph.One, graph.Multiply);

    private Node Write(Node span, Node offset, IReadOnlyList<Variable> axes, Node element) =>
        graph.Each(axes, graph.Make(Op.Store, [span, graph.Add(offset, graph.FlatIndex(axes)), element]));
}
