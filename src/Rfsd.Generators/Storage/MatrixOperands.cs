using Rfsd.Generators.Graph;
using Rfsd.Generators.Rewriting;

namespace Rfsd.Generators.Storage;

/// <summary>
/// Puts the parameters' side of a product with a matrix of data into an array of its own, however it is indexed,
/// so that the product reaches the runtime's tiles.
/// <code>sum(k in 1..K, X[i, k] * b[g[k]])  →  sum(k in 0..K - 1, X[i, k + 1] * operand[k])</code>
/// </summary>
internal sealed class MatrixOperands(GraphBuilder graph) : Rewriter(graph)
{
    /// <summary>The factors of a term that are data and depend on the column.</summary>
    public static Node DataPart(GraphBuilder graph, Node term, Variable column) =>
        graph.Product(1, GraphBuilder.Factors(term).Where(entry => !entry.Factor.Varies && entry.Factor.Uses(column)));

    /// <summary>The row of a matrix of data, if that is what the node is.</summary>
    public static Variable? RowOf(Node data, Variable column)
    {
        if (data.Free.Length != 2 || !data.Uses(column) || !data.Free.All(axis => axis.IsRectangular)) return null;
        return Indexing.FitsTable(data, data.Free) ? data.Free.First(axis => axis != column) : null;
    }

    protected override Node Map(Node node)
    {
        node = MapArguments(node);
        if (node is not { Op: Op.Sum, Varies: true, IsPinned: false, Body.Op: Op.Product }) return node;
        Variable column = node.Variable;
        Node data = DataPart(Graph, node.Body, column);
        Node vector = Graph.Product(node.Body.Value, GraphBuilder.Factors(node.Body).Where(entry => entry.Factor.Varies));
        if (RowOf(data, column) is not { } row || vector.Uses(row) || !vector.Uses(column)) return node;
        if (GraphBuilder.Factors(node.Body).Any(entry => !entry.Factor.Uses(column))) return node;

        Variable[] others = [.. vector.Free.Where(axis => axis != column)];
        if (others.Length == 0 && row.From.Is(0) && !row.IsOrdered) return WithPlainVector(column, data, vector);
        return others.Length <= 1 && others.All(axis => axis.IsRectangular) ? AsWholeProduct(row, column, others, data, vector) : node;
    }

    private Node WithPlainVector(Variable column, Node data, Node vector)
    {
        Variable k = Graph.NewVariable(column.Name, Graph.Zero, Graph.Subtract(column.To, column.From));
        Node Shifted(Node node) => Graph.Substitute(node, [column], [Graph.Add(Graph.Index(k), column.From)]);
        Node element = Shifted(vector);
        bool isPlain = element is { Op: Op.Read, Array.Rank: 1 } && element.Indices[0] == Graph.Index(k);
        return Graph.Sum(k, Graph.Multiply(Shifted(data), isPlain ? element : Graph.Stored([k], element, "operand")));
    }

    private Node AsWholeProduct(Variable row, Variable column, Variable[] others, Node data, Node vector)
    {
        Variable which = others.Length == 1 ? others[0] : Graph.NewVariable("i", Graph.Zero, Graph.One);
        Node matrix = Graph.Map([row, column], data);
        Node vectors = Graph.Map([which, column], vector);
        Node product = Graph.Array(Op.DataProduct, [vectors.Shape[0], matrix.Shape[0]], [matrix, vectors]);
        Node Offset(Variable axis) => Graph.Subtract(Graph.Index(axis), axis.From);
        return Graph.Read(product, others.Length == 1 ? Offset(which) : Graph.Zero, Offset(row));
    }
}
