using Rfsd.Generators.Diagnostics;

namespace Rfsd.Generators.Stan;

// Stan reads the end of a range, and the items of a container, anew at each step. A ForStmt reads its range once.
internal sealed partial class StanParser
{
    private static readonly string[] Measures = ["size", "num_elements", "rows", "cols", "dims"];

    private WhileStmt ParseWhile()
    {
        Word first = words[next++];
        Expr condition = ParseCondition();
        Stmt body = ParseLoopBody();
        return new WhileStmt(Since(first), condition, body);
    }

    private Stmt ParseFor()
    {
        Word first = words[next++];
        Expect("(");
        Word name = ExpectName();
        Expect("in");
        int from = next;
        Expr start = ParseExpression();
        if (Current.Text == ":") from = next;
        Expr? last = Accept(":") ? ParseExpression() : null;
        Local[] read = [.. ValuesReadSince(from)];
        Expect(")");
        return InScope<Stmt>(() =>
        {
            Local index = Declare(name);
            index.Fixed = "the variable of a loop";
            Stmt body = ParseLoopBody();
            bool changes = read.Any(body.Effects.Assigned.Contains);
            if (changes) Array.ForEach(read, local => local.LastMention = Previous.Range.End);
            if (last is null) return OverElements(Since(first), index, start, body, changes);
            ForStmt loop = new(Since(first), index, start, last, body);
            return changes ? UpToMovingEnd(loop) : loop;
        });
    }

    private Stmt ParseLoopBody()
    {
        if (++loops > Limits.Loops) throw Error(Rules.TooDeep, Current.Range, $"Loops nest more than {Limits.Loops} deep here.");
        Stmt body = ParseStatement();
        loops--;
        return body;
    }

    /// <summary>
    /// The variables in the latest words, but for those of which only a size is taken. Sizes never change.
    /// </summary>
    private IEnumerable<Local> ValuesReadSince(int from) => Enumerable.Range(from, next - from)
        .Where(place => words[place - 1].Text != "(" || !Measures.Contains(words[place - 2].Text))
        .Where(place => visible.ContainsKey(words[place].Text))
        .Select(place => visible[words[place].Text]);

    // for (x in items) …  →  { all = elements(items); for (k in 1:size(all)) { x = all[k]; … } }
    private BlockStmt OverElements(TextRange range, Local item, Expr items, Stmt body, bool itemsChange)
    {
        TextRange at = items.Range;
        Local all = new(item.Name + "s", locals++, at) { LastMention = range.End };
        Local place = new("k", locals++, at);
        CallExpr Call(string name, Expr argument) => new(at, new Word(WordKind.Name, name, at), [argument]);
        Expr elements = Call("elements__", items);
        Expr source = itemsChange ? elements : new VariableExpr(at, all);
        DeclareStmt pick = new(at, item, null, new IndexExpr(at, source, [new VariableExpr(at, place)]));
        Expr count = Call("size", new VariableExpr(at, all));
        ForStmt loop = new(range, place, One(at), count, new BlockStmt(range, [pick, body]));
        return new BlockStmt(range, [new DeclareStmt(at, all, null, elements), loop]);
    }

    // for (i in first:last) …  →  { int k = first; while (k <= last) { i = k; k += 1; … } }
    private BlockStmt UpToMovingEnd(ForStmt loop)
    {
        TextRange at = loop.First.Range;
        Local counter = new(loop.Index.Name, locals++, at) { LastMention = loop.Range.End };
        VariableExpr count = new(at, counter);
        SizedType integer = new(at, "int", StanType.Int, [], new Dictionary<string, Expr>());
        AssignStmt advance = new(at, counter, [], new BinaryExpr(at, count, "+", One(at)));
        BlockStmt body = new(loop.Range, [new DeclareStmt(at, loop.Index, null, count), advance, loop.Body]);
        WhileStmt open = new(loop.Range, new BinaryExpr(loop.Last.Range, count, "<=", loop.Last), body);
        return new BlockStmt(loop.Range, [new DeclareStmt(at, counter, integer, loop.First), open]);
    }

    private static NumberExpr One(TextRange range) => new(range, 1, IsInteger: true);
}
