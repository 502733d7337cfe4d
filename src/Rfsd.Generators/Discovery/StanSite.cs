using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Emit;
using Rfsd.Generators.Stan;

namespace Rfsd.Generators.Discovery;

/// <summary>
/// One use of <c>[StanModel]</c>: a declaration whose text is the path, and the program there, or why it is refused.
/// </summary>
internal sealed record StanSite(ModelDeclaration? Declaration = null, Location? Path = null, Diagnostic? Refusal = null)
{
    public ProgramText? Program { get; init; }

    public static StanSite Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        ModelSite site = ModelSite.Read(context, cancellation);
        if (site.Declaration is not { } declaration) return new StanSite(Refusal: site.Refusal);
        INamedTypeSymbol type = (INamedTypeSymbol)context.TargetSymbol;
        Location path = site.Text!.Locate(new TextRange(0, declaration.Text.Length));
        if (Obstacle(type, cancellation) is not { } obstacle)
            return new StanSite(declaration with { Data = new([]) }, path);
        string message =
            $"'{type.Name}' {obstacle}, but a Stan program gives its class a constructor and a density of its own.";
        return new StanSite(Refusal: Diagnostic.Create(Rules.UnsupportedType, type.Locations[0], message));
    }

    /// <summary>The site with its program, from the project's additional files.</summary>
    public StanSite With(IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
    {
        if (Declaration is null) return this;
        SourceFile? Open(AdditionalText? file) =>
            file?.GetText(cancellation) is { } text ? new SourceFile(file.Path, text.ToString()) : null;
        AdditionalText? At(string path) => files.FirstOrDefault(file => FilePaths.AreSame(file.Path, path));

        string wanted = FilePaths.Normal(Declaration.Text);
        AdditionalText[] found = At(FilePaths.Beside(Path!.SourceTree!.FilePath, wanted)) is { } beside
            ? [beside]
            : [.. files.Where(file => ("/" + FilePaths.Normal(file.Path)).EndsWith("/" + wanted, StringComparison.Ordinal))
                .GroupBy(file => FilePaths.Normal(file.Path)).Select(same => same.First())];
        if (found is [AdditionalText only] && Open(only) is { } main)
            return this with { Program = ProgramText.Load(main, path => Open(At(path))) };
        string message = found.Length > 1
            ? $"Both {found[0].Path} and {found[1].Path} end in '{wanted}'. Give more of the path."
            : $"The project has no file '{wanted}' that can be read. "
                + "One outside its folder must be listed under <AdditionalFiles>.";
        return this with { Refusal = Diagnostic.Create(Rules.MissingFile, Path, message) };
    }

    /// <summary>A problem, at its line and column in the file that holds it.</summary>
    public IEnumerable<Diagnostic> Place(IEnumerable<Problem> problems)
    {
        ExpandedText? text = null;
        foreach (Problem problem in problems)
        {
            (SourceFile file, TextRange range) = (text ??= new ExpandedText(Program!)).Locate(problem.Range);
            TextSpan span = TextSpan.FromBounds(range.Start, range.End);
            Location location = Location.Create(file.Path, span, text.LinesOf(file).GetLinePositionSpan(span));
            yield return Diagnostic.Create(problem.Rule, location, problem.Message);
        }
    }

    private static string? Obstacle(INamedTypeSymbol type, CancellationToken cancellation)
    {
        IEnumerable<string?> attributes = type.GetAttributes().Select(other => other.AttributeClass?.ToDisplayString());
        if (attributes.Contains(ModelSite.Attribute)) return "has a [LogDensity] too";
        if (type.IsAbstract) return "is abstract";
        SyntaxNode[] constructors = [.. type.InstanceConstructors
            .SelectMany(constructor => constructor.DeclaringSyntaxReferences)
            .Select(reference => reference.GetSyntax(cancellation))];
        if (constructors.OfType<TypeDeclarationSyntax>().Any()) return "has a primary constructor";
        bool skipsOurs = constructors.OfType<ConstructorDeclarationSyntax>()
            .Any(constructor => !constructor.Initializer.IsKind(SyntaxKind.ThisConstructorInitializer));
        return skipsOurs ? "has a constructor that does not call this(…)" : null;
    }
}
