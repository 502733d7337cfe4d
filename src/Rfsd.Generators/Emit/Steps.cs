using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

internal abstract class Step
{
    /// <summary>The steps that it holds.</summary>
    public virtual List<Step> Inner => [];
}

/// <summary>Computes a value or performs an effect.</summary>
internal sealed class Compute(Slot slot) : Step
{
    public Slot Slot => slot;
}

/// <summary>Takes a term into a sum or a maximum.</summary>
internal sealed class Accumulate(Slot total, Slot term) : Step
{
    public Slot Total => total;

    public Slot Term => term;
}

/// <summary>Steps that stay together and in their place, after the totals that they add to have been declared.</summary>
internal class Group(Block body, bool varies, IReadOnlyList<Slot> totals) : Step
{
    public Block Body => body;

    public bool Varies => varies;

    public IReadOnlyList<Slot> Totals => totals;

    public override List<Step> Inner => body.Steps;
}

internal sealed class Loop(Variable variable, Slot from, Slot to, Block body, bool varies, IReadOnlyList<Slot> totals)
    : Group(body, varies, totals)
{
    public Variable Variable => variable;

    public Slot From => from;

    public Slot To => to;

    public bool IsBackwards { get; init; }
}

/// <summary>An <c>if</c>, or a <c>while</c>.</summary>
internal sealed class Branch(Slot condition, bool repeats, Block body, bool varies) : Group(body, varies, [])
{
    public Slot Condition => condition;

    public bool Repeats => repeats;
}

/// <summary>Steps that are written as a method of their own.</summary>
internal sealed class Part : Step
{
    public override List<Step> Inner { get; } = [];
}
