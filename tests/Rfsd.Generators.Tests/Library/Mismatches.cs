namespace Rfsd.Generators.Tests;

/// <summary>Gathers all that is wrong with one expression, since the pattern of failures points to the cause.</summary>
internal sealed class Mismatches(ReferenceCase reference)
{
    private readonly List<(string What, string Route)> found = [];

    public void CheckValue(ReferencePoint point, double actual, string route) =>
        Check(point, "the value", point.Value, actual, route);

    public void CheckDerivatives(ReferencePoint point, double[] actual, string route)
    {
        foreach (var (k, name) in reference.Parameters.Index())
        {
            Check(point, $"d/d{name}", point.Derivatives[k], actual[k], route);
        }
    }

    public void Add(ReferencePoint point, string what, string route) =>
        found.Add(($"at ({string.Join(", ", point.Arguments)}) {what}", route));

    public void AssertNone()
    {
        var lines = found.Distinct().GroupBy(mismatch => mismatch.What, mismatch => mismatch.Route)
            .Select(routes => $"\n  {routes.Key} [{string.Join(", ", routes)}]");
        Assert.True(found.Count == 0, reference.Expression + string.Concat(lines));
    }

    private void Check(ReferencePoint point, string what, ReferenceNumber expected, double actual, string route)
    {
        if (expected.Admits(actual)) return;
        Add(point, $"{what} is {actual:G14}, not {expected.Exact:G14} within {expected.Tolerance:G2}", route);
    }
}
