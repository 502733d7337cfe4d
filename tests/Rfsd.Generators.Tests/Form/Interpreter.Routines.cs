using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

// Each statement has a frame of its own, since what it reads from a buffer holds for that statement alone.
internal sealed partial class Interpreter
{
    private const int MostRepeats = 10_000;

    private readonly Stack<double> tape = [];

    /// <summary>The buffers and totals that a routine leaves.</summary>
    private Dictionary<Variable, Cells> Run(Node routine, Frame frame)
    {
        var home = frame.HomeOf(routine);
        if (home.Routines.TryGetValue(routine, out var buffers)) return buffers;
        buffers = [];
        RunAll(routine, home, around => new Frame(around, routine.Bound) { Buffers = buffers });
        return home.Routines[routine] = buffers;
    }

    private void RunAll(Node holder, Frame around, Func<Frame, Frame> newMoment)
    {
        foreach (var statement in holder.Statements) RunOne(statement, around, newMoment);
    }

    private void Fill(Node statement, Frame moment)
    {
        var (buffer, source) = (ArrayOf(statement.Array, moment), ArrayOf(statement.Body, moment));
        var leading = Integers(statement.Indices, moment);
        var values = source.Values.ToArray();
        for (var flat = 0; flat < values.Length; flat++)
        {
            var at = new int[source.Shape.Length];
            for (int axis = at.Length - 1, rest = flat; axis >= 0; rest /= source.Shape[axis--]) at[axis] = rest % source.Shape[axis];
            if (buffer.PlaceOf([.. leading, .. at]) is int place) buffer[place] = values[flat];
        }
    }

    private void RunOne(Node statement, Frame around, Func<Frame, Frame> newMoment)
    {
        var moment = newMoment(around);
        switch (statement.Op)
        {
            case Op.Declare:
                var buffer = Cells.Of(ShapeOf(statement.Array, moment), statement.StartsAtZero ? 0 : double.NaN);
                if (statement.Args.Length > 1) ArrayOf(statement.Body, moment).Values.CopyTo(buffer.Values);
                moment.Buffers![statement.Array.Variable] = buffer;
                break;
            case Op.Fill:
                Fill(statement, moment);
                break;
            case Op.Push:
                tape.Push(Number(statement.Body, moment));
                break;
            case Op.Pop:
                Write(statement, tape.Pop(), moment);
                break;
            case Op.Step:
                foreach (var effect in statement.Args) Perform(effect, moment);
                break;
            case Op.For:
                var steps = Steps(statement, moment, around);
                foreach (var step in statement.IsBackwards ? steps.Reverse() : steps) RunAll(statement, step, newMoment);
                break;
            case Op.If:
                if (Number(statement.Args[0], moment) != 0) RunAll(statement, around, newMoment);
                break;
            case Op.While:
                for (var repeats = 0; Number(statement.Args[0], newMoment(around)) != 0; repeats++)
                {
                    Assert.True(repeats < MostRepeats, "A loop does not end.");
                    RunAll(statement, around, newMoment);
                }

                break;
            default:
                Perform(statement, moment);
                break;
        }
    }
}
