using System.Globalization;
using System.Text;

namespace Rfsd.Generators.Graph;

/// <summary>Prints a node much as the model language would write it, for comments and for debugging.</summary>
internal sealed class NodePrinter(int limit)
{
    private const int Loosest = 0, Additive = 1, Factor = 2, Atom = 3;
    private readonly StringBuilder text = new();

    /// <summary>A shared node prints once for each use, so the text is cut off at a limit.</summary>
    public static string Print(Node node, int limit)
    {
        NodePrinter printer = new(limit);
        printer.WriteOperation(node, Loosest, 0);
        return printer.text.Length > limit ? printer.text.ToString(0, limit) + " …" : printer.text.ToString();
    }

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    private void Write(Node node, int level, int depth)
    {
        if (node.Name is null) WriteOperation(node, level, depth);
        else text.Append(node.Name);
    }

    private void WriteOperation(Node node, int level, int depth)
    {
        if (text.Length > limit || depth > limit)
        {
            text.Append('…');
            return;
        }

        (int own, object[] parts) = Parts(node);
        if (own < level) text.Append('(');
        foreach (object part in parts)
        {
            if (part is ValueTuple<Node, int> operand) Write(operand.Item1, operand.Item2, depth + 1);
            else if (part is Node plain) Write(plain, Loosest, depth + 1);
            else text.Append(part);
        }

        if (own < level) text.Append(')');
    }

    private static (int Level, object[] Parts) Parts(Node node)
    {
        Node[] a = node.Args;
        return node.Op switch
        {
            Op.Constant => (node.Value < 0 ? Factor : Atom, [Number(node.Value)]),
            Op.Index => (Atom, [node.Variable.Name]),
            Op.Member or (>= Op.Argument and <= Op.Whitener) => (Atom, [node.Symbol.Name]),
            Op.Length or Op.Columns =>
                (Atom, [node.Op == Op.Columns ? "cols(" : node.Symbol.Rank == 2 ? "rows(" : "len(", node.Symbol.Name, ")"]),
            Op.RowLength => (Atom, ["len(", node.Symbol.Name, "[", a[0], "])"]),
            Op.Element => (Atom, [node.Symbol.Name, "[", .. Separated(a), "]"]),
            Op.Load or Op.Earlier => (Atom, [node.Symbol.Name, "[", a[1], "]"]),
            Op.Add when a[1] is { Op: Op.Product, Value: < 0, Name: null } =>
                (Additive, [(a[0], Additive), " - ", .. ProductParts(a[1], -a[1].Value)]),
            Op.Add when a[1] is { Op: Op.Constant, Value: < 0 } => (Additive, [(a[0], Additive), " - ", Number(-a[1].Value)]),
            Op.Add => (Additive, [(a[0], Additive), " + ", (a[1], Additive)]),
            Op.Product => (Factor, ProductParts(node, node.Value)),
            Op.Divide => (Factor, [(a[0], Factor), " / ", (a[1], Atom)]),
            Op.Detach => (Atom, [(a[0], Atom)]),
            Op.Not when a[0].Op == Op.Equal => (Loosest, [(a[0].Args[0], Additive), " != ", (a[0].Args[1], Additive)]),
            Op.Not => (Factor, ["!", (a[0], Atom)]),
            >= Op.Less and <= Op.Or => (Loosest, [(a[0], Additive), $" {Sign(node.Op)} ", (a[1], Additive)]),
            Op.Select => (Loosest, [a[0], " ? ", (a[1], Additive), " : ", a[2]]),
            Op.Store or Op.AddTo => (Loosest, [node.Symbol.Name, "[", a[1], node.Op == Op.Store ? "] = " : "] += ", a[2]]),
            Op.Each => (Loosest, ["for ", node.Variable.Name, " in ", a[0], "..", a[1], ": ", .. Separated(a.Skip(2))]),
            _ when node.IsLoop =>
                (Atom, [FunctionName(node.Op), "(", node.Variable.Name, " in ", a[0], "..", .. Separated(a.Skip(1)), ")"]),
            _ => (Atom, [FunctionName(node.Op), "(", .. Separated(a), ")"]),
        };
    }

    private static object[] ProductParts(Node product, double coefficient)
    {
        bool bare = Math.Abs(coefficient) == 1 && product.Powers.Any(power => power > 0);
        List<object> parts = [!bare ? Number(coefficient) : coefficient < 0 ? "-" : ""];
        foreach ((Node factor, int power) in GraphBuilder.Factors(product).OrderBy(entry => entry.Power < 0))
        {
            parts.AddRange([bare && parts.Count == 1 ? "" : power < 0 ? " / " : " * ", (factor, Atom)]);
            if (Math.Abs(power) > 1) parts.Add("^" + Number(Math.Abs(power)));
        }

        return [.. parts];
    }

    private static IEnumerable<object> Separated(IEnumerable<Node> nodes) => nodes.SelectMany(node => (object[])[", ", node]).Skip(1);

    private static string Sign(Op op) =>
        op switch { Op.Less => "<", Op.LessOrEqual => "<=", Op.Equal => "==", Op.And => "&&", _ => "||" };

    private static string FunctionName(Op op) => op == Op.LogGamma
        ? "lgamma"
        : string.Concat(op.ToString().Select((c, k) => (k > 0 && char.IsUpper(c) ? "_" : "") + char.ToLowerInvariant(c)));
}
