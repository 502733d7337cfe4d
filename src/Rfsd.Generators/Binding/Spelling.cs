namespace Rfsd.Generators.Binding;

/// <summary>
/// Finds the name that a mistyped one was meant to be. A wrong suggestion compiles and changes the model, so none is
/// better than a doubtful one.
/// </summary>
internal static class Spelling
{
    private const int LongestCompared = 64;
    private const int ShortestWithTwoSlips = 10;

    // A difference in letter case is nearer than a slip.
    private const int CaseCost = 1;
    private const int SlipCost = 2;

    // Each has a meaning of its own, whether or not the library has it, so one is never a slip for another.
    private static readonly HashSet<string> Meaningful = [.. """
        lpdf lpmf lupdf lupmf lcdf lccdf pdf pmf cdf ccdf icdf sf lsf qf rng
        sin cos tan cot sec csc sinh cosh tanh coth sech csch sinc sign sgn
        asin acos atan acot asec acsc asinh acosh atanh acoth asech acsch
        exp expm expit log logm logit ln lg log1p log1m sqrt sqrtm rsqrt cbrt pow erf erfc erfcx erfi
        gamma lgamma tgamma lmgamma digamma trigamma beta lbeta choose lchoose factorial lfactorial
        min max fmin fmax amin amax abs fabs mod fmod mode div dim dims fdim sum dot det len sd std var
        row rows col cols cov cor corr asc desc multiply lmultiply crossprod tcrossprod
        eta zeta theta mu nu pi phi psi chi xi
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>The one known name that is nearest by a slip of the keys, or null.</summary>
    public static string? Slip(string name, IEnumerable<string> known)
    {
        if (name.Length > LongestCompared) return null;
        string? nearest = null;
        int least = int.MaxValue;
        foreach (string candidate in known.Distinct())
        {
            if (candidate == name) return null;
            if (Cost(name, candidate) is not { } cost || cost > least) continue;
            nearest = cost < least ? candidate : null;
            least = cost;
        }

        return nearest;
    }

    private static int? Cost(string name, string candidate)
    {
        string typed = name.ToLowerInvariant();
        string meant = candidate.ToLowerInvariant();
        if (typed == meant) return CaseCost;
        if (DensityStem(meant) is { } stem && stem == (DensityStem(typed) ?? typed)) return SlipCost;

        int allowed = typed.Length >= ShortestWithTwoSlips ? 2 : 1;
        if (Math.Abs(typed.Length - meant.Length) > allowed || DifferInMeaning(typed, meant)) return null;
        int slips = Keystrokes.Slips(typed, meant);
        if (slips > allowed) return null;
        bool differInCase = Keystrokes.Slips(name, candidate) > slips;
        return slips * SlipCost + (differInCase ? CaseCost : 0);
    }

    private static string? DensityStem(string name) =>
        name.EndsWith("_lpdf", StringComparison.Ordinal) || name.EndsWith("_lpmf", StringComparison.Ordinal)
            ? name.Substring(0, name.Length - "_lpdf".Length)
            : null;

    // Digits and lone letters tell names apart on purpose, as in x1 and x2, or sigma_a and sigma_s.
    private static bool DifferInMeaning(string typed, string meant)
    {
        if (typed.Length <= 1 || !typed.Where(char.IsDigit).SequenceEqual(meant.Where(char.IsDigit))) return true;
        string[] typedWords = typed.Split('_', '.');
        string[] meantWords = meant.Split('_', '.');

        // From both ends, since the slip may have dropped an underscore.
        return typedWords.Zip(meantWords, AreRivals).Contains(true)
            || Enumerable.Reverse(typedWords).Zip(Enumerable.Reverse(meantWords), AreRivals).Contains(true);
    }

    private static bool AreRivals(string a, string b) =>
        a != b && ((a.Length == 1 && b.Length == 1) || (Meaningful.Contains(a) && Meaningful.Contains(b)));
}
