using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Discovery;

namespace Rfsd.Generators;

/// <summary>Implements <c>ILogDensity</c> for each class or record marked <c>[LogDensity]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LogDensityGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ModelSite> sites = context.SyntaxProvider.ForAttributeWithMetadataName(
            "Rfsd.LogDensityAttribute", static (node, _) => node is TypeDeclarationSyntax, ModelSite.Read);

        // Locations are left behind here, so moving a class within its file compiles nothing again.
        IncrementalValuesProvider<CompiledModel> models = sites
            .Select(static (site, _) => site.Declaration)
            .Where(static declaration => declaration is not null)
            .WithTrackingName("Declare")
            .Select(static (declaration, cancellation) => ModelCompiler.Compile(declaration!, cancellation))
            .WithTrackingName("Compile");
        context.RegisterSourceOutput(models, static (output, model) => output.AddSource(model.HintName, model.Source));

        IncrementalValuesProvider<(ModelSite Site, ImmutableArray<CompiledModel> Faulty)> reports =
            sites.Combine(models.Where(static model => model.Problems.Count > 0).Collect());
        context.RegisterSourceOutput(
            reports.SelectMany(static (report, _) => Locate(report.Site, report.Faulty)).WithTrackingName("Locate"),
            static (output, diagnostic) => output.ReportDiagnostic(diagnostic));
    }

    private static IEnumerable<Diagnostic> Locate(ModelSite site, ImmutableArray<CompiledModel> faulty)
    {
        if (site.Refusal is not null) return [site.Refusal];
        IEnumerable<Problem> problems =
            faulty.FirstOrDefault(model => model.FullName == site.Declaration?.FullName)?.Problems
            ?? Enumerable.Empty<Problem>();
        return problems.Select(problem => Place(problem, site.Text!));
    }

    private static Diagnostic Place(Problem problem, LiteralMap text)
    {
        ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>.Empty;
        if (problem.Replacement is not null && text.IsExact(problem.Range))
            properties = properties.Add(DiagnosticProperties.Replacement, problem.Replacement);
        return Diagnostic.Create(problem.Rule, text.Locate(problem.Range), properties, problem.Message);
    }
}
