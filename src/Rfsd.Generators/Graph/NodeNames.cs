namespace Rfsd.Generators.Graph;

/// <summary>Suggests a name for a value in generated code: the user's, or one made from its operands.</summary>
internal static class NodeNames
{
    private const int Longest = 28;

    public static string Describe(Node node) => Specific(node, depth: 2) ?? node.Op switch
    {
        Op.Add => "total",
        Op.Subtract => "difference",
        Op.Multiply or Op.Product or Op.RowProduct => "product",
        Op.Divide => "ratio",
        Op.InvLogit => "weight",
        Op.Select => "chosen",
        Op.Maximum => "largest",
        _ when node.IsCondition => "holds",
        _ => char.ToLowerInvariant(node.Op.ToString()[0]) + node.Op.ToString().Substring(1),
    };

    private static string? Specific(Node node, int depth)
    {
        if (node.Name is not null) return node.Name;
        if (node.Op == Op.Index) return node.Variable.Name;
        if (node.Op is Op.Member or Op.Element || node.IsArray) return node.Symbol.Name;
        if (node.Op is Op.Load or Op.Earlier)
            return node.Symbol.Name + "_" + (node.Op == Op.Earlier ? "earlier" : Specific(node.Args[1], 0) ?? "at");
        if (node.Op == Op.Constant) return node.IsInt && node.Value >= 0 && depth == 0 ? NodePrinter.Number(node.Value % 1000) : null;
        if (depth == 0 || node.Args.Length is not (1 or 2)) return null;

        string? a = Operand(node.Args[0]), b = Operand(node.Args[^1]);
        string? name = node.Op switch
        {
            Op.Divide when node.Args[0].Is(1) => Join("inverse", b),
            Op.Multiply when node.Args[0] == node.Args[1] => Join(a, "squared"),
            Op.Add => Join(Join(a, "plus"), b),
            Op.Subtract => Join(Join(a, "minus"), b),
            Op.Exp or Op.Log or Op.Sqrt or Op.Tanh => Join(node.Op.ToString().ToLowerInvariant(), a),
            _ => null,
        };
        return name?.Length <= Longest ? name : null;

        string? Operand(Node operand) => operand.Op == Op.Constant ? null : Specific(operand, depth - 1);
    }

    private static string? Join(string? first, string? second) =>
        first is null || second is null ? null : first + char.ToUpperInvariant(second[0]) + second.Substring(1);
}
