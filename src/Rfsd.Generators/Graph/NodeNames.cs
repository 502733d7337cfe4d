namespace Rfsd.Generators.Graph;

/// <summary>Suggests a name for a value in generated code: the user's, or one made from its operands.</summary>
internal static class NodeNames
{
    private const int Longest = 28;

    public static string Describe(Node node) => Specific(node, depth: 2) ?? node.Op switch
    {
        Op.Add => "total",
        Op.Subtract => "difference",
        Op.Multiply or Op.Product or Op.RowProduct or Op.DataProduct => "product",
        Op.Divide => "ratio",
        Op.InvLogit => "weight",
        Op.Select => "chosen",
        Op.Maximum => "largest",
        Op.Detach or Op.Same or Op.Whole => Describe(node.Body),
        Op.Exp => "exponential",
        Op.Map => WithoutIndices(Describe(node.Body)) + "Table",
        Op.Solve or Op.SolveLower or Op.SolveUpper => "solution",
        _ when node.IsCondition => "holds",
        _ => Uncapitalised(node.Callee.ToString()),
    };

    public static string OfAdjoint(Node node) => Join("d", Describe(node))!;

    private static string? Specific(Node node, int depth) => node switch
    {
        { Name: string name } => name,
        { Op: Op.Index or Op.State or Op.Accumulate } => node.Variable.Name,
        { Op: Op.Total } => node.Args[0].Bound[node.Place].Name,
        { Op: Op.Filled } => Describe(node.Array),
        { Op: not (Op.Size or Op.RowLength), Tag: Symbol symbol } => symbol.Name,
        { Tag: StorageOf storage } => Describe(storage.Array),
        { Op: Op.Read } => Short(Describe(node.Array)) + "_" + (Specific(node.Args[^1], 0) ?? "at"),
        { Op: Op.Constant } => node.IsInt && node.Value >= 0 && depth == 0 ? NodePrinter.Number(node.Value % 1000) : null,
        { Args.Length: 1 or 2 } when depth > 0 => Compound(node, depth),
        _ => null,
    };

    private static string? Compound(Node node, int depth)
    {
        if (node.Op is not (Op.Divide or Op.Multiply or Op.Add or Op.Subtract or Op.Exp or Op.Log or Op.Sqrt or Op.Tanh)) return null;
        string? a = Operand(node.Args[0]);
        string? b = Operand(node.Args[^1]);
        string? name = node.Op switch
        {
            Op.Divide => node.Args[0].Is(1) ? Join("inverse", b) : null,
            Op.Multiply => node.Args[0] == node.Args[1] ? Join(a, "squared") : null,
            Op.Add => Join(Join(a, "plus"), b),
            Op.Subtract => Join(Join(a, "minus"), b),
            _ => Join(node.Op.ToString().ToLowerInvariant(), a),
        };
        return name?.Length <= Longest ? name : null;

        // An array without a name would be described by its element, which may be the start of a long chain.
        string? Operand(Node operand) => operand is { Op: Op.Constant } or { Op: Op.Read, Name: null, Array: { Op: Op.Map, Name: null } }
            ? null
            : Specific(operand, depth - 1);
    }

    public static string WithoutIndices(string name) =>
        System.Text.RegularExpressions.Regex.Replace(name, "(Table)?_(at|[a-z])(?![a-z])", "");

    private static string Uncapitalised(string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    private static string Short(string name) => name.Length > Longest ? name.Substring(0, Longest) : name;

    private static string? Join(string? first, string? second) =>
        first is null || second is null ? null : first + char.ToUpperInvariant(second[0]) + second.Substring(1);
}
