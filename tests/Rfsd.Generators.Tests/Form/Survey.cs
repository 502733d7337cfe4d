namespace Rfsd.Generators.Tests;

/// <summary>Data of any length: responses y and z, events e at times t, predictors X, and groups g below J.</summary>
internal static class Survey
{
    private const int Groups = 4;
    private const int Predictors = 6;

    public static DataSet Of(int rows)
    {
        var (random, x) = (new Random(rows), new double[rows, Predictors]);
        T[] Draw<T>(Func<int, T> next) => [.. Enumerable.Range(0, rows).Select(next)];
        for (var place = 0; place < x.Length; place++) x[place / Predictors, place % Predictors] = random.NextDouble() - 0.5;
        return new DataSet(
            "int n, int J, double[] y, int[] z, int[] e, double[] t, int[] g, double[,] X",
            rows,
            Groups,
            Draw(_ => 2 * random.NextDouble() - 1),
            Draw(_ => random.Next(2)),
            Draw(i => i % 3 == 0 ? 0 : 1),
            Draw(i => i + random.NextDouble()),
            Draw(_ => random.Next(Groups)),
            x);
    }
}
