using System.Runtime.CompilerServices;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>
/// Turns a graph into the steps of one method. Each node is computed once, in the outermost loop that binds its indices,
/// and whatever depends on data alone is left to the constructor's scheduler.
/// </summary>
internal sealed class Scheduler(Scheduler? constructor)
{
    // An expression of more nodes than this gets a variable, to keep lines short.
    private const int LongestInline = 12;

    private readonly Dictionary<Block, Queue<List<Node>>> plans = [];
    private readonly List<Slot> slots = [];

    public Block Root { get; } = new(null, null);

    /// <summary>Schedules these after all that has been scheduled.</summary>
    public Slot[] Add(params Node[] roots)
    {
        Plan(Root, roots);
        return [.. roots.Select(root => Use(root, Root))];
    }

    /// <summary>Decides which values get a variable, once all their uses are known.</summary>
    public void Finish()
    {
        // A value that is the whole right side of a statement gains nothing from a name.
        HashSet<Slot> whole = [.. plans.Keys.SelectMany(block => block.Steps).SelectMany(step => step switch
        {
            Accumulate accumulate => [accumulate.Term],
            Compute { Slot.Node.IsEffect: true } effect => effect.Slot.Args,
            _ => [],
        })];
        Dictionary<Slot, int> sizes = [];
        foreach (Slot slot in slots)
        {
            int size = 1 + slot.Args.Sum(arg => arg.IsNamed ? 1 : sizes.TryGetValue(arg, out int inline) ? inline : 1);
            bool isLong = size > LongestInline && !whole.Contains(slot);
            slot.IsNamed |= !slot.Node.IsEffect && (slot.Uses > 1 || slot.Node.IsArray || slot.Node.Name is not null || isLong);
            sizes[slot] = size;
        }

        foreach (Block block in plans.Keys)
            block.Steps.RemoveAll(step => step is Compute { Slot: { IsNamed: false, Node.IsEffect: false } });
    }

    // Leaves, and short sums of integers, which the JIT shares by itself.
    private static bool IsTrivial(Node node) => node.Args.Length == 0
        || (node is { Varies: false, Size: <= 9 } && (node.IsInt || node.IsCondition || node.Op == Op.Element) && node.Args.All(IsTrivial));

    private bool IsPrepared(Node node) => constructor is not null && node is { Varies: false, IsClosed: true };

    private void Plan(Block block, IEnumerable<Node> roots)
    {
        plans[block] = LoopOrder.Plan(
            roots.Where(IsMissing), node => (node.IsLoop ? Hoisted(node, block) : node.Args.AsEnumerable()).Where(IsMissing));

        bool IsMissing(Node node) => !IsTrivial(node) && !IsPrepared(node) && block.Find(node) is null;
    }

    // What a loop needs that can be computed before it starts.
    private static List<Node> Hoisted(Node loop, Block block)
    {
        List<Node> hoisted = [];
        HashSet<Node> seen = [];
        Stack<Node> pending = new(Enumerable.Reverse(loop.Args));
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            if (IsTrivial(node) || !seen.Add(node)) continue;
            if (!node.IsEffect && node.Free.All(block.Binds)) hoisted.Add(node);
            else foreach (Node arg in Enumerable.Reverse(node.Args)) pending.Push(arg);
        }

        return hoisted;
    }

    private Slot Use(Node node, Block block)
    {
        Slot slot = Ensure(node, block);
        slot.Uses++;
        slot.IsNamed |= slot.Block is not null && slot.Block != block;
        return slot;
    }

    private Slot Ensure(Node node, Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (IsTrivial(node)) return new Slot(node, [.. node.Args.Select(arg => Ensure(arg, block))], null);
        if (block.Find(node) is { } known) return known;
        if (IsPrepared(node))
        {
            Slot field = constructor!.Add(node)[0];
            field.IsField = field.IsNamed = true;
            return Root.Slots[node] = field;
        }

        if (node.IsLoop)
        {
            while (!block.Slots.ContainsKey(node)) AddLoop(plans[block].Dequeue(), block);
            return block.Slots[node];
        }

        Slot[] args = [.. node.Args.Select(arg => Use(arg, block))];
        if (node.Op is Op.Filled or Op.Detach) return block.Slots[node] = args[0];
        Slot slot = block.Slots[node] = new Slot(node, args, block);
        slots.Add(slot);
        block.Steps.Add(new Compute(slot));
        if (node.Op is Op.RowProduct or Op.AddRows) block.Tiled.Add(slot);
        return slot;
    }

    private void AddLoop(List<Node> fused, Block block)
    {
        foreach (Node node in fused.SelectMany(loop => Hoisted(loop, block))) Ensure(node, block);
        Block body = new(block, fused[0].Variable);
        Slot from = Use(fused[0].Args[0], body), to = Use(fused[0].Args[1], body);
        Plan(body, fused.SelectMany(loop => loop.Args.Skip(2)));

        List<Slot> totals = [];
        foreach (Node loop in fused)
        {
            Slot result = block.Slots[loop] = new Slot(loop, [], block) { IsNamed = !loop.IsEffect };
            Slot[] terms = [.. loop.Args.Skip(2).Select(term => Use(term, body))];
            if (loop.IsEffect) continue;
            totals.Add(result);
            body.Steps.Add(new Accumulate(result, terms[0]));
        }

        block.Steps.Add(new Loop(LoopKind.Of(fused[0]), from, to, totals, body));
    }
}
