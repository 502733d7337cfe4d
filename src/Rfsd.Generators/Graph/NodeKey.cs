namespace Rfsd.Generators.Graph;

/// <summary>All that makes a node what it is.</summary>
internal readonly record struct NodeKey(Op Op, Node[] Args, object? Tag, double Value, int Detail, int[] Powers)
{
    public bool Equals(NodeKey other) =>
        Op == other.Op && Value.Equals(other.Value) && Detail == other.Detail && Equals(Tag, other.Tag)
        && Args.SequenceEqual(other.Args) && Powers.SequenceEqual(other.Powers);

    public override int GetHashCode()
    {
        int hash = (int)Op * 397 ^ Value.GetHashCode() ^ Detail << 20 ^ (Tag?.GetHashCode() ?? 0);
        foreach (Node arg in Args) hash = unchecked(hash * 1_000_003 + arg.Id);
        foreach (int power in Powers) hash = unchecked(hash * 31 + power);
        return hash;
    }
}
