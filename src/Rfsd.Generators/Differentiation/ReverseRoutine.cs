using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Differentiation;

/// <summary>Gathers a routine of the reverse pass: its buffers, and a total for each number outside it that its steps reach.</summary>
internal sealed class ReverseRoutine(GraphBuilder graph)
{
    private readonly Dictionary<Node, (Variable Total, Zeros Zeros)> totals = [];
    private readonly List<Node> arrays = [];

    public List<Variable> Buffers { get; } = [];

    /// <summary>The statement that makes a flow's additions, and adds what leaves the flow to the totals.</summary>
    public Node Step(Flow flow, IEnumerable<(Node Node, Adjoint? Adjoint)> leaving)
    {
        List<Node> effects = [.. flow.Additions.Where(addition => addition.Arrays.Any(array => array.Op == Op.State || !flow.Owns(array)))
            .Select(addition => addition.Effect)];
        foreach ((Node node, Adjoint? adjoint) in leaving)
        {
            if (adjoint is null) arrays.Add(node);
            else effects.Add(graph.Accumulate(TotalOf(node, adjoint.ZerosOfTotal(graph)), adjoint.AsNode(graph)));
        }

        return graph.Make(Op.Step, [.. effects]);
    }

    /// <summary>Makes the routine, and passes on what it computes.</summary>
    public void Finish(IEnumerable<Node> statements, Flow outer)
    {
        Node routine = graph.Routine(Buffers, statements);
        outer.HoldsRoutine = true;
        outer.Additions.Add(new Addition(routine, [.. arrays.Distinct()]));
        foreach (Node array in arrays) outer.Send(array);
        foreach (KeyValuePair<Node, (Variable Total, Zeros Zeros)> entry in totals)
        {
            Node total = graph.Make(Op.Total, [routine], value: Buffers.IndexOf(entry.Value.Total));
            outer.Send(entry.Key, new Adjoint(total, graph.True, entry.Value.Zeros));
        }
    }

    private Variable TotalOf(Node node, Zeros zeros)
    {
        if (!totals.TryGetValue(node, out (Variable Total, Zeros Zeros) known))
        {
            known = (graph.NewBuffer(NodeNames.OfAdjoint(node), varies: true), zeros);
            Buffers.Add(known.Total);
        }

        totals[node] = (known.Total, zeros > known.Zeros ? zeros : known.Zeros);
        return known.Total;
    }
}
