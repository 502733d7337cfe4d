using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Symbolic;

/// <summary>Everything that a kernel computes, optimised and ready to be scheduled.</summary>
/// <param name="Members">The data that it reads.</param>
/// <param name="Checks">The requirements on the data, in the order of the text.</param>
/// <param name="Parameters">The parameters.</param>
/// <param name="Density">The log density.</param>
/// <param name="Score">The effects that write the score.</param>
/// <param name="Formulas">The score in mathematical form, for its doc comment.</param>
internal sealed record ModelProgram(
    IReadOnlyList<Symbol> Members,
    IReadOnlyList<Node> Checks,
    IReadOnlyList<Parameter> Parameters,
    Node Density,
    IReadOnlyList<Node> Score,
    IReadOnlyList<string> Formulas)
{
    private const int MostFormulas = 12, LongestFormula = 400;

    public static ModelProgram From(ModelGraph model, GraphBuilder graph)
    {
        // Tabulating first lets the derivatives of shared work be shared too.
        Node density = new Tabulator(graph, includeData: false).Rewrite(model.Density);
        Gradient gradient = new Differentiator(graph).Differentiate(density, model.Parameters);

        MatrixProducts products = new(graph);
        Lowering lowering = new(graph);
        Tabulator tabulator = new(graph, includeData: true);

        // The second lowering is for the indices of the new tables.
        Node Optimise(Node root) => lowering.Rewrite(tabulator.Rewrite(lowering.Rewrite(products.Rewrite(root))));
        return new ModelProgram(
            model.Members,
            [.. model.Checks.Select(lowering.Rewrite)],
            [.. model.Parameters.Select(parameter => parameter with
            {
                Shape = [.. parameter.Shape.Select(lowering.Rewrite)],
                Constrain = Optimise(parameter.Constrain),
                Unconstrain = Optimise(parameter.Unconstrain),
            })],
            Optimise(density),
            [.. gradient.Roots.Select(Optimise)],
            [.. model.Parameters.SelectMany((parameter, k) => Describe(parameter, gradient.Writes[k])).Take(MostFormulas)]);
    }

    private static IEnumerable<string> Describe(Parameter parameter, Node write) => write.Op == Op.Store
        ? [$"∂/∂{parameter.Coordinates.Name} = {NodePrinter.Print(write.Args[2], LongestFormula)}"]
        : write.Args.Skip(1).Select(addition => NodePrinter.Print(addition, LongestFormula));
}
