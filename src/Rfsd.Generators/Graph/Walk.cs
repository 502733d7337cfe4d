namespace Rfsd.Generators.Graph;

internal static class Walk
{
    /// <summary>Every node beneath the roots, once, each before its arguments are looked at.</summary>
    /// <param name="roots">Where to start.</param>
    /// <param name="enter">Whether a node is wanted. What lies beneath an unwanted one is reached only by other paths.</param>
    public static IEnumerable<Node> From(IEnumerable<Node> roots, Func<Node, bool>? enter = null)
    {
        HashSet<Node> seen = [];
        Stack<Node> pending = new(roots.Reverse());
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            if (!seen.Add(node) || enter?.Invoke(node) == false) continue;
            yield return node;
            for (int k = node.Args.Length - 1; k >= 0; k--) pending.Push(node.Args[k]);
        }
    }
}
