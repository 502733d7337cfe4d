using CsCheck;

namespace Rfsd.Generators.Tests;

/// <summary>The work of a score follows from the mathematics, and not from how the model was written.</summary>
public class WorkTests
{
    private const int Rows = 32;

    // A spelling may add one operation to an element that takes four or more.
    private const double AmongSpellings = 1.25;
    private const double OverDensity = 6;

    public static TheoryData<string> Names => [.. Spellings.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Spellings_agree_in_value_and_in_work(string name)
    {
        var spellings = Spellings.ByName[name];
        var models = spellings.Bodies.Concat(spellings.Unfused).Select(body => spellings.Model(body, Rows)).ToArray();
        var point = models[0].RandomPoint(new Random(1));
        var work = Array.ConvertAll(models, model => model.WorkAt(point));
        Assert.All(models, (model, k) =>
        {
            Approx.Equal(models[0].LogDensity(point), model.LogDensity(point), 1e-11, model.Description);
            Approx.Equal(models[0].Score(point), model.Score(point), 1e-10, model.Description);
            var ratio = k < spellings.Bodies.Length ? AmongSpellings : 2;
            Assert.InRange(work[k].Score.Operations, 1, ratio * work.Min(other => other.Score.Operations));
            Assert.InRange(work[k].Score.Calls, 0, ratio * work.Min(other => other.Score.Calls));
            Assert.InRange(work[k].Score.Operations, 1, OverDensity * work[k].Density.Operations);
        });
    }

    // Terms of lower degree keep the growth below that of the highest, and a range that skips its first element lifts it a little.
    [Theory]
    [MemberData(nameof(Names))]
    public void Work_grows_with_the_data_as_the_mathematics_says(string name)
    {
        var spellings = Spellings.ByName[name];
        Assert.All(spellings.Bodies, body =>
        {
            var growth = (double)Operations(spellings.Model(body, 2 * Rows)) / Operations(spellings.Model(body, Rows));
            Assert.InRange(Math.Log2(growth), spellings.Degree - 0.75, spellings.Degree + 0.05);
        });

        static long Operations(StagedModel model) => model.WorkAt(model.RandomPoint(new Random(1))).Score.Operations;
    }

    // Each coordinate of the score has to be written, even if the density does no work with it.
    [Fact]
    public void The_score_of_a_random_model_is_a_small_multiple_of_its_density() => Property.ForAll(Gen.Int.Uniform, 100, seed =>
    {
        var model = new RandomModel(seed).Staged();
        var (density, score) = model.WorkAt(model.RandomPoint(new Random(seed)));
        Assert.True(
            score.Operations <= OverDensity * (density.Operations + model.Dimension),
            $"{score.Operations} operations against {density.Operations}: {model}");
    });
}
