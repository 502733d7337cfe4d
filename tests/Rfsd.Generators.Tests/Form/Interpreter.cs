using Rfsd.CompilerServices;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Lowering;

namespace Rfsd.Generators.Tests;

/// <summary>
/// What a graph means at one point, at any stage of the compiler. It shares no code with the passes.
/// It evaluates both sides of every choice, as lanes do, so an access that wrongly claims to be in range is caught.
/// </summary>
internal sealed partial class Interpreter(IReadOnlyDictionary<string, Cells> data, double[] point)
{
    private readonly Frame top = new(null);
    private readonly Cells score = Cells.Of([point.Length], double.NaN);

    /// <summary>Is applied to each computed number, to show how much a result depends on rounding.</summary>
    public Func<double, double> Round { get; init; } = x => x;

    public Fusion? Fusion { get; init; }

    public Work Work { get; } = new();

    public double Value(Node root) => Number(root, top);

    public double[] Score(IEnumerable<Node> roots)
    {
        foreach (var root in roots) Perform(root, top);
        Assert.Empty(tape);
        return [.. score.Values];
    }

    /// <summary>The message of the first check that the data fails, with its holes unfilled.</summary>
    public string? Complaint(IEnumerable<Node> checks)
    {
        try
        {
            foreach (var check in checks) Perform(check, top);
            return null;
        }
        catch (InvalidDataException failure)
        {
            return failure.Message;
        }
    }

    private double Number(Node node, Frame frame)
    {
        if (node.Op is Op.Constant or Op.Truth) return node.Value;
        if (node.Op == Op.Index) return frame.Binding(node.Variable).Index;
        var home = frame.HomeOf(node);
        return home.Numbers.TryGetValue(node, out var known) ? known : home.Numbers[node] = Compute(node, home);
    }

    private double Compute(Node node, Frame frame)
    {
        switch (node.Op)
        {
            case Op.Member:
                return node.Symbol == TiledProducts.Tile ? MatrixProduct.Tile : data[node.Symbol.Name][0];
            case Op.Size:
                return data[node.Symbol.Name].Shape[node.Axis];
            case Op.RowLength:
                return data[node.Symbol.Name].Shape[node.Args.Length];
            case Op.Element:
                return Read(data[node.Symbol.Name], node, frame);
            case Op.Read:
                return Read(ArrayOf(node.Array, frame), node, frame);
            case Op.Total:
                return Run(node.Body, frame).GetValueOrDefault(node.Body.Bound[node.Place])?[0] ?? 0;
            case Op.Sum or Op.Maximum:
                return Reduce(node, frame);
            case Op.RowProduct:
                return RowProduct(node, frame);
            default:
                if (node.Op != Op.Lazy || Number(node.Args[0], frame) != 0) Work.Count(node);
                var value = Functions.Apply(node, Array.ConvertAll(node.Args, arg => Number(arg, frame)));
                return node.Op is Op.Select or Op.Detach or Op.Same or Op.Whole or Op.Min or Op.Max or Op.Negate ? value : Round(value);
        }
    }

    // A maximum starts at the least finite number, so that it can be subtracted from terms that are all minus infinity.
    private double Reduce(Node loop, Frame frame)
    {
        var total = loop.Op == Op.Sum ? 0 : double.MinValue;
        foreach (var step in Steps(loop, frame, frame))
        {
            var term = Number(loop.Body, step);
            total = loop.Op == Op.Sum ? Round(total + term) : Math.Max(total, term);
            Work.Count(loop);
        }

        return total;
    }

    private IEnumerable<Frame> Steps(Node loop, Frame header, Frame around)
    {
        var (from, to) = (Integer(loop.From, header), Integer(loop.To, header));
        if (to <= from) RunAhead(loop, around);
        return Enumerable.Range(from, Math.Max(0, to - from)).Select(index =>
            (loop.IsLoop ? Fusion?.StepOf(loop, around, index) : null) ?? new Frame(around, loop.Variable) { Index = index });
    }

    // What a loop needs from outside itself is computed even if it has no steps.
    private void RunAhead(Node loop, Frame around)
    {
        bool IsOutside(Node node) => !node.IsEffect && node.Free.All(around.Binds);
        foreach (var node in Walk.From(loop.Args, node => !IsOutside(node)).Prepend(loop).SelectMany(node => node.Args).Where(IsOutside))
        {
            if (node.IsArray) ArrayOf(node, around);
            else if (node.Op == Op.Routine) Run(node, around);
            else if (node.Op != Op.Anchor) Number(node, around);
        }
    }

    private int Integer(Node node, Frame frame) => (int)Number(node, frame);

    private int[] Integers(Node[] nodes, Frame frame) => Array.ConvertAll(nodes, node => Integer(node, frame));
}
