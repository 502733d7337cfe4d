using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using Rfsd.Cli.Files;
using Rfsd.Generators;
using Rfsd.Generators.Stan;
using Rules = Rfsd.Generators.Diagnostics.Rules;

namespace Rfsd.Cli.Models;

/// <summary>Compiles a model's C# or Stan file in this process, with the same generator as a build, against the running framework.</summary>
internal static class ModelFile
{
    private const int MostMessages = 20;

    // The tool never changes a model's data, so this cannot apply.
    private const string ChangeableData = "RFSD103";

    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using Rfsd;";

    /// <summary>The model's type. Errors are thrown, and lesser messages are handed on.</summary>
    public static Type Compile(
        string path, string? className, Encoding? legacy, Action<string> warn, Action<string> hint, CancellationToken cancellation)
    {
        ProgramText? stan = StanFiles.IsStan(path) ? StanFiles.Read(path, legacy) : null;
        string source = stan is null ? InputFile.ReadAllText(path, Limits.ModelFileBytes, legacy) : StanFiles.ClassFor(path);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source, path: path, encoding: Encoding.UTF8, cancellationToken: cancellation);
        bool isProgram = tree.GetCompilationUnitRoot(cancellation).Members.OfType<GlobalStatementSyntax>().Any();
        CSharpCompilationOptions options = new(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release, nullableContextOptions: NullableContextOptions.Annotations,
            concurrentBuild: false);
        Compilation compilation = CSharpCompilation.Create(
            "Model", [tree, CSharpSyntaxTree.ParseText(ImplicitUsings, cancellationToken: cancellation)], References(), options);

        CSharpGeneratorDriver.Create([new LogDensityGenerator().AsSourceGenerator()], StanFiles.AsAdditional(stan))
            .RunGeneratorsAndUpdateCompilation(compilation, out compilation, out ImmutableArray<Diagnostic> generated, cancellation);
        RequireNoErrors(generated);
        foreach (string warning in Messages(generated, DiagnosticSeverity.Warning)) warn(warning);
        foreach (string message in Messages(generated.Where(item => item.Id != ChangeableData), DiagnosticSeverity.Info)) hint(message);
        using MemoryStream image = new();
        EmitResult result = compilation.Emit(image, cancellationToken: cancellation);
        RequireNoErrors(result.Diagnostics);

        image.Position = 0;
        return Choose(new AssemblyLoadContext(path).LoadFromStream(image), path, className);
    }

    private static void RequireNoErrors(IEnumerable<Diagnostic> diagnostics)
    {
        if (Messages(diagnostics, DiagnosticSeverity.Error) is not [_, ..] errors) return;
        string advice = diagnostics.Any(item => item.Id == Rules.Unsupported.Id) ? "\n" + StanFiles.WithoutModel : "";
        throw new InputException($"The model does not compile.\n{string.Join('\n', errors)}{advice}");
    }

    // Each severity has its own limit, so that lesser messages cannot crowd out an error.
    private static string[] Messages(IEnumerable<Diagnostic> diagnostics, DiagnosticSeverity severity) =>
        [.. diagnostics.Where(item => item.Severity == severity && !item.IsSuppressed).Take(MostMessages).Select(item => item.ToString())];

    private static Type Choose(Assembly assembly, string path, string? className)
    {
        Type[] all = [.. assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(ILogDensity)) && type is { IsAbstract: false, ContainsGenericParameters: false })];
        Type[] chosen =
            [.. all.Where(type => className is null || type.Name == className || type.FullName?.Replace('+', '.') == className)];
        if (chosen.Length == 1) return chosen[0];
        throw new InputException(all.Length == 0
            ? $"{path} has no model. Mark a partial class, neither abstract nor generic, with [LogDensity]."
            : $"{path} has these models: {string.Join(", ", all.Select(type => type.FullName?.Replace('+', '.')))}. Name one with --class.");
    }

    // The runtime's own assemblies, so that the tool needs no SDK.
    private static IEnumerable<MetadataReference> References()
    {
        string framework = RuntimeEnvironment.GetRuntimeDirectory();
        IEnumerable<string> paths = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(assembly => assembly.StartsWith(framework, StringComparison.Ordinal));
        return paths.Concat([typeof(ILogDensity).Assembly.Location, typeof(MathNet.Numerics.Constants).Assembly.Location])
            .Select(assembly => MetadataReference.CreateFromFile(assembly));
    }
}
