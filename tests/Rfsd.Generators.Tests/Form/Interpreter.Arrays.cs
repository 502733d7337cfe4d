using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

// Arrays, and the effects that fill them.
internal sealed partial class Interpreter
{
    private Cells ArrayOf(Node node, Frame frame)
    {
        if (node.Op == Op.State) return frame.Binding(node.Variable).Buffers![node.Variable];
        var home = frame.HomeOf(node);
        return home.Arrays.TryGetValue(node, out var known) ? known : home.Arrays[node] = Make(node, home);
    }

    private Cells Make(Node node, Frame frame)
    {
        var shape = ShapeOf(node, frame);
        switch (node.Op)
        {
            case Op.Argument:
                return node.Symbol.Name == "score" ? score : new Cells([point.Length], point);
            case Op.Slice:
                var part = ArrayOf(node.Operands[0], frame).Values.Slice(Integer(node.Body, frame), Cells.CountOf(shape));
                if (node.Symbol.IsAdjoint) part.AsSpan().Clear();
                return new Cells(shape, part);
            case Op.Map:
                if (shape.Contains(0)) RunAhead(node, frame);
                return new Cells(shape, Elements(node, shape, 0, frame).ToArray());
            case Op.Result:
                return Run(node.Body, frame)[node.Body.Bound[node.Place]];
            case Op.Storage:
                return Cells.Of(shape, node.Tag is Symbol { IsAdjoint: true } ? 0 : double.NaN);
            case Op.Filled:
                var storage = ArrayOf(node.Array, frame);
                foreach (var effect in node.Args.Skip(1)) Perform(effect, frame);
                return storage;
            default:
                var result = Cells.Of(shape, double.NaN);
                Call(node.Op, node.Operands, result, ShapeOf(node.Body, frame), frame);
                return result;
        }
    }

    private int[] ShapeOf(Node array, Frame frame) => [.. Integers(array.Shape, frame).Select(size => Math.Max(0, size))];

    private IEnumerable<double> Elements(Node map, int[] shape, int axis, Frame frame) => axis == shape.Length
        ? [Number(map.Body, frame)]
        : Enumerable.Range(0, shape[axis])
            .SelectMany(index => Elements(map, shape, axis + 1, new Frame(frame, map.Bound[axis]) { Index = index }));

    private void Call(Op kernel, Node[] operands, Cells result, int[] size, Frame frame)
    {
        double[][] values = [.. operands.Select(operand => ArrayOf(operand, frame).Values.ToArray())];
        var computed = Kernels.Apply(kernel, values, size[0], size[1], result.Values.Count);
        for (var place = 0; place < computed.Length; place++) result[place] = Round(computed[place]);
        if (operands.Any(operand => operand.Varies)) Work.Add(Kernels.Operations(kernel, size[0], size[1], computed.Length));
    }

    private void Perform(Node effect, Frame frame)
    {
        switch (effect.Op)
        {
            case Op.Routine:
                Run(effect, frame);
                break;
            case Op.Filled:
                ArrayOf(effect, frame);
                break;
            case Op.Each:
                foreach (var step in Steps(effect, frame, frame))
                {
                    foreach (var inner in effect.Statements) Perform(inner, step);
                }

                break;
            case Op.Store or Op.Assign:
                Write(effect, Number(effect.Body, frame), frame);
                break;
            case Op.AddTo:
                var amount = Number(effect.Body, frame);
                Write(effect, Round(Read(ArrayOf(effect.Array, frame), effect, frame) + amount), frame);
                Work.Count(effect);
                break;
            case Op.Accumulate:
                var (term, totals) = (Number(effect.Body, frame), frame.Binding(effect.Variable).Buffers!);
                totals[effect.Variable] = Cells.Of([], Round((totals.GetValueOrDefault(effect.Variable)?[0] ?? 0) + term));
                Work.Count(effect);
                break;
            case Op.Require:
                if (Number(effect.Args[0], frame) == 0) throw new InvalidDataException(((Complaint)effect.Tag!).Format);
                break;
            case Op.Call:
                Call((Op)effect.Tag!, effect.Args[..^3], ArrayOf(effect.Args[^3], frame), Integers(effect.Args[^2..], frame), frame);
                break;
            case Op.AddRows:
                var (row, vector) = RowAndVector(effect, frame);
                var weight = Number(new TiledProduct<Node>(effect.Args).Weight, frame);
                for (var k = 0; k < row.Count; k++) vector[k] += row[k] * weight;
                break;
            default:
                throw new InvalidOperationException($"{effect.Op} is no effect.");
        }
    }

    private double RowProduct(Node node, Frame frame)
    {
        var (row, vector) = RowAndVector(node, frame);
        return row.Select((entry, k) => entry * vector[k]).Sum();
    }

    private (ArraySegment<double> Row, Cells Vector) RowAndVector(Node node, Frame frame)
    {
        var product = new TiledProduct<Node>(node.Args);
        var columns = Integer(product.Columns, frame);
        Work.Add(2 * columns);
        var row = ArrayOf(product.Matrix, frame).Values.Slice(Integer(product.Row, frame) * columns, columns);
        return (row, ArrayOf(product.Vector, frame));
    }

    private double Read(Cells array, Node access, Frame frame) => PlaceOf(array, access, frame) is int place ? array[place] : 0;

    private void Write(Node access, double value, Frame frame)
    {
        var array = ArrayOf(access.Array, frame);
        if (PlaceOf(array, access, frame) is int place) array[place] = value;
    }

    private int? PlaceOf(Cells array, Node access, Frame frame)
    {
        var place = array.PlaceOf(Integers(access.Indices, frame));
        if (place is null && access.IsInRange) Assert.Fail($"{access} is marked as in range, but is not.");
        return place;
    }
}
