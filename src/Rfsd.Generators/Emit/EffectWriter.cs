using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Emit;

/// <summary>Writes an effect, or a simple statement of a routine, as C#.</summary>
internal sealed class EffectWriter(ExpressionWriter expressions, MethodVariables variables)
{
    public IEnumerable<string> Write(Slot effect)
    {
        Node node = effect.Node;
        Slot[] args = effect.Args;
        return node.Op switch
        {
            Op.Require => Require(effect),
            Op.Declare when args.Length > 1 => [$"{Read(args[1])}.CopyTo({Read(args[0])});"],
            Op.Declare => node.StartsAtZero && Read(args[0]).Type != "double[]" ? [$"{Read(args[0])}.Clear();"] : [],
            Op.Store when node.Array.Op == Op.State => [Assign(effect, Read(args[2]).Text)],
            Op.Store => [$"{Place(effect)} = {Read(args[2])};"],
            Op.Assign => [Assign(effect, Read(args[2]).Text)],
            Op.Push => [$"{variables.Scratch()}.Push<{ElementType(node)}>({Read(args[0])});"],
            Op.Pop => [Assign(effect, $"{variables.Scratch()}.Pop<{ElementType(node)}>()")],
            Op.AddTo when node.IsInRange => [expressions.AddInto(Place(effect), args[2])],
            Op.AddTo => [$"{Read(args[0])}.AddAt({expressions.ReadInt(args[1])}, {Read(args[2])});"],
            Op.AddRows => [$"{expressions.TileElement(effect)} = {Read(new TiledProduct<Slot>(args).Weight)};"],
            _ => [Call(effect)],
        };
    }

    private static string ElementType(Node node) => node.Varies ? Code.Lanes : Code.Double;

    private Code Read(Slot slot) => expressions.Read(slot);

    private Code Place(Slot effect) => new($"{Read(effect.Args[0])}[{expressions.ReadInt(effect.Args[1])}]", Code.Lanes);

    private string Assign(Slot effect, string value) => effect.Node.IsInRange
        ? $"{Place(effect)} = {value};"
        : $"Speculative.SetAt<{ElementType(effect.Node)}>({Read(effect.Args[0])}, {expressions.ReadInt(effect.Args[1])}, {value});";

    private string[] Require(Slot effect)
    {
        Complaint complaint = (Complaint)effect.Node.Tag!;
        string values = string.Concat(effect.Args.Skip(1).Select(value => $", {Read(value)}"));
        return
        [
            $"if (!{Read(effect.Args[0]).Within(Precedence.Primary)})",
            $"    throw ModelData.Invalid({MethodWriter.Quote(complaint.Member)}, {MethodWriter.Quote(complaint.Format)}{values});",
        ];
    }

    private string Call(Slot effect)
    {
        string arguments = string.Join(", ", effect.Args.Select(arg => arg.Node.IsArray ? Read(arg) : expressions.ReadInt(arg)));
        return effect.Node.Varies
            ? $"LinearAlgebra.{effect.Node.Callee}<T>({arguments}, {variables.Scratch()});"
            : $"LinearAlgebra.{effect.Node.Callee}({arguments});";
    }
}
