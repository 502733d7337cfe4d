namespace Rfsd.Generators.Graph;

/// <summary>A difference of two nodes as a constant plus multiples of terms, with equal terms cancelled.</summary>
internal sealed class LinearForm
{
    private readonly GraphBuilder graph;
    private readonly bool distribute;
    private readonly List<(Node Term, double Coefficient)> terms = [];
    private double constant;

    // Shared sums can double at every level, so only so many are opened.
    private int budget = 64;

    private LinearForm(GraphBuilder graph, Node a, Node b, bool distribute)
    {
        (this.graph, this.distribute) = (graph, distribute);
        Include(a, 1);
        Include(b, -1);
    }

    /// <summary><c>a - b</c> without what the two share, and with the terms that loops can hoist first.</summary>
    public static Node Difference(GraphBuilder graph, Node a, Node b)
    {
        LinearForm form = new(graph, a, b, distribute: false);
        return form.terms.OrderBy(entry => entry.Term.Free.Length)
            .Aggregate(graph.Constant(form.constant), (total, entry) => graph.Add(total, graph.Scale(entry.Coefficient, entry.Term)));
    }

    /// <summary>The value of <c>a - b</c>, for integers, if it is a constant.</summary>
    public static double? Offset(GraphBuilder graph, Node a, Node b) => new LinearForm(graph, a, b, distribute: true).AsConstant();

    /// <summary>The least value of <c>a - b</c> over the ranges of its loops, for integers, if it is a constant.</summary>
    public static double? Least(GraphBuilder graph, Node a, Node b)
    {
        LinearForm form = new(graph, a, b, distribute: true);
        while (form.terms.Where(entry => entry.Term.Op == Op.Index).OrderBy(entry => entry.Term.Variable.Id).LastOrDefault()
            is ({ } index, double coefficient))
        {
            form.Include(index, -coefficient);
            form.Include(coefficient > 0 ? index.Variable.From : graph.Subtract(index.Variable.To, graph.One), coefficient);
        }

        return form.AsConstant();
    }

    private double? AsConstant() => terms.Count == 0 ? constant : null;

    private void Include(Node node, double scale)
    {
        (double coefficient, Node term) = graph.Split(node);
        if (term.Is(1))
        {
            constant += scale * coefficient;
        }
        else if (term.Op == Op.Add && (distribute || Math.Abs(coefficient) == 1) && budget-- > 0)
        {
            foreach (Node addend in term.Args) Include(addend, scale * coefficient);
        }
        else if (terms.FindIndex(entry => entry.Term == term) is >= 0 and int index)
        {
            terms[index] = (term, terms[index].Coefficient + scale * coefficient);
            if (terms[index].Coefficient == 0) terms.RemoveAt(index);
        }
        else
        {
            terms.Add((term, scale * coefficient));
        }
    }
}
