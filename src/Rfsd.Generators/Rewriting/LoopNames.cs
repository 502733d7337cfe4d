using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Rewriting;

/// <summary>
/// Gives one variable to all loops with the same range and depth. Equal sums then become one node, and the rest can be fused.
/// It is also the base of the passes that must know which loops are around a node.
/// <code>sum(i in 0..N, x[i]) + sum(k in 0..len(y), x[k] * y[k])  →  sum(i in 0..N, x[i]) + sum(i in 0..N, x[i] * y[i])</code>
/// </summary>
/// <param name="graph">The builder.</param>
/// <param name="trustChecks">Whether sizes count as equal that a check requires to be. Not so within the checks themselves.</param>
internal class LoopNames(GraphBuilder graph, bool trustChecks = true)
{
    private static readonly string[] SpareNames = ["i", "j", "k", "l", "m", "n"];

    private readonly Dictionary<(Node, Nest), Node> done = [];
    private readonly Nest top = Nest.Top();

    protected GraphBuilder Graph => graph;

    public Node Rewrite(Node root) => Visit(root, top);

    protected Node Visit(Node node, Nest nest)
    {
        if (!node.IsEffect) nest = nest.HomeOf(node);
        if (!done.TryGetValue((node, nest), out Node? known)) done[(node, nest)] = known = DeepCall.Run(() => Map(node, nest));
        return GraphBuilder.Named(known, node.Name);
    }

    protected virtual Node Map(Node node, Nest nest) => node.Op switch
    {
        Op.Sum or Op.Maximum or Op.Each or Op.For => MapLoop(node, nest),
        Op.Map => MapArray(node, nest),
        Op.Routine => MapRoutine(node, nest),
        _ => graph.With(node, [.. node.Args.Select(arg => VisitPart(node, arg, nest))], RenameTag(node, nest)),
    };

    private static object? RenameTag(Node node, Nest nest) => node.Tag switch
    {
        Variable variable => nest.Rename(variable),
        VariableList list => new VariableList([.. list.All.Select(nest.Rename)]),
        _ => node.Tag,
    };

    private Node VisitPart(Node holder, Node part, Nest nest) =>
        Visit(part, holder.Role == Role.Statement && part.Role != Role.Statement ? nest.EnterStatement() : nest);

    private Node MapLoop(Node loop, Nest nest)
    {
        Node from = VisitPart(loop, loop.From, nest);
        Node to = VisitPart(loop, loop.To, nest);
        Nest body = EnterLoop(loop.Variable, from, to, nest, isOrdered: loop.Op == Op.For);
        Variable index = body.Renamed[0];
        return graph.With(loop, [index.From, index.To, .. loop.Args.Skip(2).Select(part => Visit(part, body))], index);
    }

    private Node MapArray(Node map, Nest nest)
    {
        List<Variable> axes = [];
        Nest body = nest;
        foreach (Variable axis in map.Bound)
        {
            body = EnterLoop(axis, graph.Zero, Visit(map.Args[axes.Count], nest), body, isOrdered: false);
            axes.Add(body.Renamed[0]);
        }

        return graph.With(map, [.. axes.Select(axis => axis.To), Visit(map.Body, body)], new VariableList([.. axes]));
    }

    private Node MapRoutine(Node routine, Nest nest)
    {
        Variable[] buffers = [.. routine.Bound.Select((buffer, place) => graph.RoutineVariable(buffer, nest.Depth, place))];
        Nest body = nest.Enter(NestKind.Routine, routine.Bound, buffers);
        return graph.With(routine, [.. routine.Args.Select(statement => Visit(statement, body))], new VariableList(buffers));
    }

    private Nest EnterLoop(Variable old, Node from, Node to, Nest nest, bool isOrdered)
    {
        if (trustChecks) to = graph.Sizes.Representative(to);
        string name = SpareNames.Prepend(old.Name).FirstOrDefault(candidate => !nest.HasIndexNamed(candidate)) ?? old.Name;
        return nest.Enter(NestKind.Loop, [old], [graph.LoopVariable(name, from, to, nest.Depth + 1, isOrdered)]);
    }
}
