using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Rfsd.Generators;

namespace Rfsd.CodeFixes.Tests;

public sealed class ReplacementFixTests : IDisposable
{
    private readonly AdhocWorkspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("\"param x;\\n\\tx / «»\"", "scael", "scale")]
    [InlineData("@\"param x; // \"\"quoted\"\"\r\n x / «»\"", "scael", "scale")]
    [InlineData("\"\"\"param x; x / «»\"\"\"", "scael", "scale")]
    [InlineData("\"\"\"\n    param x;\n      x / «»\n    \"\"\"", "scael", "scale")]
    [InlineData("\"param x; \" + \"x / «»\"", "scael", "scale")]
    [InlineData("\"param x; x «» 2\"", "**", "^")]
    [InlineData("\"param x; «»(x, 0, scale)\"", "normal", "normal_lpdf")]
    [InlineData("\"param x: «»; -x\"", "postive", "positive")]
    public async Task The_fix_changes_the_mistake_alone(string literal, string wrong, string right)
    {
        var document = Open(Model(literal.Replace("«»", wrong)));
        var action = Assert.Single(await Fixes(document));
        Assert.Equal($"Change to '{right}'", action.Title);

        var changed = await Apply(action, document);
        Assert.Equal(Model(literal.Replace("«»", right)), (await changed.GetTextAsync()).ToString());
        Assert.Empty(await Problems(changed));
    }

    [Fact]
    public async Task A_constant_is_fixed_in_its_own_file()
    {
        const string Texts = """static class Texts { public const string Term = "x / scael"; }""";
        var document = Open(Model("\"param x; \" + Texts.Term")).Project.AddDocument("Texts.cs", Texts);
        var changed = await Apply(Assert.Single(await Fixes(document)), document);
        Assert.Equal(Texts.Replace("scael", "scale"), (await changed.GetTextAsync()).ToString());
    }

    [Theory]
    [InlineData("\"param x; x / weight\"")]
    [InlineData("\"param x; x / sca\" + \"el\"")]
    [InlineData("\"param x; x / sc\\u0061el\"")]
    [InlineData("$\"param x; {\"x\"} / scael\"")]
    public async Task Nothing_is_offered_for_a_doubtful_name_or_place(string literal)
    {
        var document = Open(Model(literal));
        Assert.Equal("RFSD004", Assert.Single(await Problems(document)).Id);
        Assert.Empty(await Fixes(document));
    }

    private static string Model(string literal) => $"[Rfsd.LogDensity({literal})] partial record Model(double scale);";

    private static async Task<IEnumerable<Diagnostic>> Problems(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync();
        var driver = CSharpGeneratorDriver.Create(new LogDensityGenerator()).RunGenerators(compilation!);
        return driver.GetRunResult().Diagnostics.Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Info);
    }

    private static async Task<List<CodeAction>> Fixes(Document document)
    {
        var provider = new ReplacementFix();
        var problem = Assert.Single(await Problems(document));
        Assert.Contains(problem.Id, provider.FixableDiagnosticIds.ToArray());
        List<CodeAction> actions = [];
        var owner = document.Project.GetDocument(problem.Location.SourceTree)!;
        await provider.RegisterCodeFixesAsync(
            new CodeFixContext(owner, problem, (action, _) => actions.Add(action), CancellationToken.None));
        return actions;
    }

    private static async Task<Document> Apply(CodeAction action, Document document)
    {
        var operation = Assert.Single(await action.GetOperationsAsync(CancellationToken.None));
        return Assert.IsType<ApplyChangesOperation>(operation).ChangedSolution.GetDocument(document.Id)!;
    }

    private Document Open(string source) => workspace.AddProject("User", LanguageNames.CSharp)
        .AddMetadataReferences(Basic.Reference.Assemblies.Net100.References.All)
        .AddMetadataReference(MetadataReference.CreateFromFile(typeof(ILogDensity).Assembly.Location))
        .AddDocument("Model.cs", source);
}
