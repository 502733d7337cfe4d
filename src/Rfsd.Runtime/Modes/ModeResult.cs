namespace Rfsd;

/// <summary>The modes that a search found, and whether the draws share themselves among them as the model does.</summary>
public sealed class ModeResult
{
    private const int MostModesShown = 10;

    internal ModeResult(IReadOnlyList<DensityMode> modes, string? obstacle, IReadOnlyList<string> notes)
    {
        Modes = modes;
        Notes = notes;
        if (modes.Any(mode => !mode.Agrees)) Verdict = Verdict.Rejected;
        else if (obstacle is not null) (Verdict, Reason) = (Verdict.Inconclusive, $"{obstacle}.");
    }

    /// <summary>Rejected for a missed mode or a wrong share, and inconclusive if the modes could not be counted or weighed.</summary>
    public Verdict Verdict { get; }

    /// <summary>Whether the verdict is <see cref="Verdict.Consistent"/>. A search cannot prove that it has missed no mode.</summary>
    public bool Agrees => Verdict == Verdict.Consistent;

    /// <summary>Why the verdict is inconclusive, or null.</summary>
    public string? Reason { get; }

    /// <summary>The modes with a thousandth of the mass or of the draws, heaviest first. It is empty if they are too many.</summary>
    public IReadOnlyList<DensityMode> Modes { get; }

    /// <summary>What else was found, and what to do about it.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The verdict, and a line for each mode.</summary>
    public override string ToString()
    {
        string headline = Verdict switch
        {
            Verdict.Inconclusive => $"Inconclusive: {Reason}",
            Verdict.Rejected when Modes.Any(mode => !mode.Agrees && mode.Share == 0) => "Rejected: the draws miss a mode of the model.",
            Verdict.Rejected => "Rejected: the draws give the modes the wrong weights.",
            _ when Modes.Count == 1 => "Consistent: the search found one mode.",
            _ => $"Consistent: the draws weigh the {Modes.Count} modes that were found as the model does.",
        };
        List<string> lines = [headline, .. Modes.OrderBy(mode => mode.Agrees).Take(MostModesShown).Select(mode => $"  {mode}")];
        if (Modes.Count > MostModesShown) lines.Add($"  and {Modes.Count - MostModesShown} more");
        return string.Join(Environment.NewLine, [.. lines, .. Notes]);
    }
}
