using Microsoft.CodeAnalysis.CSharp;
using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>Writes the steps of one method as statements.</summary>
internal sealed class MethodWriter
{
    public const string Attribute = "[MethodImpl(Hot)]";

    private readonly string method;
    private readonly NameScope fields;
    private readonly MethodVariables variables;
    private CodeWriter code = new();

    public MethodWriter(string method, NameScope fields, IReadOnlyDictionary<Symbol, Code> members, string pointType)
    {
        (this.method, this.fields) = (method, fields);
        variables = new MethodVariables(IsConstructor ? fields : new NameScope(fields), pointType);
        Expressions = new ExpressionWriter(variables.Resolve, members, trustRanges: !IsConstructor);
    }

    public ExpressionWriter Expressions { get; }

    /// <summary>The methods that the parts became.</summary>
    public CodeWriter Parts { get; } = new();

    /// <summary>The fields that the steps assign.</summary>
    public List<Code> Fields { get; } = [];

    private bool IsConstructor => method == "Kernel";

    public CodeWriter Write(IEnumerable<Step> steps)
    {
        CodeWriter outer = code, body = code = new CodeWriter();
        foreach (Step step in steps) Write(step);
        code = outer;
        return body;
    }

    private void Write(Step step)
    {
        switch (step)
        {
            case Compute { Slot: { Node.IsEffect: true } effect }:
                WriteEffect(effect);
                break;
            case Compute { Slot: Slot slot }:
                Declare(slot, slot.Node.IsArray ? Allocate(slot) : Expressions.Define(slot));
                if (slot.Node is { Op: Op.Slice, Symbol.IsAdjoint: true }) code.Line($"{slot.Reference}.Clear();");
                Save(slot);
                break;
            case Accumulate { Total: Slot total, Term: Slot term }:
                Code place = Expressions.Read(total);
                code.Line(total.Node.Op == Op.Sum
                    ? Expressions.AddInto(place, term)
                    : $"{place} = {(total.Node.Varies ? "LaneMath.Max<T>" : "Math.Max")}({place}, {Expressions.Read(term)});");
                break;
            case Loop loop:
                WriteLoop(loop);
                break;
            case Part part:
                WritePart(part);
                break;
        }
    }

    private void Declare(Slot slot, Code value)
    {
        if (slot.IsOnlySaved)
        {
            code.Line($"{variables.SavedPlace(slot)} = {value};");
            return;
        }

        slot.Reference = new Code(variables.Names.Take(NodeNames.Describe(slot.Node)), value.Type);
        if (slot.IsField) Fields.Add(slot.Reference);
        code.Line($"{(slot.IsField ? "" : value.Type + " ")}{slot.Reference} = {value};");
    }

    private void Save(Slot slot)
    {
        if (slot is { SavedAt: not null, IsOnlySaved: false }) code.Line($"{variables.SavedPlace(slot)} = {slot.Reference};");
    }

    private Code Allocate(Slot array)
    {
        Symbol symbol = array.Node.Symbol;
        Code first = array.Node.Op == Op.Table ? Expressions.ReadInt(array.Args[0]) : Expressions.Read(array.Args[0]);
        return array.Node.Op switch
        {
            Op.Slice => Code.Call($"{first}.Slice", first.Type, Expressions.ReadInt(array.Args[1]), Expressions.ReadInt(array.Args[2])),
            Op.Whitener => new Code($"ModelData.Whitener({first}, {Quote(array.Node.Args[0].Symbol.Name)})", "double[]"),
            _ when symbol.Varies => Code.Call(symbol.IsAdjoint ? "scratch.Zeros<T>" : "scratch.Take<T>", "Span<T>", first),
            _ => new Code($"new double[{first}]", "double[]"),
        };
    }

    private void WriteEffect(Slot effect)
    {
        Slot[] args = effect.Args;
        if (effect.Node.Tag is Complaint complaint)
        {
            string values = string.Concat(args.Skip(1).Select(value => $", {Expressions.Read(value)}"));
            code.Line($"if (!{Expressions.Read(args[0]).Within(Precedence.Primary)})");
            code.Line($"    throw ModelData.Invalid({Quote(complaint.Member)}, {Quote(complaint.Format)}{values});");
            return;
        }

        Code Place() => new($"{Expressions.Read(args[0])}[{Expressions.ReadInt(args[1])}]", Code.Lanes);
        code.Line(effect.Node.Op switch
        {
            Op.AddRows => $"{Expressions.TileElement(effect)} = {Expressions.Read(args[5])};",
            Op.Store => $"{Place()} = {Expressions.Read(args[2])};",
            _ when effect.Node.Value == 1 => Expressions.AddInto(Place(), args[2]),
            _ => $"{Expressions.Read(args[0])}.AddAt({Expressions.ReadInt(args[1])}, {Expressions.Read(args[2])});",
        });
    }

    private void WriteLoop(Loop loop)
    {
        code.Gap();
        foreach (Slot total in loop.Totals)
            Declare(total, new Code(total.Node.Op == Op.Sum ? "0" : "double.MinValue", total.Node.Varies ? Code.Lanes : Code.Double));

        string from = Expressions.ReadInt(loop.From).Within(Precedence.Additive),
            to = Expressions.ReadInt(loop.To).Within(Precedence.Additive);
        string? first = loop.Body.Tiled.Count > 0 ? variables.Names.Take("first") : null;
        if (first is not null)
        {
            code.Open($"for (int {first} = 0; {first} < {to}; {first} += MatrixProduct.Tile)");
            WriteTiles(loop, Op.RowProduct, first);
            (from, to) = (first, $"Math.Min({first} + MatrixProduct.Tile, {to})");
        }

        string i = variables.EnterLoop(loop.Kind.Variable);
        code.Open(loop.Kind.IsReversed ? $"for (int {i} = {to} - 1; {i} >= {from}; {i}--)" : $"for (int {i} = {from}; {i} < {to}; {i}++)");
        loop.Body.Steps.ForEach(Write);
        code.Close();
        variables.Names.LeaveLoop(i);

        if (first is not null)
        {
            WriteTiles(loop, Op.AddRows, first);
            code.Close();
        }

        foreach (Slot total in loop.Totals) Save(total);
    }

    private void WriteTiles(Loop loop, Op op, string first)
    {
        foreach (Slot[] args in loop.Body.Tiled.Where(slot => slot.Node.Op == op).Select(slot => slot.Args))
        {
            (Code vector, Code buffer) = (Expressions.Read(args[2]), Expressions.Read(args[3]));
            string tile = $"{Expressions.Read(args[0])}, {Expressions.ReadInt(args[1])}, {first}";
            code.Line(op == Op.RowProduct
                ? $"MatrixProduct.Rows<T>({tile}, {vector}, {buffer}, {variables.Scratch()});"
                : $"MatrixProduct.AddRows<T>({tile}, {buffer}, {vector}, {variables.Scratch()});");
        }
    }

    private void WritePart(Part part)
    {
        string name = fields.Take(method + "Part");
        CodeWriter body = new();
        List<Code> arguments = variables.InPart(part, () => body = Write(part.Steps));
        code.Line($"{name}<T>({string.Join(", ", arguments)});");
        Parts.Gap().Line(Attribute)
            .Line($"private void {name}<T>({string.Join(", ", arguments.Select(argument => $"{argument.Type} {argument}"))})")
            .Open("    where T : unmanaged, ILanes<T>").Append(body).Close();
    }

    public static string Quote(string? text) => text is null ? "null" : SymbolDisplay.FormatLiteral(text, quote: true);
}
