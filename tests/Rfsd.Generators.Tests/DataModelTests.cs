namespace Rfsd.Generators.Tests;

/// <summary>Each model is x times an expression in its data, so that expression is its score.</summary>
public class DataModelTests
{
    [Theory]
    [InlineData("bool a, byte b, long c, decimal d", "true, 2, 8_000_000_000, 0.5m", "a + b + c + d", 8_000_000_003.5)]
    [InlineData("List<float[]> X, IEnumerable<bool> y", "[[1], [2, 4]], [false, true]", "X[y[1], 1] + len(X[0])", 5)]
    [InlineData("Visit[] v", "[new(0.5, 2), new(4, 3)]", "dot(v.Dose, v.Count)", 13)]
    [InlineData("Visit[] v", "[new(0.5, 2), new(4, 3)]", "len(v)", 2)]
    [InlineData("(double Scale, int[] N) s", "(1.5, [1, 3])", "s.Scale * sum(s.N)", 6)]
    [InlineData("Tensor<float> t", "Tensor.Create([1f, 2])", "t[1]", 2)]
    public void New_types_are_read(string data, string arguments, string factor, double score) =>
        Assert.Equal(score, Score(data, arguments, factor));

    [Theory]
    [InlineData("List<long> g, double[] y", "[1], [3, 5]", "y[g[0]]", 5)]
    [InlineData("int[,,] A", "new[,,] { { { 1, 2 }, { 3, 4 } } }", "A[0, 1, 0] + sum(A)", 13)]
    [InlineData("double[][][] A", "[[[1], [2, 4]], []]", "A[0, 1, 1] + len(A[1]) + len(A[0, 1])", 6)]
    [InlineData("Tensor<float> t", "Tensor.Create([1f, 2, 3, 4], [2, 2])", "t[1, 0]", 3)]
    [InlineData("Tensor<int> t", "Tensor.Create([1, 2, 3, 4], [2, 1, 2])", "t[1, 0, 1]", 4)]
    public void Wide_indices_and_higher_ranks_are_read(string data, string arguments, string factor, double score) =>
        Assert.Equal(score, Score(data, arguments, factor));

    private static double Score(string data, string arguments, string factor)
    {
        var model = (ILogDensity)Members.Run(Members.Compile($$"""
            record Visit(double Dose, int Count);
            [LogDensity("param x; x * ({{factor}})")] partial class M({{data}});
            public static class Entry { public static object Run() => new M({{arguments}}); }
            """));
        return model.ScoresAt(1)[0];
    }
}
