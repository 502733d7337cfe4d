using CsCheck;

namespace Rfsd.Generators.Tests;

public class RandomStanTests
{
    [Fact]
    public void The_graphs_of_random_programs_agree_with_their_plain_meaning() => Property.Batches(Gen.Int.Uniform, 100, seeds =>
    {
        var cases = Cases(seeds);
        Assert.All(cases, one => one.AssertGraphs());
        Assert.InRange(cases.Count(one => one.Compared > 0), 0.8 * seeds.Length, seeds.Length);
    });

    [Fact]
    public void The_code_of_random_programs_agrees_with_their_plain_meaning() => Property.Batches(Gen.Int.Uniform, 8, seeds =>
    {
        StanCase[] cases = [.. Cases(seeds).Where(one => one.Refusal() is null)];
        var assembly = StanBuild.OfMany([.. cases.Select(one => one.Text)]).Load();
        Assert.All(cases, (one, k) => one.AssertCode(assembly.GetType($"M{k}")!));
        Assert.InRange(cases.Count(one => one.Compared > 0), 0.5 * seeds.Length, seeds.Length);
    });

    private static StanCase[] Cases(int[] seeds) => [.. seeds.Select(StanCase.OfRandomProgram)];
}
