using System.Globalization;
using System.Text;
using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Graph;

/// <summary>Prints a node on one line, much as the model language would write it.</summary>
/// <param name="limit">A shared node prints once for each use, so the text is cut off at this length.</param>
/// <param name="nameOf">The name of an operand that is not to be written out.</param>
/// <param name="indexName">The name of a variable.</param>
internal sealed class NodePrinter(int limit, Func<Node, string?> nameOf, Func<Variable, string> indexName)
{
    private const int Loosest = 0, Additive = 1, Factor = 2, Atom = 3;
    private readonly StringBuilder text = new();

    public static string Print(Node node, int limit) =>
        Print(node, limit, operand => operand.IsArray ? NodeNames.Describe(operand) : operand.Name, variable => variable.Name);

    public static string Print(Node node, int limit, Func<Node, string?> nameOf, Func<Variable, string> indexName)
    {
        NodePrinter printer = new(limit, nameOf, indexName);
        printer.WriteOperation(node, Loosest, 0);
        return printer.text.Length > limit ? printer.text.ToString(0, limit) + " …" : printer.text.ToString();
    }

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    private void Write(Node node, int level, int depth)
    {
        if (nameOf(node) is { } name) text.Append(name);
        else DeepCall.Run(() => WriteOperation(node, level, depth));
    }

    private void WriteOperation(Node node, int level, int depth)
    {
        if (text.Length > limit || depth > limit)
        {
            text.Append('…');
            return;
        }

        (int own, object[] parts) = node.IsEffect ? (Loosest, EffectParts(node)) : Parts(node);
        if (own < level) text.Append('(');
        foreach (object part in parts)
        {
            if (part is ValueTuple<Node, int> operand) Write(operand.Item1, operand.Item2, depth + 1);
            else if (part is Node plain) Write(plain, Loosest, depth + 1);
            else text.Append(part is Variable variable ? indexName(variable) : part);
        }

        if (own < level) text.Append(')');
    }

    private (int Level, object[] Parts) Parts(Node node)
    {
        Node[] a = node.Args;
        return node.Op switch
        {
            Op.Constant => (node.Value < 0 ? Factor : Atom, [Number(node.Value)]),
            Op.Truth => (Atom, [node.Value == 1 ? "true" : "false"]),
            Op.Index or Op.State => (Atom, [node.Variable]),
            Op.Member or Op.Argument or Op.Slice or Op.Storage => (Atom, [NodeNames.Describe(node)]),
            Op.Size => (Atom, [SizeName(node)]),
            Op.RowLength => (Atom, ["len(", node.Symbol.Name, "[", .. Separated(a), "])"]),
            Op.Element => (Atom, [node.Symbol.Name, "[", .. Separated(a), "]"]),
            Op.Read => (Atom, Place(node)),
            Op.Add when a[1] is { Op: Op.Product, Value: < 0 } && nameOf(a[1]) is null =>
                (Additive, [(a[0], Additive), " - ", .. ProductParts(a[1], -a[1].Value)]),
            Op.Add when a[1] is { Op: Op.Constant, Value: < 0 } => (Additive, [(a[0], Additive), " - ", Number(-a[1].Value)]),
            Op.Add => (Additive, [(a[0], Additive), " + ", (a[1], Additive)]),
            Op.Subtract => (Additive, [(a[0], Additive), " - ", (a[1], Factor)]),
            Op.Product => (Factor, ProductParts(node, node.Value)),
            Op.Multiply or Op.Divide or Op.Remainder => (Factor, [(a[0], Factor), $" {Sign(node.Op)} ", (a[1], Atom)]),
            Op.Detach or Op.Whole => (Atom, [(a[0], Atom)]),
            Op.Same => (Atom, [(a[1], Atom)]),
            Op.Not when a[0].Op == Op.Equal => (Loosest, [(a[0].Args[0], Additive), " != ", (a[0].Args[1], Additive)]),
            Op.Not or Op.Negate => (Factor, [node.Op == Op.Not ? "!" : "-", (a[0], Atom)]),
            Op.Less or Op.LessOrEqual or Op.Equal or Op.And or Op.Or =>
                (Loosest, [(a[0], Additive), $" {Sign(node.Op)} ", (a[1], Additive)]),
            Op.Select => (Loosest, [a[0], " ? ", (a[1], Additive), " : ", a[2]]),
            Op.Sum or Op.Maximum => (Atom, [FunctionName(node), "(", .. Range(node), ", ", node.Body, ")"]),
            Op.Map => (Atom, ["[", .. node.Bound.SelectMany((axis, k) => (object[])[axis, " in 0..", a[k], ", "]), node.Body, "]"]),
            Op.Result or Op.Total => (Atom, [node.Body, ".", node.Body.Bound[node.Place].Name]),
            Op.Routine => (Atom, Block(node)),
            Op.Filled => (Loosest, ["after { ", .. Separated(a.Skip(1), "; "), " }"]),
            _ => (Atom, [FunctionName(node), "(", .. Separated(node.IsArray ? node.Operands : a), ")"]),
        };
    }

    private static object[] EffectParts(Node node) => node.Op switch
    {
        Op.Store or Op.Assign or Op.Fill => [.. Place(node), " = ", node.Body],
        Op.AddTo => [.. Place(node), " += ", node.Body],
        Op.Pop => [.. Place(node), " = pop()"],
        Op.Accumulate => [node.Variable.Name, " += ", node.Body],
        Op.Declare => ["new ", node.Array, "[", .. Separated(node.Array.Shape), "]", .. Start(node)],
        Op.Each or Op.For => [node is { Op: Op.For, IsBackwards: true } ? "backwards " : "", "for ", .. Range(node), " ", .. Block(node)],
        Op.If or Op.While => [FunctionName(node), " ", node.Args[0], " ", .. Block(node)],
        Op.Step => [.. Separated(node.Args, "; ")],
        _ => [FunctionName(node), "(", .. Separated(node.Args), ")"],
    };

    private static object[] Start(Node declaration)
    {
        if (declaration.Args.Length > 1) return [" = ", declaration.Body];
        return declaration.StartsAtZero ? [" = 0"] : [];
    }

    private static object[] Place(Node access) => [(access.Array, Atom), "[", .. Separated(access.Indices), "]"];

    private static object[] Range(Node loop) => [loop.Variable, " in ", (loop.From, Additive), "..", (loop.To, Additive)];

    private static object[] Block(Node holder) => ["{ ", .. Separated(holder.Statements, "; "), " }"];

    private static object[] ProductParts(Node product, double coefficient)
    {
        bool isBare = Math.Abs(coefficient) == 1 && product.Powers.Any(power => power > 0);
        List<object> parts = isBare ? [coefficient < 0 ? "-" : ""] : [Number(coefficient)];
        foreach ((Node factor, int power) in GraphBuilder.Factors(product).OrderBy(entry => entry.Power < 0))
        {
            if (!isBare || parts.Count > 1) parts.Add(power < 0 ? " / " : " * ");
            parts.Add((factor, Atom));
            if (Math.Abs(power) > 1) parts.Add("^" + Number(Math.Abs(power)));
        }

        return [.. parts];
    }

    private static IEnumerable<object> Separated(IEnumerable<Node> nodes, string separator = ", ") =>
        nodes.SelectMany(node => (object[])[separator, node]).Skip(1);

    private static string SizeName(Node size) => (size.Symbol.Rank, size.Axis) switch
    {
        (2, 0) => $"rows({size.Symbol.Name})",
        (2, 1) => $"cols({size.Symbol.Name})",
        _ => $"len({size.Symbol.Name}{string.Concat(Enumerable.Repeat("[0]", size.Axis))})",
    };

    private static string Sign(Op op) => op switch
    {
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.Remainder => "%",
        Op.Less => "<",
        Op.LessOrEqual => "<=",
        Op.Equal => "==",
        Op.And => "&&",
        _ => "||",
    };

    private static string FunctionName(Node node)
    {
        if (node.Op == Op.LogGamma) return "lgamma";
        if (node.Op == Op.Quotient) return "div";
        string name = node.Op == Op.Lazy ? $"Lazy{node.Callee}" : node.Callee.ToString();
        name = string.Concat(name.Select((c, k) => (k > 0 && char.IsUpper(c) ? "_" : "") + char.ToLowerInvariant(c)));
        return Operations.HasParts(node.Op) && node.Part > 0 ? $"{name}_slope{Number(node.Part)}" : name;
    }
}
