namespace Rfsd.Generators.Graph;

internal sealed class GraphTooLargeException : Exception;

/// <summary>Makes the nodes of one model. It shares equal values, and its named constructors simplify as they build.</summary>
internal sealed partial class GraphBuilder(CancellationToken cancellation)
{
    // Room for the derivative and the optimised forms of the largest model that the binder accepts.
    private const int MostNodes = 3_000_000;

    private readonly Dictionary<NodeKey, Node> shared = [];

    public int NodeCount => shared.Count;

    public CancellationToken Cancellation => cancellation;

    /// <summary>What the checks on the data guarantee about sizes.</summary>
    public SizeFacts Sizes { get; } = new();

    public Node Zero => Constant(0);

    public Node One => Constant(1);

    // Adding zero turns -0 into 0.
    public Node Constant(double value) => Make(Op.Constant, [], value: value + 0.0);

    /// <summary>Makes a node as given.</summary>
    public Node Make(Op op, Node[] args, object? tag = null, double value = 0, int detail = 0, int[]? powers = null)
    {
        cancellation.ThrowIfCancellationRequested();
        NodeKey key = new(op, args, tag, value, detail, powers ?? []);
        if (shared.TryGetValue(key, out Node? known)) return known;
        if (NodeCount >= MostNodes) throw new GraphTooLargeException();
        Node node = new(NodeCount, key);
        shared.Add(key, node);
        return node;
    }

    /// <summary>The same operation on other arguments, as given.</summary>
    public Node With(Node node, Node[] args) => With(node, args, node.Tag);

    public Node With(Node node, Node[] args, object? tag) => args.SequenceEqual(node.Args) && Equals(tag, node.Tag)
        ? node
        : Named(Make(node.Op, args, tag, node.Value, node.Detail, node.Powers), node.Name);

    /// <summary>The same operation on other arguments, simplified.</summary>
    public Node Rebuild(Node node, Node[] args) => args.SequenceEqual(node.Args) ? node : node.Op switch
    {
        Op.Add => Add(args[0], args[1]),
        Op.Product => Product(node.Value, args.Select((arg, k) => (arg, node.Powers[k]))),
        Op.Divide => Divide(args[0], args[1]),
        Op.Less or Op.LessOrEqual or Op.Equal => Compare(node.Op, args[0], args[1]),
        Op.Not => Not(args[0]),
        Op.And => And(args[0], args[1]),
        Op.Or => Or(args[0], args[1]),
        Op.Select => Select(args[0], args[1], args[2]),
        _ when node.Role == Role.Function && node.Detail == 0 => Call(node.Op, args),
        _ => With(node, args),
    };

    public static Node Named(Node node, string? name)
    {
        bool hasOwnName =
            node is { Op: Op.Constant or Op.Index } or { Role: Role.Data } or { Op: Op.Read, Array.Op: Op.Map, IsClosed: false };
        if (!hasOwnName) node.Name ??= name;
        return node;
    }
}
