using CsCheck;

namespace Rfsd.Generators.Tests;

public class RandomRoutineTests
{
    [Fact]
    public void Every_stage_keeps_the_density_and_its_slopes() => Property.Batches(Gen.Int.Uniform, 100, seeds =>
    {
        var agreement = new Agreement();
        Assert.All(seeds, seed =>
        {
            var model = RandomRoutine.Model(seed);
            agreement.OfGraphs(model, model.RandomPoint(new Random(seed)));
        });
        agreement.AssertMostSlopesWereCompared();
    });

    [Fact]
    public void Generated_code_agrees_with_the_interpreter_at_every_width() => Property.Batches(Gen.Int.Uniform, 12, seeds =>
    {
        var models = Array.ConvertAll(seeds, RandomRoutine.Model);
        Assert.Contains(models, model => model.Source("M").Contains("ScoreBlockPart"));
        Assert.All(StagedModel.Compile(models), (code, k) => Agreement.OfCode(models[k], code, new Random(seeds[k])));
    });
}
