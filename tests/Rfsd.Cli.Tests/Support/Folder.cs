using System.Text.Json;
using Rfsd.Cli.Commands;
using Rfsd.Cli.Output;

namespace Rfsd.Cli.Tests;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;
}

/// <summary>A temporary folder in which the tool is run.</summary>
internal sealed class Folder : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("rfsd-tests");

    public string this[string name] => Path.Combine(root.FullName, name);

    public IEnumerable<string> Names => root.GetFiles().Select(file => file.Name).Order();

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Runs a command line, in which a word with a letter before its extension names a file here.</summary>
    public Outcome Run(string line)
    {
        using StringWriter output = new(), error = new();
        string[] args = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Contains('.') && char.IsLetter(word[0]) ? this[word] : word)];
        var code = Task.Run(() => Tool.RunAsync(args, new Terminal(output, error, IsInteractive: false))).GetAwaiter().GetResult();
        return new Outcome(code, output.ToString(), error.ToString().Replace(this[""] + Path.DirectorySeparatorChar, ""));
    }

    public void Dispose() => root.Delete(recursive: true);
}
