using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Rfsd.Generators.Tests;

public class LanguageVersionTests
{
    private const string Source = """
        [Rfsd.LogDensity("param x; normal_lpdf(x, y[0, 0, 0], 1)")]
        partial class Model { public double[,,] y { get; } = new double[1, 1, 1]; }
        """;

    [Theory]
    [InlineData(LanguageVersion.CSharp8, "RFSD031")]
    [InlineData(LanguageVersion.CSharp12, "RFSD031")]
    [InlineData(LanguageVersion.CSharp13, "")]
    public void An_older_language_gets_our_own_error_and_no_other(LanguageVersion version, string expected)
    {
        var options = new CSharpParseOptions(version);
        var compilation = Build.Compile().RemoveAllSyntaxTrees().AddSyntaxTrees(CSharpSyntaxTree.ParseText(Source, options));
        Build.NewDriver().WithUpdatedParseOptions(options).RunGeneratorsAndUpdateCompilation(compilation, out var output, out var ours);
        var errors = ours.Concat(output.GetDiagnostics()).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal(expected, string.Join(' ', errors.Select(error => error.Id)));
    }
}
