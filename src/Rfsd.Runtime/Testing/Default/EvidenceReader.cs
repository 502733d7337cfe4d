using Rfsd.Passes;

namespace Rfsd.Testing;

/// <summary>Reads from the features which parameters look wrong, and how.</summary>
internal static class EvidenceReader
{
    public static IReadOnlyList<Evidence> Read(Draws draws, FeatureFamilies families, SignFlips flips)
    {
        int size = draws.Dimension;
        List<Evidence> evidence = [];
        Dictionary<FeatureFamily, double[]> sorted = families.All.ToDictionary(family => family, family => flips.Largest(family)[1..]);
        foreach (double[] nulls in sorted.Values) Array.Sort(nulls);

        // The score points back to the mode, so draws that are too high or too wide make its features negative.
        for (int d = 0; d < size; d++)
        {
            Add(d, Aspect.Location, families.Score, -families.Score.Observed(d));
            Add(d, Aspect.Scale, families.Products, -families.Products.Observed(families.ScaleFeature(d)));
            if (families.HasAllProducts && size > 1)
            {
                (int partner, double z) = Enumerable.Range(0, size).Where(other => other != d)
                    .Select(other => (other, Z: -families.Products.Observed(d * size + other))).MaxBy(entry => Math.Abs(entry.Z));
                Add(d, Aspect.Correlation, families.Products, z, draws.Source.CoordinateName(partner));
            }

            IEnumerable<int> along = Enumerable.Range(d * TestFeatures.AxisCount, TestFeatures.AxisCount);
            Add(d, Aspect.Shape, families.Axis, along.Max(feature => Math.Abs(families.Axis.Observed(feature))));
        }

        return evidence.AsReadOnly();

        void Add(int coordinate, Aspect aspect, FeatureFamily family, double z, string? partner = null)
        {
            double[] nulls = sorted[family];
            int found = Array.BinarySearch(nulls, Math.Abs(z)), below = found < 0 ? ~found : found;
            double pValue = (1.0 + nulls.Length - below) / (1 + nulls.Length);
            evidence.Add(new Evidence(draws.Source.CoordinateName(coordinate), aspect, family.AsT(z), pValue, partner));
        }
    }
}
