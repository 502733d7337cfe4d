namespace Rfsd.Generators.Graph;

internal sealed partial class GraphBuilder
{
    private readonly Dictionary<(Node From, Node To, int Depth, bool IsOrdered), Variable> loopVariables = [];
    private readonly Dictionary<(string Name, bool Varies, int Depth, int Place), Variable> routineVariables = [];
    private int variables;

    public Variable NewVariable(string name, Node from, Node to) => new(variables++, name, from, to);

    public Variable NewBuffer(string name, bool varies) => new(variables++, name, Zero, Zero) { IsBuffer = true, Varies = varies };

    /// <summary>The one variable of all loops with this range at this depth.</summary>
    public Variable LoopVariable(string name, Node from, Node to, int depth, bool isOrdered)
    {
        if (loopVariables.TryGetValue((from, to, depth, isOrdered), out Variable? known)) return known;
        return loopVariables[(from, to, depth, isOrdered)] = new(variables++, name, from, to) { Depth = depth, IsOrdered = isOrdered };
    }

    /// <summary>The one variable of all like buffers at this depth.</summary>
    public Variable RoutineVariable(Variable buffer, int depth, int place)
    {
        (string, bool, int, int) key = (buffer.Name, buffer.Varies, depth, place);
        if (!routineVariables.TryGetValue(key, out Variable? known)) routineVariables[key] = known = NewBuffer(buffer.Name, buffer.Varies);
        return known;
    }

    public Node Index(Variable variable) => Make(Op.Index, [], variable);

    public Node[] Indices(IEnumerable<Variable> axes) => [.. axes.Select(Index)];

    public Node Count(Node from, Node to)
    {
        Node difference = Subtract(to, from);
        return Sizes.IsNonNegative(difference) ? difference : Call(Op.Max, difference, Zero);
    }

    public Node Count(Variable variable) => Count(variable.From, variable.To);

    /// <summary>A sum, with the factors that do not depend on its index taken outside.</summary>
    public Node Sum(Variable variable, Node term)
    {
        Node count = Count(variable);
        if (count.Is(0)) return Zero;
        if (count.Is(1)) return Substitute(term, [variable], [variable.From]);
        Node inside = Product(1, Factors(term).Where(entry => entry.Factor.Uses(variable)));
        Node outside = Product(Coefficient(term), Factors(term).Where(entry => !entry.Factor.Uses(variable)));
        Node total = Multiply(outside, inside.Is(1) ? count : Loop(Op.Sum, variable, inside));

        // An empty sum is zero even if its term is NaN.
        return outside.IsTame ? total : Select(Less(variable.From, variable.To), total, Zero);
    }

    public Node Sum(IEnumerable<Variable> axes, Node term) => axes.Reverse().Aggregate(term, (inner, axis) => Sum(axis, inner));

    /// <summary>The largest term, with no derivative.</summary>
    public Node Shift(Variable variable, Node term) => Call(Op.Detach, Loop(Op.Maximum, variable, term));

    public Node Loop(Op op, Variable variable, params Node[] body) => Make(op, [variable.From, variable.To, .. body], variable);

    public Node Each(IEnumerable<Variable> axes, Node effect) =>
        axes.Reverse().Aggregate(effect, (inner, axis) => Loop(Op.Each, axis, inner));

    /// <summary>Replaces variables by values, and simplifies.</summary>
    public Node Substitute(Node root, IReadOnlyList<Variable> axes, IReadOnlyList<Node> values) =>
        new Substitution(this, axes.Select((axis, k) => (Index(axis), values[k])), simplify: true).Apply(root);

    /// <summary>Replaces open nodes by others, and leaves all else as it is.</summary>
    public Node Replace(Node root, IEnumerable<(Node Old, Node New)> pairs) => new Substitution(this, pairs, simplify: false).Apply(root);
}
