using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

/// <summary>The arithmetic that an evaluation did in lanes. Reads, writes and work on data alone are free.</summary>
internal sealed class Work
{
    public long Operations { get; private set; }

    /// <summary>Those of them that are as slow as an exponential, which the others would hide.</summary>
    public long Calls { get; private set; }

    public void Add(long operations) => Operations += operations;

    public void Count(Node node)
    {
        // A choice by data is a jump.
        if (!node.Varies || node is { Op: Op.Select, Args: [{ Varies: false }, ..] }) return;
        Operations++;
        if (Graph.Operations.Of(node.Callee).Cost >= Graph.Operations.Of(Op.Exp).Cost) Calls++;
    }
}
