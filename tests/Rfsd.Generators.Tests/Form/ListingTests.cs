using Rfsd.Generators.Graph;

namespace Rfsd.Generators.Tests;

public class ListingTests
{
    private readonly Sketch s = new(new GraphBuilder(default));

    [Fact]
    public void A_named_term_gets_one_line_that_shows_its_index()
    {
        var sum = s.Sum(s.N, i =>
        {
            var fit = GraphBuilder.Named(s.Graph.Add(s.A, s.Graph.Read(s.V, s.G(i))), "fit");
            return s.Graph.Subtract(s.Graph.Multiply(fit, s.Y(i)), s.Graph.Exp(fit));
        });
        Assert.Equal(
            ["density = sum(k in 0..len(y), fit(k) * y[k] - exp(fit(k)))", "where fit(k) = a + v[g[k]]"],
            Listing.Of([("density = ", sum)], 200));
    }

    [Fact]
    public void A_routine_shows_its_statements_in_order()
    {
        var x = s.Lanes("x", s.K);
        var routine = s.Routine(s.From(x, s.V), s.For(s.K, i => [s.If(s.Graph.Less(s.A, s.W(i)), s.Graph.Assign(x, [i], s.B))]));
        Assert.Equal(
            ["x[0]", "where x = routine.x", "where routine = { new x[len(w)] = v; for i in 0..len(w) { if a < w[i] { x[i] = b } } }"],
            Listing.Of([("", s.First(s.Graph.Result(routine, x)))], 200));
    }

    [Fact]
    public void A_long_line_is_cut_off() => Assert.Equal(["sin(sin( …"], Listing.Of([("", s.Sin(s.Sin(s.A)))], 8));
}
