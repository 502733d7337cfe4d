namespace Rfsd.Generators.Graph;

/// <summary>A difference of two nodes as a constant plus multiples of terms, with equal terms cancelled.</summary>
internal sealed class LinearForm
{
    private readonly GraphBuilder graph;
    private readonly bool trustChecks;
    private readonly List<(Node Term, double Coefficient)> terms = [];
    private double constant;

    // Shared sums can double at every level, so only so many are opened.
    private int budget = 64;

    private LinearForm(GraphBuilder graph, Node a, Node b, bool trustChecks = false)
    {
        this.graph = graph;
        this.trustChecks = trustChecks;
        Include(a, 1);
        Include(b, -1);
    }

    /// <summary>An integer, without the terms that cancel.</summary>
    public static Node Simplify(GraphBuilder graph, Node sum) => new LinearForm(graph, sum, graph.Zero).ToNode();

    /// <summary>The value of <c>a - b</c>, for integers, if it is a constant.</summary>
    public static double? Offset(GraphBuilder graph, Node a, Node b) => new LinearForm(graph, a, b).AsConstant();

    /// <summary><c>a - b</c>, if every term of b is one of a.</summary>
    public static Node? Excess(GraphBuilder graph, Node a, Node b)
    {
        LinearForm excess = new(graph, a, b);
        LinearForm taken = new(graph, b, graph.Zero);
        bool cancels = !taken.terms.Any(entry => excess.terms.Any(left => left.Term == entry.Term));
        return cancels && excess.constant >= 0 ? excess.ToNode() : null;
    }

    /// <summary>The least value of <c>a - b</c> over the ranges of its loops, for integers, if it is a constant.</summary>
    /// <param name="graph">The builder.</param>
    /// <param name="a">An integer.</param>
    /// <param name="b">Another.</param>
    /// <param name="trustChecks">Whether sizes count as equal that a check on the data requires to be.</param>
    public static double? Least(GraphBuilder graph, Node a, Node b, bool trustChecks = false)
    {
        LinearForm form = new(graph, a, b, trustChecks);
        while (form.NewestIndex() is ({ } index, double coefficient))
        {
            form.Include(index, -coefficient);
            form.Include(coefficient > 0 ? index.Variable.From : index.Variable.To, coefficient);
            if (coefficient < 0) form.constant -= coefficient;
        }

        return form.AsConstant();
    }

    private (Node? Term, double Coefficient) NewestIndex() =>
        terms.Where(entry => entry.Term.Op == Op.Index).OrderBy(entry => entry.Term.Variable.Id).LastOrDefault();

    private double? AsConstant() => terms.Count == 0 ? constant : null;

    // Built without simplifying, which would come back here.
    private Node ToNode()
    {
        List<Node> addends = [.. terms.Select(entry => graph.Scale(entry.Coefficient, entry.Term))];
        if (constant != 0 || addends.Count == 0) addends.Add(graph.Constant(constant));
        return addends.Aggregate((a, b) => graph.Make(Op.Add, [a, b]));
    }

    private void Include(Node node, double scale)
    {
        (double coefficient, Node term) = graph.Split(node);
        if (trustChecks) term = graph.Sizes.Representative(term);
        scale *= coefficient;
        if (term.Op == Op.Constant) constant += scale * term.Value;
        else if (budget-- <= 0 || !TryOpen(term, scale)) IncludeTerm(term, scale);
    }

    private bool TryOpen(Node term, double scale)
    {
        switch (term.Op)
        {
            case Op.Add or Op.Subtract:
                Include(term.Args[0], scale);
                Include(term.Args[1], term.Op == Op.Add ? scale : -scale);
                return true;
            case Op.Negate:
                Include(term.Args[0], -scale);
                return true;
            case Op.Multiply when term.Args[0].Op == Op.Constant:
                Include(term.Args[1], scale * term.Args[0].Value);
                return true;
            default:
                return false;
        }
    }

    private void IncludeTerm(Node term, double scale)
    {
        int index = terms.FindIndex(entry => entry.Term == term);
        if (index < 0) terms.Add((term, scale));
        else if (terms[index].Coefficient == -scale) terms.RemoveAt(index);
        else terms[index] = (term, terms[index].Coefficient + scale);
    }
}
