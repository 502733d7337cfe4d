using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>
/// Lets loops over one variable share their steps unless one waits for the other, as generated code does.
/// Only a count of operations needs this.
/// </summary>
internal sealed class Fusion
{
    private readonly Dictionary<(Frame, Variable, int Wave, int Index), Frame> steps = [];
    private readonly Dictionary<(Node, Frame), int> waves = [];

    public Frame StepOf(Node loop, Frame around, int index)
    {
        var key = (around, loop.Variable, WaveOf(loop, around), index);
        return steps.TryGetValue(key, out var known) ? known : steps[key] = new Frame(around, loop.Variable) { Index = index };
    }

    private int WaveOf(Node loop, Frame around)
    {
        if (waves.TryGetValue((loop, around), out var known)) return known;
        bool IsComputedHere(Node node) => node.IsEffect || !node.Free.All(around.Binds) || around.HomeOf(node) == around;
        var awaited = Walk.From(loop.Args, IsComputedHere).Where(node => node.IsLoop && node.Varies && node.Variable == loop.Variable);
        return waves[(loop, around)] = awaited.Select(earlier => WaveOf(earlier, around) + 1).DefaultIfEmpty(0).Max();
    }
}
