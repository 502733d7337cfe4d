namespace Rfsd.Generators.Tests;

public class StanDataTests
{
    [Fact]
    public void A_model_comes_from_its_constructor_or_from_json()
    {
        var build = new StanBuild("data { int N; vector[N] y; } parameters { real mu; } model { y ~ normal(mu, 1); }");
        build.Create("""{ "N": 2, "y": [1, 4] }""").AssertScores([1], [3]);
        build.Construct(2, new[] { 1.0, 4 }).AssertScores([1], [3]);
    }
}
