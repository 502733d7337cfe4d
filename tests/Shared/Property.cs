using System.Globalization;
using CsCheck;

namespace Rfsd.Tests;

internal static class Property
{
    /// <summary>RFSD_PROPERTY_ROUNDS=50 gives a long run. Each round has cases of its own.</summary>
    private static int Rounds => int.Parse(Environment.GetEnvironmentVariable("RFSD_PROPERTY_ROUNDS") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>CsCheck seeds only its first iteration, so each round is one iteration over a whole batch of cases.</summary>
    public static void Batches<T>(Gen<T> gen, int count, Action<T[]> assert)
    {
        for (var round = 0; round < Rounds; round++)
            gen.Array[count].Sample(
                assert, seed: new PCG(1, (ulong)round + 2026).ToString(), iter: 1, threads: 1, print: _ => $"round {round}");
    }

    public static void ForAll<T>(Gen<T> gen, int count, Action<T> assert) => Batches(gen, count, batch => Array.ForEach(batch, assert));

    /// <summary>Texts with a few characters or words inserted, removed, repeated or swapped.</summary>
    public static Gen<string> Mutations(string[] texts, string[] words) =>
        Gen.Select(Gen.OneOf(texts), Gen.Select(Gen.Int[0, 4], Gen.Int[0, 9999], Gen.Int[0, 9999], Gen.OneOf(words)).Array[1, 3],
            (text, edits) => edits.Aggregate(text, (current, edit) =>
            {
                var at = edit.Item2 % (current.Length + 1);
                var length = Math.Min(1 + edit.Item3 % 6, current.Length - at);
                return edit.Item1 switch
                {
                    0 => current.Remove(at, length),
                    1 => current.Insert(at, edit.Item4),
                    2 => current.Remove(at, length).Insert(at, edit.Item4),
                    3 => current.Insert(edit.Item3 % (current.Length + 1), current.Substring(at, length)),
                    _ => ReplaceWord(current, edit.Item2, edit.Item3),
                };
            }));

    // Swapping whole words keeps most texts well formed, and so reaches the later stages.
    private static string ReplaceWord(string text, int target, int source)
    {
        var found = System.Text.RegularExpressions.Regex.Matches(text, @"\w+");
        if (found.Count == 0) return text;
        var old = found[target % found.Count];
        return text.Remove(old.Index, old.Length).Insert(old.Index, found[source % found.Count].Value);
    }
}
