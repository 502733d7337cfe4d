namespace Rfsd.Generators.Tests;

/// <summary>Whatever is typed, the generator gives diagnostics of the model or code that compiles.</summary>
public class MalformedModelTests
{
    private const string Data =
        "double[] y, double[,] W, double[] b, double[] c, int K, int J, double[] alpha, int[] school, double[] mu, double[][] Sigma";

    private static readonly string[] Texts = [.. Samples.ByName.Values.Select(sample => sample.Text),
        .. DiagnosticTests.Cases.Select(entry => entry.Marked.Replace("«", "").Replace("»", ""))];

    private static readonly string[] Words =
    [
        .. "( ) [ ] , ; : ? .. ^ - ! && == < / * + 0 1 -1 1e308 1e-320 2147483647 99999999999".Split(' '),
        .. "0.5 {0} \" \\ é 😀 \0 \u2028 // x y K W pi".Split(' '),
        " param ", " let ", " in ", "sum(", "log(0)", "/0", "^64", "[0]", "[K]", "len(y)", "\n", ": simplex", "W[0]",
        "0*", "exp(", "i in 0..K,",
        .. ".* ./ % [..] [1..] [..,0] [school] [1,2] [] [[1],[2]] *W W* div( max( transpose( softmax( sort_asc( cumulative_sum(".Split(' '),
        "cholesky_decompose(", "mdivide_left(W, ", "negative_infinity()", "let f(v)[i in 0..len(v)] = v[i];", "f(", "f[i - 1]",
        .. Library.Constraints.All.Keys.Select(constraint => ": " + constraint),
    ];

    [Fact]
    public void Every_truncation_is_handled() =>
        AssertHandled([.. Samples.ByName.Values.SelectMany(
            sample => Enumerable.Range(0, sample.Text.Length + 1).Select(length => sample.Text[..length]))]);

    [Fact]
    public void Random_mutations_are_handled() => Property.Batches(Property.Mutations(Texts, Words), 1500, AssertHandled);

    private static void AssertHandled(string[] texts)
    {
        // Models with errors all get the same few members, so only the others are worth compiling.
        var members = Discovery.DataFinder.Find(Holder(out var compilation), "", compilation).ToArray();
        var accepted = texts.Distinct().Where(text =>
        {
            var model = ModelCompiler.Compile(
                new Emit.ModelDeclaration("M", "M", null, new(["partial class M"]), new([]), new(members), text), default);
            Assert.All(model.Problems, problem =>
            {
                Assert.True(problem.Rule != Diagnostics.Rules.Internal, $"{text}\n{problem.Message}");
                Assert.InRange(problem.Range.End, problem.Range.Start, text.Length);
            });
            return !model.Problems.Any(problem => problem.IsError);
        }).ToList();

        Assert.NotEmpty(accepted);
        new Build(string.Concat(accepted.Select((text, k) => Build.Declare(text, Data, $"M{k}")))).AssertCompiles();
    }

    private static Microsoft.CodeAnalysis.INamedTypeSymbol Holder(out Microsoft.CodeAnalysis.Compilation compilation) =>
        (compilation = Build.Compile($"record Holder({Data});")).GetTypeByMetadataName("Holder")!;
}
