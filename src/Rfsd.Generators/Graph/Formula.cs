namespace Rfsd.Generators.Graph;

/// <summary>
/// Prepares the element of an array for being read at many places. The outer part, which stable forms must see, stays in the
/// formula. Costly parts go into arrays of their own, and a later pass decides whether those are stored.
/// <code>inv_logit(a + sum(k, X[i, k] * b[k]))  →  inv_logit(eta[i])</code>
/// </summary>
internal sealed class Formula(GraphBuilder graph, string? name)
{
    private const int Light = 30;
    private int budget = 48;

    public static Node Share(GraphBuilder graph, IReadOnlyList<Variable> axes, Node element, string? name)
    {
        bool isRagged = axes.Any(axis => axis.From.UsesAny(axes) || axis.To.UsesAny(axes));
        Node shared = isRagged ? element : new Formula(graph, name).Peel(element, axes, isWhole: true);
        return shared.Varies && shared.Op != Op.Read && shared.UsesAny(axes) ? GraphBuilder.Named(shared, name) : shared;
    }

    /// <summary>The cost of the part of a node that depends on the axes, counted to just past a limit. A loop exceeds any.</summary>
    public static int OwnCost(Node node, IReadOnlyList<Variable> axes, int limit)
    {
        if (!node.UsesAny(axes)) return 0;
        if (node.IsLoop || node.IsArray) return limit + 1;
        int total = Math.Max(1, node.Operation.Cost);
        foreach (Node arg in node.Args)
        {
            if (total <= limit) total += OwnCost(arg, axes, limit - total);
        }

        return total;
    }

    private Node Peel(Node node, IReadOnlyList<Variable> axes, bool isWhole = false)
    {
        if (IsLight(node, axes)) return node;
        bool opens = (node.IsExponential || node.IsCondition) && budget-- > 0;
        if (opens && node.Op == Op.Sum)
        {
            Variable inner = node.Variable;
            if (inner.From.UsesAny(axes) || inner.To.UsesAny(axes)) return node;
            return graph.With(node, [node.From, node.To, Peel(node.Body, [.. axes, inner])]);
        }

        // Stable forms look no further than the first function.
        if (opens) return graph.With(node, [.. node.Args.Select(arg => node.Role == Role.Function ? Close(arg, axes) : Peel(arg, axes))]);
        return node.IsCondition ? graph.IsNonZero(Close(graph.Indicator(node), axes)) : Store(node, axes, isWhole);
    }

    private Node Close(Node node, IReadOnlyList<Variable> axes) => IsLight(node, axes) ? node : Store(node, axes, isWhole: false);

    private Node Store(Node node, IReadOnlyList<Variable> axes, bool isWhole) =>
        graph.Stored([.. axes.Where(node.Uses)], node, isWhole || name is null ? name : name + "Inner");

    // Work on data alone is done once, so only what costs no more than a read is repeated.
    private static bool IsLight(Node node, IReadOnlyList<Variable> axes)
    {
        if (!node.UsesAny(axes)) return true;
        if (OwnCost(node, axes, Light) > Light) return false;
        if (node.Varies || node.IsInt || node.IsCondition || node.Op is Op.Element or Op.Read) return true;
        if (node.Free.Any(variable => !axes.Contains(variable))) return true;
        return node.Op == Op.Select && node.Args.All(arg => IsLight(arg, axes));
    }
}
