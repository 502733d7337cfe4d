using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>Writes a slot as a C# expression: in lanes where it depends on the parameters, in plain numbers elsewhere.</summary>
/// <param name="resolve">The variable of a slot that has one.</param>
/// <param name="members">The fields that hold the data.</param>
/// <param name="trustRanges">False in the constructor, which may read an element before it has checked the index.</param>
internal sealed class ExpressionWriter(Func<Slot, Code?> resolve, IReadOnlyDictionary<Symbol, Code> members, bool trustRanges)
{
    public Code Read(Slot slot) => resolve(slot) ?? Define(slot);

    /// <summary>An index or a size. Only here is arithmetic done in <c>int</c>, since elsewhere it could overflow.</summary>
    public Code ReadInt(Slot slot) => slot.Node.Op == Op.Constant
        ? Code.Number(Math.Max(-int.MaxValue, Math.Min(int.MaxValue, slot.Node.Value)))
        : (resolve(slot) ?? Define(slot, asInt: slot.Node.IsInt)).As(Code.Int);

    public Code Define(Slot slot, bool asInt = false)
    {
        Node node = slot.Node;
        Slot[] args = slot.Args;
        string type = node.Varies ? Code.Lanes : asInt ? Code.Int : Code.Double;
        Code Arg(int k) => asInt ? ReadInt(args[k]) : Read(args[k]);
        Code Arithmetic(string sign, Precedence precedence)
        {
            Code left = Arg(0);
            Code right = Arg(1);
            return Code.Binary(left.Type == Code.Int && right.Type == Code.Int ? left.As(type) : left, sign, right, precedence, type);
        }

        return node.Op switch
        {
            Op.Constant => Code.Number(node.Value),
            Op.Member => members[node.Symbol],
            Op.Whole => Read(args[0]).As(Code.Int),
            Op.Size or Op.RowLength or Op.Element => Data(slot),
            Op.Read => Access(Read(args[0]), args[1], node.IsInRange, type),
            Op.RowProduct => new Code(TileElement(slot), Code.Lanes),
            Op.Add when node.Varies && (Fused("Fma", args[1], args[0]) ?? Fused("Fma", args[0], args[1])) is { } fused => fused,
            Op.Subtract when node.Varies && Fused("Fnma", args[1], args[0]) is { } fused => fused,
            Op.Add => Arithmetic("+", Precedence.Additive),
            Op.Subtract => Arithmetic("-", Precedence.Additive),
            Op.Multiply => Arithmetic("*", Precedence.Multiplicative),
            Op.Divide => Arithmetic("/", Precedence.Multiplicative),
            Op.Negate => new Code("-" + Arg(0).As(type).Within(Precedence.Primary), type, Precedence.Unary),
            Op.Select when args[0].Node.Varies => Code.Call("T.Where", type, Read(args[0]), Arg(1), Arg(2)),
            Op.Select => Choose(Read(args[0]), Arg(1), Arg(2)),
            _ when node.IsCondition => Condition(slot),
            Op.Lazy => Choose(AnyLane(args[0]), Call(node, [.. args.Skip(1)], type, asInt), Code.Number(0)),
            _ => Call(node, args, type, asInt),
        };
    }

    /// <summary>The statement that adds a term to a place.</summary>
    public string AddInto(Code place, Slot term) => place.Type == Code.Lanes && IsInlineProduct(term)
        ? $"T.AddProduct(ref {place}, {Read(term.Args[0])}, {Read(term.Args[1])});"
        : term is { IsNamed: false, Node.Op: Op.Negate } ? $"{place} -= {Read(term.Args[0])};" : $"{place} += {Read(term)};";

    public string TileElement(Slot slot)
    {
        TiledProduct<Slot> product = new(slot.Args);
        return $"{Read(product.Tile)}[{Read(product.Row)} % MatrixProduct.Tile]";
    }

    // The runtime names its functions after the operations.
    private Code Call(Node node, Slot[] args, string type, bool asInt)
    {
        Op op = node.Callee;
        Operation operation = Operations.Of(op);
        string generic = args.All(arg => arg.Node.Varies) ? "" : "<T>";
        string name = node.Varies ? $"{operation.OnLanes}.{op}{generic}" : $"{operation.OnData}.{op}";
        Code[] arguments = [.. args.Select(arg => asInt ? ReadInt(arg) : Read(arg))];
        if (op is Op.Quotient or Op.Remainder && arguments.All(arg => arg.Type == Code.Int)) type = Code.Int;
        if (!node.Varies) arguments = [.. arguments.Select(arg => arg.As(type))];
        return Code.Call(name, type, Operations.HasParts(op) ? [.. arguments, Code.Number(node.Part)] : arguments);
    }

    private Code AnyLane(Slot condition) => condition.Node.Varies ? Code.Call("LaneMath.Any", Code.Bool, Read(condition)) : Read(condition);

    private static bool IsInlineProduct(Slot slot) => slot is { IsNamed: false, Node: { Op: Op.Multiply, Varies: true } };

    private Code? Fused(string method, Slot product, Slot rest) =>
        IsInlineProduct(product) ? Code.Call("T." + method, Code.Lanes, Read(product.Args[0]), Read(product.Args[1]), Read(rest)) : null;

    private Code Data(Slot slot)
    {
        Symbol symbol = slot.Node.Symbol;
        Code member = members[symbol];
        string type = symbol.HoldsInts ? Code.Int : Code.Double;
        string indices = string.Join(", ", slot.Args.Select(ReadInt));
        return (slot.Node.Op, symbol.Rank) switch
        {
            (Op.Size, 1) => new Code($"{member}.Length", Code.Int),
            (Op.Size, 2) => new Code($"{member}.{(slot.Node.Axis == 0 ? "Rows" : "Columns")}", Code.Int),
            (Op.Size, _) => Code.Call($"{member}.Size", Code.Int, Code.Number(slot.Node.Axis)),
            (Op.RowLength, _) => new Code($"{member}.{(symbol.Rank == 2 ? "RowLength" : "Length")}({indices})", Code.Int),
            (_, 1) => Access(member, slot.Args[0], slot.Node.IsInRange, type),
            _ => new Code($"{member}[{indices}]", type),
        };
    }

    private Code Access(Code array, Slot index, bool inRange, string type) =>
        new(inRange && trustRanges ? $"{array}[{ReadInt(index)}]" : $"{array}.At({ReadInt(index)})", type);

    private static Code Choose(Code condition, Code then, Code otherwise) => new(
        $"{condition.Within(Precedence.Or)} ? {then.Within(Precedence.Or)} : {otherwise}",
        then.Type == otherwise.Type ? then.Type : then.Type == Code.Lanes || otherwise.Type == Code.Lanes ? Code.Lanes : Code.Double,
        Precedence.Conditional);

    private Code Condition(Slot slot)
    {
        Node node = slot.Node;
        Slot[] args = slot.Args;
        string type = node.Varies ? Code.Lanes : Code.Bool;
        Code Compare(Slot left, string sign, Slot right) =>
            new($"{Read(left).Within(Precedence.Additive)} {sign} {Read(right).Within(Precedence.Additive)}", type, Precedence.Comparison);
        string Mask(Slot side) => side.Node.Varies ? Read(side).Within(Precedence.Unary) : $"LaneMath.Mask<T>({Read(side)})";

        return node.Op switch
        {
            Op.AnyLane => AnyLane(args[0]),
            Op.Truth => new Code(node.Value == 1 ? "true" : "false", type),
            Op.Equal => node.Varies ? Code.Call("T.Equal", type, Read(args[0]), Read(args[1])) : Compare(args[0], "==", args[1]),
            Op.Less or Op.LessOrEqual when args[0].Node.Op == Op.Constant => Compare(args[1], node.Op == Op.Less ? ">" : ">=", args[0]),
            Op.Less or Op.LessOrEqual => Compare(args[0], node.Op == Op.Less ? "<" : "<=", args[1]),
            Op.Not when args[0] is { IsNamed: false, Node: { Op: Op.Equal, Varies: false } } =>
                Compare(args[0].Args[0], "!=", args[0].Args[1]),
            Op.Not => new Code((node.Varies ? "~" : "!") + Read(args[0]).Within(Precedence.Primary), type, Precedence.Unary),
            _ when node.Varies => new Code($"{Mask(args[0])} {(node.Op == Op.And ? '&' : '|')} {Mask(args[1])}", type, Precedence.Or),
            Op.And => Code.Binary(Read(args[0]), "&&", Read(args[1]), Precedence.And, type),
            _ => Code.Binary(Read(args[0]), "||", Read(args[1]), Precedence.Or, type),
        };
    }
}
