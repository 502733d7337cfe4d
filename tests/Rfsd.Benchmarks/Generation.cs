using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Rfsd.Generators;

namespace Rfsd.Benchmarks;

/// <summary>A whole run of the generator on one model, with nothing cached from the run before.</summary>
public class Generation
{
    private CSharpCompilation compilation = null!;

    [Params(typeof(Mixture), typeof(Garch), typeof(Autoregression))]
    public Type Model { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        var text = SymbolDisplay.FormatLiteral(Model.GetCustomAttribute<LogDensityAttribute>()!.Model, quote: true);
        compilation = CSharpCompilation.Create(
            "User", [CSharpSyntaxTree.ParseText($"[Rfsd.LogDensity({text})] partial class M(int lags, double[] y);")],
            [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(typeof(ILogDensity).Assembly.Location)]);
        if (Generate().GetRunResult() is not { Diagnostics: [], GeneratedTrees: [_] })
            throw new InvalidOperationException("The model was not generated.");
    }

    [Benchmark]
    public GeneratorDriver Generate() => CSharpGeneratorDriver.Create(new LogDensityGenerator()).RunGenerators(compilation);
}
