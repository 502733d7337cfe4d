using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Storage;

/// <summary>An index that may visit an element many times, such as <c>g[i]</c>, and the length of the axis that it reads.</summary>
internal sealed record Gather(Node Index, Node Length);

/// <summary>Finds the expressions that depend on their loops through one such index alone.</summary>
internal sealed class Gathers(GraphBuilder graph)
{
    private const int MostTried = 4;

    private readonly Dictionary<Node, Gather[]> found = [];
    private readonly Dictionary<(Node, Node), bool> exclusive = [];

    public Gather? Of(Node node) => Within(node).FirstOrDefault(gather => IsOnlyThrough(node, gather.Index));

    private Gather[] Within(Node node)
    {
        if (node.IsClosed) return [];
        if (found.TryGetValue(node, out Gather[]? known)) return known;
        return found[node] = DeepCall.Run(() => Own(node).Concat(Certain(node))
            .Where(gather => gather.Index.Free.All(node.Uses)).Distinct().Take(MostTried).ToArray());
    }

    // An index in one branch alone may be out of range where the other is taken.
    private IEnumerable<Gather> Certain(Node node) => node.Op switch
    {
        Op.Select => Within(node.Args[0]).Concat(Within(node.Args[1]).Intersect(Within(node.Args[2]))),
        Op.And or Op.Or => Within(node.Args[0]),
        _ => node.Args.SelectMany(Within),
    };

    private IEnumerable<Gather> Own(Node read)
    {
        if (read.Op is not (Op.Read or Op.Element)) yield break;
        Node[] indices = read.Indices;
        for (int axis = 0; axis < indices.Length; axis++)
        {
            if (Indexing.IsRegular(indices[axis])) continue;
            if (read is { Op: Op.Read, Array: { Varies: true, IsClosed: true, Rank: > 0 } array })
                yield return new Gather(indices[axis], array.Shape[axis]);

            // A few rows picked from much data are cheaper than a table of all, so only ranges count here.
            if (read.Op == Op.Element && axis == 0 && indices[0].Op == Op.Index)
                yield return new Gather(indices[0], graph.Make(Op.Size, [], read.Symbol));
        }
    }

    private bool IsOnlyThrough(Node node, Node index)
    {
        if (node == index || !node.UsesAny(index.Free)) return true;
        if (node.Args.Length == 0) return false;
        if (exclusive.TryGetValue((node, index), out bool known)) return known;
        return exclusive[(node, index)] = DeepCall.Run(() => node.Args.All(arg => IsOnlyThrough(arg, index)));
    }
}
