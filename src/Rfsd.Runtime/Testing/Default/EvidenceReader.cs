using Rfsd.Passes;

namespace Rfsd.Testing;

/// <summary>Reads from the features which parameters look wrong, and how.</summary>
internal static class EvidenceReader
{
    public static IReadOnlyList<Evidence> Read(Draws draws, FeatureFamilies families, SignFlips flips, PairScreen screen)
    {
        int size = draws.Dimension;
        List<Evidence> evidence = [];
        Dictionary<FeatureFamily, double[]> sorted = families.All.Where(family => family.WithLargest)
            .ToDictionary(family => family, family => flips.Largest(family)[1..]);
        foreach (double[] nulls in sorted.Values) Array.Sort(nulls);

        for (int d = 0; d < size; d++)
        {
            Add(d, Aspect.Location, families.Score, d);
            Add(d, Aspect.Scale, families.Products, families.ScaleFeature(d));
            if (families.HasAllProducts && size > 1)
            {
                int pair = Strongest(
                    families.Products, Enumerable.Range(d * size, size).Where(feature => feature != families.ScaleFeature(d)));
                Add(d, Aspect.Correlation, families.Products, pair, pair % size);
            }
            else if (screen.Of(d) is [_, ..] screened)
            {
                int pair = Strongest(families.Pairs, screened);
                Add(d, Aspect.Correlation, families.Pairs, pair, screen.Partner(pair, d));
            }

            Add(d, Aspect.Shape, families.Axis,
                Strongest(families.Axis, Enumerable.Range(d * TestFeatures.AxisCount, TestFeatures.AxisCount)));
        }

        return evidence.AsReadOnly();

        int Strongest(FeatureFamily family, IEnumerable<int> features) =>
            features.MaxBy(feature => Math.Abs(flips.Observed(family)[feature]));

        void Add(int coordinate, Aspect aspect, FeatureFamily family, int feature, int? partner = null)
        {
            double[] nulls = sorted[family];
            double pValue = (1.0 + SignFlips.CountAtLeast(nulls, Math.Abs(flips.Observed(family)[feature]))) / (1 + nulls.Length);

            // The score points back to the mode, so draws that are too high or too wide make its features negative.
            double z = aspect == Aspect.Shape ? Math.Abs(family.TStatistic(feature)) : -family.TStatistic(feature);
            evidence.Add(new Evidence(draws.Source.CoordinateName(coordinate), aspect, z, pValue)
            {
                Partner = partner is { } other ? draws.Source.CoordinateName(other) : null,
                Basis = size > 1 ? Basis.GivenOthers : Basis.Features,
            });
        }
    }
}
