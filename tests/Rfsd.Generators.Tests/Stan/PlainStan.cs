using Rfsd.Generators.Stan;

namespace Rfsd.Generators.Tests;

/// <summary>
/// What a Stan program means at one point: its statements, run one by one on numbers.
/// It shares the parser with the front end, and nothing else. Parameters have no constraints.
/// </summary>
internal sealed partial class PlainStan(StanProgram program)
{
    private Dictionary<Local, PlainValue> values = [];
    private PlainValue? returned;
    private Dual target = 0;
    private double[] rounding = [];

    /// <summary>Whether rounding could change the result by much, as it can at a comparison that is nearly a tie.</summary>
    public bool IsFragile { get; private set; }

    /// <summary>The log density, or null where Stan would throw.</summary>
    public Dual? Density(IReadOnlyDictionary<string, Cells> data, double[] point)
    {
        rounding = [.. point.Select(_ => 0.0), 1];
        try
        {
            foreach (var datum in program.Data)
                Bind(datum, place => Given(data[datum.Local.Name][place], datum.Type!.Type.HoldsInts));
            RunAll(program.TransformedData);
            var used = 0;
            foreach (var parameter in program.Parameters) Bind(parameter, _ => Dual.Coordinate(point, used++));
            RunAll([.. program.TransformedParameters, .. program.Model]);
            return target;
        }
        catch (PlainFailureException)
        {
            return null;
        }
    }

    // A real has a slope in one more coordinate, which shows how far a loop on data alone magnifies its rounding.
    private Dual Given(double value, bool isInteger) => new(value, isInteger ? [] : rounding);

    private void Bind(DeclareStmt declaration, Func<int, Dual> element)
    {
        int[] shape = [.. declaration.Type!.Sizes.Select(size => Evaluate(size).Integer)];
        if (shape.Any(size => size < 0)) throw new PlainFailureException("A size is negative.");
        Dual[] items = [.. Enumerable.Range(0, Cells.CountOf(shape)).Select(element)];
        values[declaration.Local] = new PlainValue(declaration.Type.Type, shape, items);
    }

    private Jumps RunAll(IEnumerable<Stmt> statements) =>
        statements.Select(Run).FirstOrDefault(jump => jump != Jumps.None);

    private Jumps Run(Stmt statement)
    {
        switch (statement)
        {
            case BlockStmt block:
                return RunAll(block.Statements);
            case IfStmt branch:
                return Run(Holds(branch.Condition) ? branch.Then : branch.Else);
            case ForStmt loop:
                var (index, last) = (Evaluate(loop.First).Integer, Evaluate(loop.Last).Integer);
                return Repeat(loop.Body, () => (values[loop.Index] = PlainValue.Of(index++)).Integer <= last);
            case WhileStmt loop:
                return Repeat(loop.Body, () => Holds(loop.Condition));
            case JumpStmt jump:
                returned = jump.Value is null ? null : Evaluate(jump.Value);
                return jump.Jump;
            case DeclareStmt { Type: null } item:
                values[item.Local] = Evaluate(item.Value!);
                break;
            case DeclareStmt declaration:
                Bind(declaration, _ => double.NaN);
                if (declaration.Value is { } value) Assign(declaration.Local, [], Evaluate(value));
                break;
            case AssignStmt assignment:
                Assign(assignment.Local, assignment.Indexings, Evaluate(assignment.Value));
                break;
            case TargetStmt addition:
                var terms = Evaluate(addition.Value).Items;
                target += Dual.Sum(terms);
                break;
            case CallStmt call:
                Evaluate(call.Call);
                break;
            case RejectStmt:
                throw new PlainFailureException("The program rejects.");
            default:
                throw new NotSupportedException(statement.GetType().Name);
        }

        return Jumps.None;
    }

    private Jumps Repeat(Stmt body, Func<bool> goesOn)
    {
        for (var steps = 0; goesOn(); steps++)
        {
            if (steps > 1000) throw new NotSupportedException("A loop does not end.");
            var jump = Run(body);
            if (jump == Jumps.Return) return jump;
            if (jump == Jumps.Break) break;
        }

        return Jumps.None;
    }

    private void Assign(Local local, IReadOnlyList<IndexExpr> indexings, PlainValue value)
    {
        var places = indexings.Aggregate(values[local].Places(), Pick);
        value.RequireShape(places.Shape);
        Dual[] items = [.. values[local].Items];
        foreach (var (place, item) in places.Items.Zip(value.Items)) items[(int)place.Value] = item;
        values[local] = values[local] with { Items = items };
    }

    private PlainValue CallOwn(StanFunction function, PlainValue[] arguments)
    {
        var callers = values;
        values = function.Formals.Zip(arguments)
            .ToDictionary(pair => pair.First.Local, pair => pair.Second with { Type = pair.First.Type });
        RunAll(function.Body.Statements);
        values = callers;
        return function.Result.Kind == Kind.Void ? PlainValue.Of(0) : returned! with { Type = function.Result };
    }
}
