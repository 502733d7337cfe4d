namespace Rfsd.Generators.Graph;

/// <summary>What can be known about a node from its operation and the same facts about its arguments.</summary>
internal static class NodeFacts
{
    public static Variable[] FreeVariables(Node node)
    {
        if (node.Op == Op.Index) return [node.Variable];
        Variable[] free = node.Op == Op.Earlier ? [.. node.Symbol.Recurrence] : [];
        foreach (Node arg in node.Args)
        {
            if (free.Length == 0) free = arg.Free;
            else if (!Array.TrueForAll(arg.Free, free.Contains)) free = [.. free.Union(arg.Free).OrderBy(variable => variable.Id)];
        }

        return node.IsLoop ? Array.FindAll(free, variable => variable != node.Variable) : free;
    }

    public static Sign SignOf(Node node) => node.Op switch
    {
        Op.Constant => node.Value > 0 ? Sign.Positive : node.Value == 0 ? Sign.NonNegative : Sign.Any,
        Op.Exp or Op.Cosh or Op.InvLogit => Sign.Positive,
        Op.Length or Op.RowLength or Op.Abs or Op.LogCosh => Sign.NonNegative,
        Op.Index => node.Variable.From.Sign,
        Op.Load => node.Symbol.Sign,
        Op.Sqrt => Strongest(Sign.NonNegative, node.Args[0].Sign),
        Op.Pow => node.Args[0].Sign,
        Op.Add => Weakest(node.Args[0].Sign, node.Args[1].Sign) == Sign.Any ? Sign.Any : Strongest(node.Args[0].Sign, node.Args[1].Sign),
        Op.Max => Strongest(node.Args[0].Sign, node.Args[1].Sign),
        Op.Min or Op.Divide => Weakest(node.Args[0].Sign, node.Args[1].Sign),
        Op.Select => Weakest(node.Args[1].Sign, node.Args[2].Sign),
        Op.Sum => Weakest(Sign.NonNegative, node.Args[2].Sign),
        Op.Product when node.Value > 0 =>
            node.Args.Select((factor, k) => node.Powers[k] % 2 == 0 ? Strongest(Sign.NonNegative, factor.Sign) : factor.Sign).Min(),
        _ => Sign.Any,
    };

    public static bool IsTame(Node node) => node.Op switch
    {
        Op.Constant => !double.IsNaN(node.Value) && !double.IsInfinity(node.Value),
        Op.Load => node.Symbol.IsTame,
        Op.Earlier => false,
        Op.Log or Op.Sqrt or Op.Pow or Op.LogGamma or Op.Digamma => node.Args[0].Sign == Sign.Positive && AllTame(node),
        Op.Log1p => node.Args[0].Sign != Sign.Any && AllTame(node),
        Op.Divide => node.Args[1].Sign == Sign.Positive && AllTame(node),
        Op.Product => AllTame(node) && node.Args.Where((_, k) => node.Powers[k] < 0).All(factor => factor.Sign == Sign.Positive),
        _ => AllTame(node),
    };

    public static bool IsInt(Node node) => node.Op switch
    {
        Op.Constant => IsWhole(node.Value),
        Op.Index or Op.Length or Op.Columns or Op.RowLength => true,
        Op.Member or Op.Element => node.Symbol.HoldsInts,
        Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.Min or Op.Max => node.Args.All(arg => arg.IsInt),
        Op.Product => IsWhole(node.Value) && node.Args.All(arg => arg.IsInt) && node.Powers.All(power => power > 0),
        Op.Select => !node.Varies && node.Args[1].IsInt && node.Args[2].IsInt,
        _ => false,
    };

    public static bool IsOrdered(Node node) =>
        node.Op == Op.Earlier
        || (node.Op == Op.Load && node.Symbol is { IsAdjoint: true, Recurrence.Count: > 0 })
        || node.Args.Any(arg => arg.IsOrdered);

    public static bool IsWhole(double value) => value == Math.Floor(value) && Math.Abs(value) <= int.MaxValue;

    private static bool AllTame(Node node) => node.Args.All(arg => arg.IsTame);

    private static Sign Strongest(Sign a, Sign b) => a > b ? a : b;

    private static Sign Weakest(Sign a, Sign b) => a < b ? a : b;
}
