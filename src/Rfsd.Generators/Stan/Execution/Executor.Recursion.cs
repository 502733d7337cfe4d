using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Stan;

// A recursive function becomes a loop over a stack of frames. Each step evaluates the body for the top frame, with the
// results that its own calls have returned so far. It then makes the next call that is reached, or returns.
// The stack moves with the data alone, so a call is made wherever any lane might need it.
internal sealed partial class Executor
{
    private const int SpareFrames = 100;
    private const int MostFrames = 10_000;

    private Term CallRecursive(Invocation call, TextRange range, Term[] arguments)
    {
        Recursion recursion = new(call, range, arguments);
        Stacked? results = null;
        Sequence sequence = Draft(NotesOn(call.Path, -1), draft => results = WriteFrames(recursion, draft));
        Node routine = Finish(sequence);
        return results?.Read([graph.Zero, graph.Zero], routine) ?? Void;
    }

    private Term CallAgain(CallStack stack, TextRange range, Term[] arguments)
    {
        if (checks.Depth != stack.LoopDepth) throw Unsupported(range, "A recursive call from inside a loop is");
        stack.Calls.Add(new SelfCall(Path, arguments));
        return stack.Result(stack.Calls.Count - 1);
    }

    /// <summary>Writes the routine, and returns the results of each frame's calls. Frame 0 makes the first call.</summary>
    private Stacked? WriteFrames(Recursion recursion, Sequence sequence)
    {
        RoutineDraft draft = sequence.Draft;
        StanFunction function = recursion.Call.Function!;
        Node expected = graph.Call(Op.Min, Measure(recursion.Arguments, 1), graph.Constant(MostFrames));
        Node height = graph.Add(expected, graph.Constant(SpareFrames));
        Stacked NewStack(string name, StanType type, params Node[] leading)
        {
            Node[] room = [.. Enumerable.Repeat(FromOne(Measure(recursion.Arguments, type.Rank)), type.Rank)];
            Node sizes = draft.Declare(name + "Sizes", 1, [.. leading, graph.Constant(type.Rank)]);
            return new Stacked(graph, draft, type, draft.Declare(name, 1, [.. leading, .. room]), sizes);
        }

        Frames frames = new(
            draft.DeclareNumber("top", 0),
            draft.Declare("callsMade", 0, [height]),
            draft.Declare("isWanted", 0, [height]),
            recursion.Changing.ToDictionary(
                k => k, k => NewStack(function.Formals[k].Local.Name, recursion.Arguments[k].Type, height)),
            function.Result.Kind == Kind.Void
                ? null
                : NewStack("returned", function.Result, height, graph.Constant(recursion.Calls)));
        Push(frames, new SelfCall(here.Around, recursion.Arguments), 0, recursion, sequence);
        draft.Set(frames.Top, graph.Indicator(terms.Possible(here.Around)));
        draft.While(graph.Less(graph.Zero, draft.Get(frames.Top)), () => WriteStep(frames, recursion, sequence));
        return frames.Results;
    }

    private void WriteStep(Frames frames, Recursion recursion, Sequence sequence)
    {
        RoutineDraft draft = sequence.Draft;
        Node top = terms.Whole(draft.Get(frames.Top));
        Node isWanted = graph.IsNonZero(graph.Read(frames.IsWanted, top));
        Term InFrame(Term first, int k) => recursion.Changing.Contains(k) ? frames.Arguments[k].Read([top]) : first;
        Term[] arguments = [.. recursion.Arguments.Select(InFrame)];
        CallStack stack = new(place => frames.Results?.Read([top, graph.Constant(place)]) ?? Void, checks.Depth);
        here.Around = graph.True;
        SetReach(graph.True);
        Term result = Exact(Expand(recursion.Call with { Stack = stack }, recursion.Range, arguments));
        Node added = graph.Select(isWanted, here.Added, graph.Zero);
        here.Added = graph.Zero;
        List<Node> bodyChecks = checks.Take();
        if (recursion.Learn(stack.Calls, arguments)) draft.IsOutdated = true;
        Node isFull = graph.LessOrEqual(frames.CallsMade.Shape[0], FromOne(top));
        RequireNoEndlessTree(stack.Calls, isFull, recursion.Range);
        Settle(sequence);

        Node next = draft.DeclareNumber("nextCall", 0);
        draft.Set(next, graph.Select(isFull, graph.Constant(-1), NextCall(stack.Calls, graph.Read(frames.CallsMade, top))));
        for (int place = 0; place < stack.Calls.Count; place++)
        {
            SelfCall call = stack.Calls[place] with { Reach = graph.And(isWanted, stack.Calls[place].Reach) };
            Node isNext = graph.Equal(draft.Get(next), graph.Constant(place));
            draft.If(isNext, () => Push(frames, call, place, recursion, sequence));
        }

        Node returns = graph.Less(draft.Get(next), graph.Zero);
        draft.If(returns, () =>
        {
            Node callsAgain = stack.Calls.Select(call => call.Reach).Aggregate(graph.False, graph.Or);
            Node isCutShort = graph.And(isFull, graph.And(isWanted, callsAgain));
            Require(graph.Not(isCutShort), Rules.Unsupported, recursion.Range,
                $"{Source(recursion.Range)} calls itself more than {{0}} deep, which is not supported", top);
            Settle(sequence);
            draft.Check(bodyChecks);
            here.Added = added;
            Node caller = graph.Subtract(top, graph.One);
            Node place = terms.Whole(graph.Subtract(graph.Read(frames.CallsMade, caller), graph.One));
            if (frames.Results is { } results) WriteToFrame(results, [caller, place], result, recursion, sequence);
            Settle(sequence);
        });
        draft.Set(frames.Top, graph.Add(top, graph.Select(returns, graph.Constant(-1), graph.One)));
    }

    /// <summary>The place of the first call that is still to be made and may be reached, or -1.</summary>
    private Node NextCall(List<SelfCall> calls, Node made)
    {
        Node next = graph.Constant(-1);
        for (int place = calls.Count - 1; place >= 0; place--)
        {
            Node isDue = graph.And(graph.LessOrEqual(made, graph.Constant(place)), terms.Possible(calls[place].Reach));
            next = graph.Select(isDue, graph.Constant(place), next);
        }

        return next;
    }

    // Every call that any lane might make is made, so two of them in each frame would double the work at each level.
    private void RequireNoEndlessTree(List<SelfCall> calls, Node isFull, TextRange range)
    {
        const string Feature = "A function that calls itself at several places, until its parameters say to stop, is";
        Node[] possible = [.. calls.Where(call => call.Reach.Varies).Select(call => terms.Possible(call.Reach))];
        if (possible.Length < 2) return;
        if (possible.Count(condition => condition == graph.True) > 1) throw Unsupported(range, Feature);
        Node isEndless = graph.And(isFull, possible.Aggregate(graph.Or));
        checks.Require(graph.Not(isEndless), Rules.Unsupported, Blamed(range), $"{Feature} not supported");
    }

    private void Push(Frames frames, SelfCall call, int place, Recursion recursion, Sequence sequence)
    {
        RoutineDraft draft = sequence.Draft;
        Node top = terms.Whole(draft.Get(frames.Top));
        foreach (int k in frames.Arguments.Keys)
            WriteToFrame(frames.Arguments[k], [FromOne(top)], call.Arguments[k], recursion, sequence);
        draft.Assign(frames.IsWanted, [FromOne(top)], [], graph.Indicator(call.Reach));
        draft.Assign(frames.CallsMade, [FromOne(top)], [], graph.Zero);
        draft.Assign(frames.CallsMade, [top], [], graph.Constant(place + 1));
    }

    private void WriteToFrame(Stacked stack, Node[] at, Term value, Recursion recursion, Sequence sequence)
    {
        checks.Require(stack.Fits(value), Rules.Unsupported, Blamed(recursion.Range),
            $"In {Source(recursion.Range)}, an array grows larger than all the arguments of the recursion, which is not supported");
        Settle(sequence);
        stack.Write(at, value);
    }

    // Recursion nearly always counts down an integer or the size of an argument, and these bound what it builds.
    private Node Measure(Term[] arguments, int rank)
    {
        IEnumerable<Node> integers = arguments.Where(given => given is { Rank: 0, Element.Varies: false, Type.HoldsInts: true })
            .Select(given => graph.Call(Op.Min, graph.Call(Op.Abs, given.Element), graph.Constant(rank > 1 ? 30 : MostFrames)));
        IEnumerable<Node> sizes = arguments.SelectMany(given => given.Shape);
        return terms.Whole(sizes.Concat(integers).Aggregate(graph.One, (a, b) => graph.Call(Op.Max, a, b)));
    }

    private sealed record Frames(Node Top, Node CallsMade, Node IsWanted, Dictionary<int, Stacked> Arguments, Stacked? Results);

    /// <summary>The first call of a recursive function, and what the drafts of its routine have found.</summary>
    private sealed record Recursion(Invocation Call, TextRange Range, Term[] Arguments)
    {
        /// <summary>The places of the arguments that are not just passed on.</summary>
        public SortedSet<int> Changing { get; } = [];

        public int Calls { get; private set; } = 1;

        /// <summary>Notes what the calls need, and says whether any of it is new.</summary>
        public bool Learn(List<SelfCall> calls, Term[] own)
        {
            int known = Calls + Changing.Count;
            Calls = Math.Max(Calls, calls.Count);
            Changing.UnionWith(Enumerable.Range(0, own.Length).Where(k => calls.Any(call => call.Arguments[k] != own[k])));
            return Calls + Changing.Count > known;
        }
    }
}
