using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>Orders the loops of one block, fusing those of a kind that do not wait for each other.</summary>
internal static class LoopOrder
{
    /// <param name="roots">What the block must compute.</param>
    /// <param name="needs">The nodes that must be computed in this block before a node.</param>
    public static Queue<List<Node>> Plan(IEnumerable<Node> roots, Func<Node, IEnumerable<Node>> needs)
    {
        Dictionary<Node, Entry> entries = Discover(roots, needs);
        Dictionary<LoopKind, Kin> groups = entries.Keys.Where(node => node.IsLoop).GroupBy(LoopKind.Of)
            .ToDictionary(group => group.Key, group => new Kin { Left = group.Count() });
        Queue<List<Node>> order = [];
        Queue<Node> free = new(entries.Where(entry => entry.Value.Waiting == 0).Select(entry => entry.Key).OrderBy(node => node.Id));
        Queue<Kin> whole = [];
        while (true)
        {
            while (free.Count > 0)
            {
                Node node = free.Dequeue();
                if (!node.IsLoop)
                {
                    Release(node);
                    continue;
                }

                Kin joined = groups[LoopKind.Of(node)];
                joined.Ready.Add(node);
                if (joined.Ready.Count == joined.Left) whole.Enqueue(joined);
            }

            Kin? next = whole.Count > 0
                ? whole.Dequeue()
                : groups.Values.Where(group => group.Ready.Count > 0).OrderBy(group => group.Ready[0].Id).FirstOrDefault();
            if (next is null) return order;
            List<Node> fused = [.. next.Ready.OrderBy(node => node.Id)];
            next.Left -= fused.Count;
            next.Ready.Clear();
            if (next.Left == 0) groups.Remove(LoopKind.Of(fused[0]));
            order.Enqueue(fused);
            fused.ForEach(Release);
        }

        void Release(Node node)
        {
            foreach (Node user in entries[node].Users.Where(user => --entries[user].Waiting == 0)) free.Enqueue(user);
        }
    }

    private static Dictionary<Node, Entry> Discover(IEnumerable<Node> roots, Func<Node, IEnumerable<Node>> needs)
    {
        Dictionary<Node, Entry> entries = [];
        Stack<Node> pending = [];
        foreach (Node root in roots) Find(root);
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            foreach (Node needed in needs(node))
            {
                Find(needed).Users.Add(node);
                entries[node].Waiting++;
            }
        }

        return entries;

        Entry Find(Node node)
        {
            if (entries.TryGetValue(node, out Entry? entry)) return entry;
            pending.Push(node);
            return entries[node] = new Entry();
        }
    }

    /// <summary>Loops of one kind can be fused.</summary>
    private readonly record struct LoopKind(Variable Variable, bool Varies)
    {
        public static LoopKind Of(Node loop) => new(loop.Variable, loop.Varies);
    }

    private sealed class Entry
    {
        public List<Node> Users { get; } = [];

        public int Waiting { get; set; }
    }

    private sealed class Kin
    {
        public List<Node> Ready { get; } = [];

        public int Left { get; set; }
    }
}
