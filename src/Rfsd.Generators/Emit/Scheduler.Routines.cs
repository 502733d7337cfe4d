using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

// A routine's statements keep their order. Each has a block of its own, since only there can the buffers be read.
internal sealed partial class Scheduler
{
    /// <summary>Schedules a routine. The arguments of its slot are its buffers and totals.</summary>
    private Slot AddRoutine(Node routine, Block block)
    {
        foreach (Node node in Hoisted(routine, block)) Ensure(node, block);
        Block body = new(block);
        foreach (Node state in routine.Args.Where(statement => statement.Op == Op.Declare).Select(statement => statement.Array))
        {
            Slot buffer = body.Buffers[state.Variable] = new Slot(state, [Use(state.Shape[0], block)], block) { IsNamed = true };
            block.Steps.Add(new Compute(buffer));
        }

        List<Slot> totals = [];
        foreach (Node accumulation in Walk.From(routine.Args, node => node.IsEffect).Where(node => node.Op == Op.Accumulate))
        {
            if (body.Buffers.ContainsKey(accumulation.Variable)) continue;
            totals.Add(new Slot(accumulation, [], block) { IsNamed = true });
            body.Buffers[accumulation.Variable] = totals[^1];
        }

        AddStatements(routine, routine, body);
        block.Steps.Add(new Group(body, routine.Varies, totals));
        return new Slot(routine, [.. routine.Bound.Select(body.Buffer)], null);
    }

    private void AddStatements(Node holder, Node routine, Block block)
    {
        Plan(block, holder.Statements.SelectMany(statement => Hoisted(statement, block)));
        foreach (Node statement in holder.Statements)
        {
            foreach (Node node in Hoisted(statement, block)) Ensure(node, block);
            Block moment = new(block, routine.Bound);
            if (statement.Op is Op.For or Op.If or Op.While) AddCompound(statement, routine, block, moment);
            else AddSimple(statement, moment);
            block.Steps.Add(new Group(moment, routine.Varies, []));
        }
    }

    private void AddSimple(Node statement, Block moment)
    {
        Node[] effects = statement.Op == Op.Step ? statement.Args : [statement];
        Plan(moment, effects);
        foreach (Node effect in effects) Use(effect, moment);
    }

    // The body lies outside the moment, so that nothing read before it is taken for granted inside.
    private void AddCompound(Node statement, Node routine, Block block, Block moment)
    {
        Node[] header = statement.Header;
        Plan(moment, header);
        Slot[] given = [.. header.Select(node => Use(node, moment))];
        Block body = statement.Op == Op.For ? new Block(block, statement.Variable) : new Block(block);
        AddStatements(statement, routine, body);
        moment.Steps.Add(statement.Op == Op.For
            ? new Loop(statement.Variable, given[0], given[1], body, routine.Varies, []) { IsBackwards = statement.IsBackwards }
            : new Branch(given[0], repeats: statement.Op == Op.While, body, routine.Varies));
    }
}
