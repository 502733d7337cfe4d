using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Binding;

/// <summary>The values of the class's members, and which of them the model reads.</summary>
internal sealed class MemberValues(GraphBuilder graph, IReadOnlyDictionary<string, DataMember> data)
{
    private readonly Dictionary<string, Value> values = [];
    private readonly List<Symbol> used = [];

    public IReadOnlyList<Symbol> Used => used;

    public Value? Find(string name) =>
        values.TryGetValue(name, out Value? value) ? value : data.TryGetValue(name, out DataMember? member)
            ? values[name] = Read(member)
            : null;

    private Value Read(DataMember member)
    {
        Symbol symbol = new(member.Name, member.Rank, varies: false) { HoldsInts = member.HoldsInts };
        used.Add(symbol);
        if (member.Rank == 0) return new NumberValue(graph.Make(Op.Member, [], symbol), member.HoldsInts);

        Node length = graph.Make(Op.Length, [], symbol);
        if (member.Rank == 1) return new ArrayValue(member.Name, 1, graph.Zero, length, i => Element(i));

        Node columns = graph.Make(Op.Columns, [], symbol);
        bool ragged = member.Shape == DataShape.Rows;
        ArrayValue Row(Node i) =>
            new(member.Name, 1, graph.Zero, ragged ? graph.Make(Op.RowLength, [i], symbol) : columns, j => Element(i, j));
        return new ArrayValue(member.Name, 2, graph.Zero, length, Row) { RaggedColumns = ragged ? columns : null };

        NumberValue Element(params Node[] indices) => new(graph.Make(Op.Element, indices, symbol), member.HoldsInts);
    }
}
