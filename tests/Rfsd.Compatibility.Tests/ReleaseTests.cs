using System.Diagnostics;
using System.Globalization;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rfsd.Compatibility.Tests;

/// <summary>
/// What was written, compiled and stored with version 0.1 (commit 1e6b8f3) still works. That version built Released.dll
/// from the sources beside it, and wrote results.json, commands.json and scores.csv. None of them is ever made again.
/// </summary>
public sealed class ReleaseTests : IDisposable
{
    private static readonly string Release = Path.Combine(Repository.Root, "tests/Rfsd.Compatibility.Tests/Release-0.1");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rfsd-release");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Its_source_gives_the_same_numbers() => AssertAsRecorded(Released.Calls.Results());

    [Fact]
    public void An_assembly_that_it_compiled_gives_the_same_numbers()
    {
        var assembly = new AssemblyLoadContext("released").LoadFromAssemblyPath(Path.Combine(Release, "Released.dll"));
        Assert.Equal(new Version(0, 1, 0, 0), assembly.GetReferencedAssemblies().Single(name => name.Name == "Rfsd.Runtime").Version);
        AssertAsRecorded((Dictionary<string, double[]>)assembly.GetType("Rfsd.Released.Calls")!.GetMethod("Results")!.Invoke(null, null)!);
    }

    [Fact]
    public void Its_command_lines_give_the_same_exit_codes_and_fields_and_its_scores_are_read_and_written_alike()
    {
        foreach (var file in Directory.GetFiles(Release)) File.Copy(file, Path.Combine(folder.FullName, Path.GetFileName(file)));

        // The line that writes the scores comes last, so that the others read the old file.
        var commands = JsonNode.Parse(File.ReadAllText(Path.Combine(Release, "commands.json")))!.AsArray().Reverse().ToList();
        Assert.StartsWith("score", (string)commands[^1]!["line"]!);
        foreach (var command in commands)
        {
            var line = (string)command!["line"]!;
            var (exitCode, output) = Run(line);
            Assert.Equal((line, (int)command["exit"]!), (line, exitCode));
            if (command["output"] is { } recorded) AssertSameFields(recorded, JsonNode.Parse(output), line, isExact: line.Contains("-ksd"));
        }

        var old = File.ReadAllLines(Path.Combine(Release, "scores.csv"));
        var now = File.ReadAllLines(Path.Combine(folder.FullName, "scores.csv"));
        Assert.Equal((old.Length, old[0]), (now.Length, now[0]));
        Assert.All(Numbers(old).Zip(Numbers(now)), pair => AssertClose(pair.First, pair.Second, "scores.csv"));

        static IEnumerable<double> Numbers(string[] lines) =>
            lines.Skip(1).SelectMany(row => row.Split(',')).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
    }

    private static void AssertAsRecorded(Dictionary<string, double[]> results)
    {
        var recorded = JsonSerializer.Deserialize<Dictionary<string, double[]>>(File.ReadAllText(Path.Combine(Release, "results.json")))!;
        Assert.Equal(recorded.Select(entry => (entry.Key, entry.Value.Length)), results.Select(entry => (entry.Key, entry.Value.Length)));
        foreach (var (name, numbers) in recorded)
            Assert.All(numbers.Zip(results[name]), pair => AssertClose(pair.First, pair.Second, name));
    }

    // Fields may be added. Numbers that rest on random locations or signs may move, and so may the findings.
    private static void AssertSameFields(JsonNode? old, JsonNode? now, string place, bool isExact)
    {
        Assert.Equal((place, old?.GetValueKind()), (place, now?.GetValueKind()));
        if (old is JsonObject fields)
        {
            foreach (var (name, value) in fields)
            {
                Assert.True(now!.AsObject().ContainsKey(name), $"{place} lacks {name}.");
                AssertSameFields(value, now[name], $"{place}: {name}", isExact);
                if (name is "verdict" or "best" or "bestIndex" or "rank" or "file" or "draws" or "chains" or "level" or "output")
                    Assert.True(JsonNode.DeepEquals(value, now[name]), $"{place}: {name} was {value}, and is {now[name]}.");
                if (isExact && name is "value" or "logValue") AssertClose((double)value!, (double)now[name]!, place);
            }
        }

        if (old is not JsonArray { Count: > 0 } items) return;
        Assert.NotEmpty(now!.AsArray());
        foreach (var (first, second) in items.Zip(now.AsArray())) AssertSameFields(first, second, place, isExact);
    }

    private static void AssertClose(double old, double now, string place) =>
        Assert.True(Math.Abs(old - now) <= 1e-10 * (1 + Math.Abs(old)), $"{place}: {old} became {now}.");

    private (int ExitCode, string Output) Run(string line)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Rfsd.Cli.dll"), .. line.Split(' ')])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["RFSD_CACHE"] = Path.Combine(folder.FullName, "cache") },
        };
        using var process = Process.Start(start)!;
        _ = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }
}
