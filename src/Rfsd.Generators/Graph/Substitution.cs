using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Graph;

/// <summary>Replaces open nodes by others. Inner loops get new variables, so that none captures a replacement.</summary>
internal sealed class Substitution
{
    private readonly GraphBuilder graph;
    private readonly bool simplify;
    private readonly Substitution? outer;
    private readonly Dictionary<Node, Node> done = [];
    private readonly HashSet<Variable> touched = [];

    public Substitution(GraphBuilder graph, IEnumerable<(Node Old, Node New)> pairs, bool simplify, Substitution? outer = null)
    {
        this.graph = graph;
        this.simplify = simplify;
        this.outer = outer;
        foreach ((Node old, Node replacement) in pairs.Where(pair => pair.Old != pair.New))
        {
            done[old] = replacement;
            touched.UnionWith(old.Free);
        }
    }

    public Node Apply(Node node)
    {
        if (!node.Free.Any(touched.Contains)) return outer?.Apply(node) ?? node;
        if (!done.TryGetValue(node, out Node? known)) done[node] = known = DeepCall.Run(() => Rebuild(node));
        return known;
    }

    private Node Rebuild(Node node)
    {
        if (node.Op != Op.Routine && node.Bound.Length > 0) return RebuildLoop(node);
        if (node.Op == Op.Anchor) return graph.Anchor(node.Free.Select(old => old.IsBuffer ? old : Apply(graph.Index(old)).Variable));
        Node[] args = [.. node.Args.Select(Apply)];
        if (!simplify) return graph.With(node, args);
        Node rebuilt = graph.Rebuild(node, args);
        return rebuilt.IsClosed || rebuilt.Op != node.Op ? rebuilt : GraphBuilder.Named(rebuilt, node.Name);
    }

    private Node RebuildLoop(Node node)
    {
        Variable[] fresh = [.. node.Bound.Select(old => graph.NewVariable(old.Name, Apply(old.From), Apply(old.To)))];
        Substitution inside = new(graph, node.Bound.Select((old, k) => (graph.Index(old), graph.Index(fresh[k]))), simplify, this);
        if (node.Op == Op.Map)
            return graph.With(node, [.. fresh.Select(axis => axis.To), inside.Apply(node.Body)], new VariableList(fresh));
        if (node.Op == Op.Sum && simplify) return graph.Sum(fresh[0], inside.Apply(node.Body));
        return graph.With(node, [fresh[0].From, fresh[0].To, .. node.Args.Skip(2).Select(inside.Apply)], fresh[0]);
    }
}
