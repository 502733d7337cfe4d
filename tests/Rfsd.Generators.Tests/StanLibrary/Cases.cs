using MathNet.Numerics.LinearAlgebra;

namespace Rfsd.Generators.Tests.StanLibrary;

/// <summary>Statements or expressions of Stan, each with a reference in C#. They share one program, whose data chooses one.</summary>
internal sealed class Cases(string functions = "") : IEnumerable<string>
{
    // Each place has a weight of its own, so a total tells of the layout too. Each overload takes one type alone.
    private const string Weighing = """
        real of_matrix(matrix M) {
          real total = 0;
          for (i in 1:rows(M)) for (j in 1:cols(M)) total += sin(i + 2.3 * j) * M[i, j];
          return total;
        }
        real of_vector(vector v) { return of_matrix(to_matrix(v)); }
        real of_row(row_vector r) { return of_vector(r'); }
        real of_reals(array[] real x) { return of_vector(to_vector(x)); }
        real of_ints(array[] int x) { return of_vector(to_vector(x)); }
        """;

    private readonly List<(string Text, Func<Point, double>? Reference)> all = [];
    private StanBuild? build;

    public string Program => $$"""
        functions { {{Weighing}} {{functions}} }
        data { int which; }
        parameters { vector[15] p; }
        transformed parameters {
          {{Point.Declarations}}
          {{string.Join('\n', all.Select((one, k) => one.Text.Contains("_jacobian") ? Chosen(one.Text, k, "jacobian") : ""))}}
        }
        model {
          {{string.Join('\n', all.Select((one, k) => one.Text.Contains("_jacobian") ? "" : Chosen(one.Text, k, "target")))}}
        }
        """;

    public TheoryData<string> Texts => [.. this];

    public static double Weigh(Matrix<double> matrix) =>
        matrix.EnumerateIndexed().Sum(entry => Math.Sin(entry.Item1 + 1 + 2.3 * (entry.Item2 + 1)) * entry.Item3);

    public static double Weigh(params IEnumerable<double> values) => values.Select((x, i) => Math.Sin(i + 3.3) * x).Sum();

    /// <summary>A case without a reference is one that has no density.</summary>
    public void Add(string text, Func<Point, double>? reference) => all.Add((text, reference));

    public ILogDensity Model(string text) => (build ??= new StanBuild(Program)).Construct(all.FindIndex(one => one.Text == text));

    /// <summary>The density matches the reference, and the score its finite differences.</summary>
    public void Check(string text)
    {
        var model = Model(text);
        if (all.Single(one => one.Text == text).Reference is not { } reference)
        {
            Assert.False(model.LogDensity(Point.Usual) > double.NegativeInfinity);
            return;
        }

        double At(double[] p) => reference(new Point(p));
        Approx.Equal(At(Point.Usual), model.LogDensity(Point.Usual), 1e-11);
        Approx.Equal(Point.Usual.Select((_, k) => Approx.Slope(At, Point.Usual, k, 2e-4)), model.ScoresAt(Point.Usual), 1e-8);
    }

    public IEnumerator<string> GetEnumerator() => all.Select(one => one.Text).GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

    private static string Chosen(string text, int place, string total) =>
        $"if (which == {place}) {{ {(text.Contains(';') ? text : $"{total} += {text};")} }}";
}
