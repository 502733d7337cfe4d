using CsCheck;
using Rfsd.Simd;

namespace Rfsd.Generators.Tests;

/// <summary>No pass and no width may lose to overflow or cancellation what the front end's graph keeps.</summary>
public class ExtremeModelTests
{
    private static readonly double[] Far = [40, -40, 700, -700];

    [Fact]
    public void Generated_code_agrees_with_the_first_graph_far_out() => Property.Batches(Gen.Int.Uniform, 24, seeds =>
    {
        var models = Array.ConvertAll(seeds, seed => new RandomModel(seed, isExtreme: true).Staged());
        var compared = 0;
        Assert.All(StagedModel.Compile(models), (code, k) => compared += Compare(models[k], code, new Random(seeds[k])));
        Assert.True(compared > seeds.Length * 3, $"Only {compared} densities could be compared.");
    });

    /// <summary>Returns the number of points at which the density was well enough defined.</summary>
    internal static int Compare(StagedModel model, ILogDensity code, Random random)
    {
        double[][] points = [.. Enumerable.Range(0, 9)
            .Select(_ => Array.ConvertAll(model.RandomPoint(random), u => random.Next(4) == 0 ? Far[random.Next(Far.Length)] : u))];
        var densities = Array.ConvertAll(points, point => Settled(round => [model.At(point, round).Value(model.Densities[0].Root)])[0]);
        var scores = Array.ConvertAll(points, point => Settled(round => model.At(point, round).Score(model.Scores[0].Roots)));
        if (RefusesData(code)) return 0;
        foreach (var bits in LaneWidth.Supported)
        {
            var actual = Agreement.AtWidth(bits, code, points);
            foreach (var (row, point) in points.Index())
            {
                if (densities[row] is not double density) continue;
                var where = $"at {bits} bits and [{string.Join(", ", point)}]: {model}";
                Approx.Equal(density, actual.Densities[row], 1e-6, $"The density {where}");
                foreach (var (d, slope) in scores[row].Index().Where(entry => entry.Item is not null))
                    Approx.Equal(slope!.Value, actual.Scores[row * point.Length + d], 1e-6, $"Slope {d} {where}");
            }
        }

        return densities.Count(density => density is not null);
    }

    // Bounds that are 2 apart become equal at 1e100, and a matrix of data may overflow.
    private static bool RefusesData(ILogDensity code) =>
        Record.Exception(() => code.Dimension) is ArgumentException { ParamName: not null };

    /// <summary>The results, but null for those that are not finite or that rounding decides, such as the sine of e^700.</summary>
    private static double?[] Settled(Func<Func<double, double>?, double[]> evaluate)
    {
        double[][] others = [.. Enumerable.Range(1, 4).Select(salt => evaluate(x => Jitter(x, salt)))];
        return [.. evaluate(null).Select((x, k) =>
            double.IsFinite(x) && others.All(other => Math.Abs(other[k] - x) <= 1e-8 * Math.Max(1, Math.Abs(x))) ? x : (double?)null)];
    }

    // Indices stay exact, and equal numbers stay equal.
    private static double Jitter(double x, int salt)
    {
        if (double.IsInteger(x) && Math.Abs(x) <= int.MaxValue) return x;
        var hash = unchecked((BitConverter.DoubleToUInt64Bits(x) + (ulong)salt) * 0x9E3779B97F4A7C15);
        return x * (1 + 1e-13 * ((double)hash / ulong.MaxValue - 0.5));
    }
}
