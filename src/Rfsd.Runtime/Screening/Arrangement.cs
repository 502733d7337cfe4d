using Rfsd.Passes;

namespace Rfsd.Screening;

/// <summary>Draws laid out so that only neighbours within a chain depend on each other, which is what the tests assume.</summary>
/// <param name="Draws">The same distribution of draws, perhaps in another order, in other chains, or with weights.</param>
/// <param name="Notes">What was found, and what was done about it.</param>
internal sealed record Arrangement(Draws Draws, IReadOnlyList<string> Notes)
{
    public static Arrangement Of(Draws draws, bool independent)
    {
        // Copies come first, since they look like walkers. Scattered repeats come last, since interleaved Metropolis steps look like them.
        Arrangement arrangement = new(draws, []);
        Repeats? repeats = Repeats.Find(draws);
        if (repeats is { AreCopies: true })
        {
            arrangement = arrangement.Then(repeats.Merged(), repeats.Note());
            repeats = Repeats.Find(arrangement.Draws);
        }

        if (!independent && Interleaving.Walkers(arrangement.Draws.Sample) is { } walkers)
        {
            arrangement = arrangement.Then(Interleaving.Separate(arrangement.Draws, walkers), Interleaving.Note(walkers));
            repeats = repeats is null ? null : Repeats.Find(arrangement.Draws);
        }

        return repeats is null ? arrangement : arrangement.Then(repeats.Merged(), repeats.Note());
    }

    private Arrangement Then(Draws draws, string note) => new(draws, [.. Notes, note]);
}
