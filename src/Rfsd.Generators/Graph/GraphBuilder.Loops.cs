using System.Runtime.CompilerServices;

namespace Rfsd.Generators.Graph;

internal sealed partial class GraphBuilder
{
    private readonly HashSet<Node> checkedSizes = [];

    /// <summary>Records that a check refuses the data unless this size is at least zero.</summary>
    public void AssumeNonNegative(Node size) => checkedSizes.Add(size);

    public Node Count(Node from, Node to)
    {
        Node difference = Subtract(to, from);
        return checkedSizes.Contains(difference) || difference.Op == Op.Columns ? difference : Call(Op.Max, difference, Zero);
    }

    public Node Count(Variable variable) => Count(variable.From, variable.To);

    /// <summary>A sum, with the factors that do not depend on its index taken outside.</summary>
    public Node Sum(Variable variable, Node term)
    {
        if (Count(variable).Is(0)) return Zero;
        Node inside = Product(1, Factors(term).Where(entry => entry.Factor.Uses(variable)));
        Node outside = Product(Coefficient(term), Factors(term).Where(entry => !entry.Factor.Uses(variable)));
        Node total = Multiply(outside, inside.Is(1) ? Count(variable) : Loop(Op.Sum, variable, inside));

        // An empty sum is zero even if its term is NaN.
        return outside.IsTame ? total : Select(Less(variable.From, variable.To), total, Zero);
    }

    public Node LogSumExp(Variable variable, Node term) => ShiftedLogSum(variable, One, term);

    public Node Loop(Op op, Variable variable, params Node[] body) => Make(op, [variable.From, variable.To, .. body], variable);

    public Node Load(Node array, Node index) => Make(Op.Load, [array, index]);

    /// <summary>The position, in row-major order, of an element of an array over these variables.</summary>
    public Node FlatIndex(IReadOnlyList<Variable> axes, IReadOnlyList<Node> indices)
    {
        Node flat = Zero;
        for (int k = 0; k < axes.Count; k++) flat = Add(Multiply(flat, Count(axes[k])), Subtract(indices[k], axes[k].From));
        return flat;
    }

    public Node FlatIndex(IReadOnlyList<Variable> axes) => FlatIndex(axes, [.. axes.Select(Index)]);

    public Node Storage(Symbol symbol, IReadOnlyList<Variable> axes) => Make(Op.Table, [axes.Select(Count).Aggregate(Multiply)], symbol);

    /// <summary>An array that holds the body at every value of the variables.</summary>
    public Node Table(Symbol symbol, IReadOnlyList<Variable> axes, Node body)
    {
        (symbol.Sign, symbol.IsTame) = (body.Sign, body.IsTame);
        Node storage = Storage(symbol, axes), flat = FlatIndex(axes);
        symbol.InRange.Add(flat);
        return Make(Op.Filled, [storage, Each(axes, Make(Op.Store, [storage, flat, body]))]);
    }

    public Node Each(IEnumerable<Variable> axes, Node effect) =>
        axes.Reverse().Aggregate(effect, (inner, axis) => Loop(Op.Each, axis, inner));

    /// <summary>Replaces variables by values. Inner loops get new variables, so that none captures a value.</summary>
    public Node Substitute(Node root, Dictionary<Variable, Node> values)
    {
        Dictionary<Node, Node> done = [];
        return Visit(root);

        Node Visit(Node node)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            if (!node.Free.Any(values.ContainsKey)) return node;
            if (node.Op == Op.Index) return values[node.Variable];
            if (done.TryGetValue(node, out Node? known)) return known;
            if (!node.IsLoop) return done[node] = Rebuild(node, [.. node.Args.Select(Visit)]);

            Variable fresh = NewVariable(node.Variable.Name, Visit(node.Args[0]), Visit(node.Args[1]));
            Node body = Substitute(node.Args[2], new Dictionary<Variable, Node>(values) { [node.Variable] = Index(fresh) });
            return done[node] = node.Op == Op.Sum ? Sum(fresh, body) : Loop(node.Op, fresh, body);
        }
    }
}
