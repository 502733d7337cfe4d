using CsCheck;
using Rfsd.Simd;

namespace Rfsd.Generators.Tests;

public class RandomModelTests
{
    [Fact]
    public void Generated_code_agrees_with_an_interpreter_at_every_width_and_length() => Property.Batches(Gen.Int.Uniform, 60, seeds =>
    {
        var models = seeds.Select(seed => new RandomModel(seed)).ToArray();
        var build = new Build(string.Concat(models.Select((model, k) => Build.Declare(model.Text, RandomModel.Data, $"M{k}"))));
        build.Load(allowed: "RFSD101");
        var (compared, total) = (0, 0);
        foreach (var (k, reference) in models.Index())
        {
            var (model, random) = (build.Create($"M{k}", reference.Arguments), new Random(seeds[k]));
            var points = Enumerable.Range(0, random.Next(2, 40) * model.Dimension).Select(_ => 2 * random.NextDouble() - 1).ToArray();
            var single = points.Chunk(model.Dimension).SelectMany(model.ScoresAt).ToArray();
            foreach (var bits in LaneWidth.Supported)
            {
                LaneWidth.Force(bits);
                Approx.Equal(single, model.ScoresAt(points), 1e-7, $"{bits} bits: {reference.Text}");
            }

            foreach (var (row, point) in points.Chunk(model.Dimension).Take(2).Index())
            {
                var value = reference.LogDensity(point);
                Approx.Equal(value, model.LogDensity(point), 1e-9, reference.Text);
                Approx.Equal(point, model.PointOf(model.ValuesAt(point)), 1e-8, reference.Text);
                for (var d = 0; d < point.Length; d++, total++)
                {
                    // Near a kink or a jump two step sizes disagree, and the differences say nothing.
                    var (coarse, fine) =
                        (Approx.Slope(reference.LogDensity, point, d, 1e-4), Approx.Slope(reference.LogDensity, point, d, 2.3e-5));
                    if (Math.Abs(coarse - fine) > 1e-7 * Math.Max(1, Math.Abs(fine)) || Math.Abs(value) > 1e4) continue;
                    Approx.Equal(fine, single[row * point.Length + d], 2e-6, $"Coordinate {d} of {reference.Text}");
                    compared++;
                }
            }
        }

        Assert.True(compared > 0.9 * total, $"Only {compared} of {total} derivatives could be compared.");
    });
}
