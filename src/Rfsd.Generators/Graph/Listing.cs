namespace Rfsd.Generators.Graph;

/// <summary>
/// Prints a whole graph: a line for each root, and then one for each array and shared term, under a name that shows its indices.
/// <code>
/// for i in 0..N { dB[i] += weight(i) * x[i] }
/// where weight(i) = inv_logit(a + b[i])
/// </code>
/// </summary>
internal sealed class Listing
{
    private const int SmallestNamed = 6;

    private readonly Dictionary<Node, int> uses = [];
    private readonly Dictionary<Node, string> names = [];
    private readonly HashSet<string> taken = [];
    private readonly HashSet<Node> elements = [];
    private readonly HashSet<Variable> primed = [];
    private readonly Queue<Node> undefined = [];

    private Listing(IEnumerable<Node> roots)
    {
        foreach (Node arg in Walk.From(roots).SelectMany(node => node.Args)) uses[arg] = uses.TryGetValue(arg, out int seen) ? seen + 1 : 1;
        foreach (Node loop in Walk.From(roots).Where(node => node.Bound.Length > 0))
        {
            if (loop.Op == Op.Map) elements.Add(loop.Body);
            Variable[] visible = [.. loop.Free, .. loop.Bound];
            primed.UnionWith(loop.Bound.Where(inner => visible.Any(outer => outer.Name == inner.Name && outer.Depth < inner.Depth)));
        }
    }

    /// <param name="roots">Each with the text that comes before it.</param>
    /// <param name="longestLine">Where a line is cut off.</param>
    public static IEnumerable<string> Of(IReadOnlyList<(string Label, Node Node)> roots, int longestLine)
    {
        Listing listing = new(roots.Select(root => root.Node));
        string Print(Node node) => NodePrinter.Print(node, longestLine, listing.NameOf, listing.IndexName);
        foreach ((string label, Node node) in roots) yield return label + Print(node);
        while (listing.undefined.Count > 0)
        {
            Node node = listing.undefined.Dequeue();
            yield return $"where {listing.names[node]} = {Print(node)}";
        }
    }

    // An index that would hide another gets a prime for each loop around it.
    private string IndexName(Variable variable) => variable.Name + new string('′', primed.Contains(variable) ? variable.Depth - 1 : 0);

    private string? NameOf(Node node)
    {
        if (names.TryGetValue(node, out string? known)) return known;
        if (node.Op is Op.Argument or Op.Slice or Op.Storage or Op.State || node.IsEffect) return null;
        if (node is { Op: Op.Read, Array.Op: Op.Argument }) return node.Name;
        bool isShared = uses[node] > 1 && node.Size >= SmallestNamed && node.Op is not (Op.Read or Op.Element);
        if (!isShared && !node.IsArray && node.Op != Op.Routine && (node.Name is null || elements.Contains(node))) return null;

        string stem = NodeNames.WithoutIndices(NodeNames.Describe(node));
        string name = stem;
        for (int suffix = 2; !taken.Add(name); suffix++) name = stem + NodePrinter.Number(suffix);
        string indices = string.Join(", ", node.Free.Where(variable => !variable.IsBuffer).Select(IndexName));
        undefined.Enqueue(node);
        return names[node] = indices.Length == 0 ? name : $"{name}({indices})";
    }
}
