using Xunit.Sdk;

namespace Rfsd.Generators.Tests;

/// <summary>An expression of the table as two models: one of parameters, and one that takes them as data.</summary>
internal sealed class CompiledCase(ReferenceCase reference, Build build, int index)
{
    // Large enough to share the compiler's fixed costs, and small enough that a filtered run builds little.
    private const int BatchSize = 64;

    private static readonly Dictionary<string, int> Indices =
        ReferenceTable.Cases.Index().ToDictionary(pair => pair.Item.Expression, pair => pair.Index);

    private static readonly Lazy<Build>[] Batches =
    [
        .. Enumerable.Range(0, ReferenceTable.Cases.Count).Chunk(BatchSize)
            .Select(indices => new Lazy<Build>(() => Compile(indices))),
    ];

    public ReferenceCase Reference => reference;

    public static CompiledCase Of(string expression)
    {
        var index = Indices[expression];
        return new(ReferenceTable.Cases[index], BuildOf(index), index);
    }

    public ILogDensity OfParameters() => build.Create($"OfParameters{index}");

    /// <summary>A model of one parameter, whose score is the expression's value.</summary>
    public ILogDensity OfData(double[] arguments) => build.Create($"OfData{index}", [.. arguments.Cast<object>()]);

    private static Build BuildOf(int index)
    {
        try
        {
            return Batches[index / BatchSize].Value;
        }
        catch (XunitException)
        {
            // One bad expression spoils its batch. Built alone, it is named and the others are still tested.
            return CompileAlone(index);
        }
    }

    private static Build CompileAlone(int index)
    {
        try
        {
            return Compile([index]);
        }
        catch (XunitException failure)
        {
            throw new XunitException($"{ReferenceTable.Cases[index].Expression} does not compile: {failure.Message}");
        }
    }

    private static Build Compile(int[] indices)
    {
        var build = new Build(string.Concat(indices.Select(Declare)));
        build.Load("RFSD101", "RFSD102");
        return build;
    }

    private static string Declare(int index)
    {
        var (expression, names, _) = ReferenceTable.Cases[index];
        var parameters = string.Concat(names.Select(name => $"param {name}; "));
        var data = string.Join(", ", names.Select(name => $"double {name}"));
        return Build.Declare(parameters + expression, name: $"OfParameters{index}")
            + Build.Declare($"param x; x * ({expression})", data, $"OfData{index}");
    }
}
