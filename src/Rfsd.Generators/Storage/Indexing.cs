using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Storage;

/// <summary>How an expression walks through the arrays that it reads.</summary>
internal static class Indexing
{
    private const int MostSearched = 200;

    /// <summary>Whether an index is fixed, or steps through an array once with a loop of fixed range.</summary>
    public static bool IsRegular(Node index) => index.IsClosed || index.Op switch
    {
        Op.Index => index.Variable.IsRectangular,
        Op.Add or Op.Subtract => index.Args.Any(arg => arg.IsClosed) && index.Args.All(IsRegular),
        Op.Product => index.Powers is [1] && IsRegular(index.Args[0]),
        Op.Negate => IsRegular(index.Args[0]),
        _ => false,
    };

    /// <summary>Whether a table of the node over these axes is no larger than an array that it reads, or saves a whole loop.</summary>
    public static bool FitsTable(Node node, IReadOnlyList<Variable> axes) =>
        axes.Count == 1 || Walk.From([node], inner => axes.All(inner.Uses)).Take(MostSearched).Any(inner => inner.Op switch
        {
            Op.Element or Op.Read => inner.Indices.Count(index => index.UsesAny(axes)) >= axes.Count,
            _ => inner.IsLoop,
        });
}
