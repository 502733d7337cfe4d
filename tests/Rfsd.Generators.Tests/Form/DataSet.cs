using System.Collections.Concurrent;
using Rfsd.Generators.Binding;
using Rfsd.Generators.Discovery;

namespace Rfsd.Generators.Tests;

/// <summary>The parameters of a model's constructor, as C# declares them, and their values.</summary>
internal sealed record DataSet(string Declaration, params object[] Arguments)
{
    private static readonly ConcurrentDictionary<string, DataMember[]> Found = [];

    public DataMember[] Members => Found.GetOrAdd(Declaration, declaration =>
    {
        var compilation = Build.Compile($"record Holder({declaration});");
        return [.. DataFinder.Find(compilation.GetTypeByMetadataName("Holder")!, "", compilation)];
    });

    public Dictionary<string, Cells> ByName() => Declaration.Split(", ", StringSplitOptions.RemoveEmptyEntries)
        .Zip(Arguments).ToDictionary(member => member.First.Split(' ')[^1], member => Cells.OfData(member.Second));
}
