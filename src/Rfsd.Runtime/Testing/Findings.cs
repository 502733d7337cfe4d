namespace Rfsd.Testing;

/// <summary>Picks, from all the evidence, what a reader should look at.</summary>
internal static class Findings
{
    private const int HintsShown = 3;

    public static IReadOnlyList<Evidence> Among(IReadOnlyList<Evidence> evidence, double level)
    {
        // The shape features answer to a wrong location or scale too, which are the plainer explanations.
        List<Evidence> strong = [.. evidence.Where(item => item.PValue <= level)];
        HashSet<string> explained =
            [.. strong.Where(item => item.Aspect is Aspect.Location or Aspect.Scale).Select(item => item.Parameter)];
        strong.RemoveAll(item => item.Aspect == Aspect.Shape && explained.Contains(item.Parameter));

        IEnumerable<Evidence> chosen = strong.Count > 0
            ? strong.OrderByDescending(item => Math.Abs(item.Z))
            : evidence.OrderBy(item => item.PValue).ThenByDescending(item => Math.Abs(item.Z));
        return [.. chosen.DistinctBy(Subject).Take(strong.Count > 0 ? strong.Count : HintsShown)];
    }

    // A correlation is one finding, whichever of its two parameters reports it.
    private static (Aspect, string, string?) Subject(Evidence item) =>
        item.Partner is { } partner && string.CompareOrdinal(partner, item.Parameter) < 0
        ? (item.Aspect, partner, item.Parameter)
        : (item.Aspect, item.Parameter, item.Partner);
}
