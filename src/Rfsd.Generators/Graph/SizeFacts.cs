namespace Rfsd.Generators.Graph;

/// <summary>What holds of sizes and indices once the data has passed the checks that no condition excuses.</summary>
internal sealed class SizeFacts
{
    private readonly HashSet<Node> nonNegative = [];
    private readonly Dictionary<Node, Node> plainerEqual = [];
    private readonly List<(Symbol? Through, Node From, Node To, Node Length)> covered = [];

    public void AssumeNonNegative(Node size) => nonNegative.Add(size);

    public bool IsNonNegative(Node size) => size.Sign != Sign.Any || nonNegative.Contains(size);

    public void AssumeEqual(Node a, Node b)
    {
        a = Representative(a);
        b = Representative(b);
        if (a == b || !a.IsInt || !b.IsInt || !a.IsClosed || !b.IsClosed) return;
        if (IsNonNegative(a) || IsNonNegative(b)) nonNegative.UnionWith([a, b]);
        bool isFirstPlainer = a.Op == Op.Constant || (b.Op != Op.Constant && a.Id < b.Id);
        if (isFirstPlainer) plainerEqual[b] = a;
        else plainerEqual[a] = b;
    }

    /// <summary>One node for all the sizes that are equal, so that their loops can be fused.</summary>
    public Node Representative(Node size)
    {
        while (plainerEqual.TryGetValue(size, out Node? plainer)) size = plainer;
        return size;
    }

    /// <summary>Notes that an index such as <c>i</c> or <c>g[i]</c> lies in <c>0..length</c> over its whole loop.</summary>
    public void AssumeInRange(Node index, Node length)
    {
        if (Describe(index) is var (through, variable)) covered.Add((through, variable.From, variable.To, length));
    }

    public bool IsInRange(Node index, Node length) =>
        Describe(index) is var (through, variable) && covered.Any(fact =>
            fact.Through == through && Same(fact.From, variable.From) && Same(fact.To, variable.To) && Same(fact.Length, length));

    private bool Same(Node a, Node b) => Representative(a) == Representative(b);

    private static (Symbol? Through, Variable Variable)? Describe(Node index) => index switch
    {
        { Op: Op.Index, Variable.IsRectangular: true } => (null, index.Variable),
        { Op: Op.Element, Args: [{ Op: Op.Index, Variable.IsRectangular: true } inner] } => (index.Symbol, inner.Variable),
        _ => null,
    };
}
