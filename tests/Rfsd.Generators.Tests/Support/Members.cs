using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Rfsd.Generators.Binding;
using Rfsd.Generators.Discovery;
using Rfsd.Generators.Emit;

namespace Rfsd.Generators.Tests;

/// <summary>Finds and copies the data of a class named M, with no model between the test and the copy.</summary>
internal static class Members
{
    public const string Usings = """
        using System.Collections.Generic;
        using System.Collections.Immutable;
        using System.Linq;
        using System.Numerics.Tensors;
        using MathNet.Numerics.LinearAlgebra;

        """;

    private const string Kernel = """
        namespace Rfsd.CompilerServices.Generated { record Kernel(params object[] Arguments); }
        """;

    public static CSharpCompilation Compile(string source) => Build.Compile(Usings + source)
        .AddReferences(MetadataReference.CreateFromFile(typeof(System.Numerics.Tensors.Tensor).Assembly.Location));

    public static Dictionary<string, DataMember> Find(string source, string text = "")
    {
        var compilation = Compile(source);
        return DataFinder.Find(compilation.GetTypeByMetadataName("M")!, text, compilation).ToDictionary(m => m.Name);
    }

    /// <summary>The kernel's arguments. A name such as "t:3" gives a tensor its rank.</summary>
    public static object[] Copy(string source, params string[] names)
    {
        var found = Find(source, string.Join(' ', names));
        var writer = new DataWriter([.. names.Select(name => name.Split(':') is [var tensor, var rank]
            ? found[tensor] with { Rank = rank[0] - '0' }
            : found[name])]);
        var code = new CodeWriter().Open("partial class M");
        writer.WriteFields(code);
        writer.WriteFactory(code, "public Rfsd.CompilerServices.Generated.Kernel Create()");
        var entry = "public static class Entry { public static object Run() => new M().Create().Arguments; }";
        return (object[])Run(Compile($"{source}\n{code.Close()}\n{Kernel}\n{entry}"));
    }

    /// <summary>Runs the generator, and then Entry.Run. Fails on any warning.</summary>
    public static object Run(Compilation compilation)
    {
        Build.NewDriver().RunGeneratorsAndUpdateCompilation(compilation, out var output, out var problems);
        using var image = new MemoryStream();
        var shown = problems.Concat(output.Emit(image).Diagnostics)
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.True(shown.Count == 0, string.Join('\n', shown));
        image.Position = 0;
        var run = new AssemblyLoadContext(null).LoadFromStream(image).GetType("Entry")!.GetMethod("Run")!;
        return run.CreateDelegate<Func<object>>()();
    }
}
