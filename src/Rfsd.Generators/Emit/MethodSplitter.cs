using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>
/// Cuts a long method into parts. The JIT stops inlining lane operations after about 160 in one method,
/// and gives each temporary of a very long method its own place on the stack.
/// </summary>
internal sealed class MethodSplitter
{
    private const int Budget = 120;
    private int saved;

    /// <summary>Splits the method, and returns the number of lane values that its parts share.</summary>
    public static int Split(Block root, Slot? result)
    {
        Pack(root.Steps);
        MethodSplitter splitter = new();
        splitter.Share(root.Steps, null);
        if (result is not null) splitter.Read(result, null);
        return splitter.saved;
    }

    private static int Pack(List<Step> steps)
    {
        List<(Step Step, int Cost)> costs = [.. steps.Select(step => (step, Cost(step)))];
        int total = costs.Sum(entry => entry.Cost);
        if (total <= Budget) return total;

        // Numbers and spans stay here and are passed as arguments. Nothing that they need depends on the parameters.
        steps.RemoveAll(step => !StaysInCaller(step));
        int room = 0;
        foreach ((Step step, int cost) in costs.Where(entry => !StaysInCaller(entry.Step)))
        {
            if (cost > room || steps is not [.., Part])
            {
                steps.Add(new Part());
                room = Budget;
            }

            steps[^1].Inner.Add(step);
            room -= cost;
        }

        return 1;
    }

    private static bool StaysInCaller(Step step) => step switch
    {
        Compute compute => compute.Slot.Node.IsArray || !compute.Slot.Node.Varies,
        Group group => !group.Varies,
        _ => false,
    };

    private static int Cost(Step step) => step switch
    {
        Compute compute => Cost(compute.Slot),
        Accumulate accumulate => 1 + OperandCost(accumulate.Term),
        Group { Varies: true } group => group.Totals.Count + Pack(group.Inner),
        _ => 0,
    };

    private static int Cost(Slot slot) => !slot.Node.Varies ? 0 : slot.Args.Sum(OperandCost) + OwnCost(slot.Node.Callee);

    // A function that is called, and not inlined, counts as one operation.
    private static int OwnCost(Op op) => op switch
    {
        Op.Min or Op.Max => 4,
        Op.Sqrt => 1,
        _ => Operations.Of(op).OnLanes == "T" ? Operations.Of(op).Cost : 1,
    };

    // A number has to be broadcast.
    private static int OperandCost(Slot slot) => !slot.Node.Varies ? 1 : slot.IsNamed ? 0 : Cost(slot);

    private void Share(List<Step> steps, Part? home)
    {
        foreach (Step step in steps)
        {
            switch (step)
            {
                case Compute { Slot: Slot slot }:
                    slot.Home = home;
                    foreach (Slot arg in slot.Args) Read(arg, home);
                    break;
                case Accumulate accumulate:
                    Read(accumulate.Term, home);
                    Read(accumulate.Total, home);
                    accumulate.Total.IsOnlySaved |= accumulate.Total.Home != home;
                    break;
                case Group group:
                    foreach (Slot total in group.Totals) total.Home = home;
                    Share(group.Inner, home);
                    break;
                case Part part:
                    Share(part.Inner, part);
                    break;
            }
        }
    }

    private void Read(Slot slot, Part? reader)
    {
        if (!slot.Node.Varies || slot.Node.IsArray) return;
        if (slot.IsNamed && slot.Home != reader) slot.SavedAt ??= saved++;
        if (slot.IsNamed) return;
        foreach (Slot arg in slot.Args) Read(arg, reader);
    }
}
