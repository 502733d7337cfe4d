using CsCheck;

namespace Rfsd.Generators.Tests;

public class RandomModelTests
{
    [Fact]
    public void Every_stage_agrees_with_plain_code_and_its_differences() => Property.Batches(Gen.Int.Uniform, 120, seeds =>
    {
        var agreement = new Agreement();
        Assert.All(seeds, seed => AssertGraphs(seed, agreement));
        agreement.AssertMostSlopesWereCompared();
    });

    [Fact]
    public void Generated_code_agrees_with_the_interpreter_at_every_width() => Property.Batches(Gen.Int.Uniform, 24, seeds =>
    {
        var models = Array.ConvertAll(seeds, seed => new RandomModel(seed));
        var build = new Build(string.Concat(models.Select((model, k) => Build.Declare(model.Text, model.Data.Declaration, $"M{k}"))));
        build.Load(allowed: "RFSD101");
        Assert.All(models, (model, k) => AssertCode(model.Staged(), build.Create($"M{k}", model.Data.Arguments), new Random(seeds[k])));
    });

    internal static void AssertGraphs(int seed, Agreement agreement)
    {
        var plain = new RandomModel(seed);
        var model = plain.Staged();
        var point = model.RandomPoint(new Random(seed));
        Approx.Equal(plain.LogDensity(point), model.LogDensity(point), 1e-9, plain.Text);
        Agreement.OfStages(model, point);
        agreement.OfSlopes(plain.LogDensity, point, model.Score(point), plain.Text);
    }

    internal static void AssertCode(StagedModel model, ILogDensity code, Random random)
    {
        Agreement.OfCode(model, code, random);
        var point = model.RandomPoint(random);
        Approx.Equal(point, code.PointOf(code.ValuesAt(point)), 1e-8, model.Description);
    }
}
