using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Rfsd.Generators.Tests;

/// <summary>Runs the generator and the compiler on Stan programs, which a project holds as additional files.</summary>
internal sealed class StanBuild
{
    private readonly Build build;

    /// <summary>One program, in model.stan, for a class named Model. It may include the other files.</summary>
    public StanBuild(string program, params (string Path, string Text)[] included)
        : this([Declare("model.stan", "Model")], [("model.stan", program), .. included])
    {
    }

    public StanBuild(string[] sources, IEnumerable<(string Path, string Text)> files) =>
        build = new Build(Build.NewDriver().AddAdditionalTexts([.. files.Select(file => FileOf(file.Path, file.Text))]), sources);

    public ImmutableArray<Diagnostic> Diagnostics => build.Diagnostics;

    public string Generated => build.Generated;

    public static string Declare(string path, string name) => $"[StanModel(\"{path}\")] public partial class {name};\n";

    public static AdditionalText FileOf(string path, string text) => new StanFile(path, text);

    /// <summary>Several programs in one compilation, which is far quicker. Their classes are M0, M1 and so on.</summary>
    public static StanBuild OfMany(IReadOnlyList<string> programs) => new(
        [string.Concat(programs.Select((_, k) => Declare($"m{k}.stan", $"M{k}")))],
        programs.Select((program, k) => ($"m{k}.stan", program)));

    public static ILogDensity Model(string program, string json = "{}") => new StanBuild(program).Create(json);

    /// <summary>Fails on any warning or error from the compiler.</summary>
    public void AssertCompiles() => build.AssertCompiles();

    /// <summary>Fails on any diagnostic, from the generator or the compiler, but those that are allowed.</summary>
    public Assembly Load(params string[] allowed) => build.Load(allowed);

    /// <summary>The model from its FromJson, given the text of the file.</summary>
    public ILogDensity Create(string json = "{}", string type = "Model")
    {
        var fromJson = TypeOf(type).GetMethod("FromJson")!.CreateDelegate<Func<string, ILogDensity>>();
        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.json");
        File.WriteAllText(path, json);
        try
        {
            return fromJson(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The model from its constructor.</summary>
    public ILogDensity Construct(params object?[] arguments) => (ILogDensity)TypeOf("Model").GetConstructors()[0]
        .Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private Type TypeOf(string name) => Load().GetType(name, throwOnError: true)!;

    private sealed class StanFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
