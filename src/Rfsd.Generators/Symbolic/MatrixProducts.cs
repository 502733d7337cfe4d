using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>Finds loops that multiply a matrix of data by a vector of lanes, which the runtime does in register tiles.</summary>
internal sealed class MatrixProducts(GraphBuilder graph) : Rewriter(graph)
{
    /// <summary>The runtime's <c>MatrixProduct.Tile</c>, as the length of a buffer.</summary>
    public static readonly Symbol Tile = new("MatrixProduct.Tile", 0, varies: false) { HoldsInts = true };

    private readonly Dictionary<(Node, Variable), Node> matrices = [];

    protected override Node Map(Node node)
    {
        if (!node.Varies) return node;
        return (node.Op == Op.Sum ? AsRowProduct(node) : node.Op == Op.Each ? AsAddRows(node) : null) ?? MapArguments(node);
    }

    // sum(i, matrix[j, i] * vector[i])
    private Node? AsRowProduct(Node sum)
    {
        Variable column = sum.Variable;
        if (sum.Free is not [Variable row] || sum.Args[2].Op != Op.Product) return null;
        if (GraphBuilder.Factors(sum.Args[2]).Where(entry => entry.Factor.Varies).ToList() is not [({ Op: Op.Load } element, 1)])
            return null;
        if (element.Args[1] != Graph.Index(column) || Matrix(sum.Args[2], row, column) is not { } matrix) return null;
        return Graph.Make(Op.RowProduct, [matrix, Graph.Count(column), Rewrite(element.Args[0]), Buffer("products"), Graph.Index(row)]);
    }

    // each(j, each(i, vector[i] += matrix[j, i] * weight))
    private Node? AsAddRows(Node loop)
    {
        if (loop.Args[2] is not { Op: Op.Each, Args: [_, _, { Op: Op.AddTo } addition] } inner) return null;
        (Variable row, Variable column, Node amount) = (loop.Variable, inner.Variable, addition.Args[2]);
        List<(Node Factor, int Power)> factors = [.. GraphBuilder.Factors(amount)];
        if (addition.Args[1] != Graph.Index(column) || factors.Any(entry => entry.Factor.Varies && entry.Factor.Uses(column))) return null;
        if (Matrix(amount, row, column) is not { } matrix) return null;

        Node weight = Graph.Product(GraphBuilder.Coefficient(amount), factors.Where(entry => !entry.Factor.Uses(column)));
        return Graph.Loop(Op.Each, row,
            Graph.Make(Op.AddRows, [matrix, Graph.Count(column), addition.Args[0], Buffer("weights"), Graph.Index(row), Rewrite(weight)]));
    }

    // The factors of a term that are data and depend on the column, packed row by row.
    private Node? Matrix(Node term, Variable row, Variable column)
    {
        Node element = Graph.Product(1, GraphBuilder.Factors(term).Where(entry => !entry.Factor.Varies && entry.Factor.Uses(column)));
        Variable[] axes = [row, column];
        if (element.Free.Length != 2 || !element.Uses(row) || axes.Any(axis => axis.IsRecurrent || !axis.From.Is(0))) return null;
        if (!Tabulator.FitsTable(element)) return null;
        if (matrices.TryGetValue((element, row), out Node? known)) return known;
        string name = element.Op is Op.Element or Op.Load ? element.Symbol.Name : "matrix";
        return matrices[(element, row)] = Graph.Table(new Symbol(name + "Rows", 2, varies: false), axes, element);
    }

    private Node Buffer(string name) => Graph.Make(Op.Table, [Graph.Make(Op.Member, [], Tile)], new Symbol(name, 1, varies: true));
}
