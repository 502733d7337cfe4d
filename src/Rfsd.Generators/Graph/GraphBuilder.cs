namespace Rfsd.Generators.Graph;

internal sealed class GraphTooLargeException : Exception;

/// <summary>Makes the nodes of one model. It shares equal values, and its named constructors simplify as they build.</summary>
internal sealed partial class GraphBuilder(CancellationToken cancellation)
{
    // Room for the derivative and the optimised forms of the largest model that the binder accepts.
    private const int MostNodes = 2_000_000;

    private readonly Dictionary<Key, Node> shared = [];
    private int variables;

    public int NodeCount { get; private set; }

    public Node Zero => Constant(0);

    public Node One => Constant(1);

    // Adding zero turns -0 into 0.
    public Node Constant(double value) => Make(Op.Constant, [], value: value + 0.0);

    public Variable NewVariable(string name, Node from, Node to) => new(variables++, name, from, to);

    public Node Index(Variable variable) => Make(Op.Index, [], variable);

    /// <summary>Makes a node as given. Effects are never shared, since two equal additions must both happen.</summary>
    public Node Make(Op op, Node[] args, object? tag = null, double value = 0, int[]? powers = null)
    {
        Key key = new(op, args, BitConverter.DoubleToInt64Bits(value), tag, powers ?? []);
        if (shared.TryGetValue(key, out Node? known)) return known;
        cancellation.ThrowIfCancellationRequested();
        if (NodeCount >= MostNodes) throw new GraphTooLargeException();
        Node node = new(NodeCount++, op, args, value, tag, key.Powers);
        if (!node.IsEffect) shared.Add(key, node);
        return node;
    }

    /// <summary>The same operation on other arguments, as given.</summary>
    public Node With(Node node, Node[] args) =>
        args.SequenceEqual(node.Args) ? node : Named(Make(node.Op, args, node.Tag, node.Value, node.Powers), node.Name);

    /// <summary>The same operation on other arguments, simplified.</summary>
    public Node Rebuild(Node node, Node[] args) => args.SequenceEqual(node.Args) ? node : node.Op switch
    {
        Op.Add => Add(args[0], args[1]),
        Op.Product => Product(node.Value, args.Select((arg, k) => (arg, node.Powers[k]))),
        >= Op.Divide and <= Op.LogSumExp => Call(node.Op, args[0], args[1]),
        >= Op.Abs and <= Op.Detach => Call(node.Op, args[0]),
        Op.Less or Op.LessOrEqual or Op.Equal => Compare(node.Op, args[0], args[1]),
        Op.Not => Not(args[0]),
        Op.And => And(args[0], args[1]),
        Op.Or => Or(args[0], args[1]),
        Op.Select => Select(args[0], args[1], args[2]),
        _ => With(node, args),
    };

    public static Node Named(Node node, string? name)
    {
        if (node.Op is not (Op.Constant or Op.Index or Op.Member or Op.Element)) node.Name ??= name;
        return node;
    }

    private readonly record struct Key(Op Op, Node[] Args, long Bits, object? Tag, int[] Powers)
    {
        public bool Equals(Key other) =>
            Op == other.Op && Bits == other.Bits && Tag == other.Tag && Args.SequenceEqual(other.Args)
                && Powers.SequenceEqual(other.Powers);

        public override int GetHashCode()
        {
            int hash = (int)Op * 397 ^ Bits.GetHashCode() ^ (Tag?.GetHashCode() ?? 0);
            foreach (Node arg in Args) hash = unchecked(hash * 1_000_003 + arg.Id);
            foreach (int power in Powers) hash = unchecked(hash * 31 + power);
            return hash;
        }
    }
}
