namespace Rfsd.Generators.Graph;

/// <summary>A declared parameter.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Constraint">Its constraint as written, if it has one.</param>
/// <param name="Shape">Its sizes, none for a number.</param>
/// <param name="Coordinates">Its part of the point: one load, or a slice.</param>
/// <param name="Constrain">The effect that writes its values.</param>
/// <param name="Unconstrain">The effect that writes its coordinates, once those of earlier parameters are written.</param>
internal sealed record Parameter(
    string Name, string? Constraint, IReadOnlyList<Node> Shape, Node Coordinates, Node Constrain, Node Unconstrain);

/// <summary>The message of a check on data, with a numbered hole for each value, and the member to blame.</summary>
internal sealed record Complaint(string Format, string? Member);

/// <summary>A model once its names are resolved and its functions expanded. The density includes the log Jacobian.</summary>
internal sealed record ModelGraph(
    IReadOnlyList<Symbol> Members, IReadOnlyList<Node> Checks, IReadOnlyList<Parameter> Parameters, Node Density);
