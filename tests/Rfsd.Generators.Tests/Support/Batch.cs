namespace Rfsd.Generators.Tests;

/// <summary>Models that share their data and one compilation, found by their text.</summary>
internal sealed class Batch(IEnumerable<string> texts, string data)
{
    private readonly List<string> all = [.. texts.Distinct()];
    private Build? build;

    public ILogDensity Create(string text, params object?[] arguments)
    {
        lock (all)
        {
            build ??= new Build(string.Concat(all.Select((model, k) => Build.Declare(model, data, $"M{k}"))));
            build.Load("RFSD101", "RFSD102");
        }

        return build.Create($"M{all.IndexOf(text)}", arguments);
    }
}
