using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Rfsd.Cli.Files;
using Rfsd.Generators.Stan;

namespace Rfsd.Cli.Models;

/// <summary>Gives the generator a Stan program as a project would.</summary>
internal static class StanFiles
{
    public const string WithoutModel =
        "Any Stan model can be tested without its program: sample with diagnostic_file=diagnostic.csv, and run 'rfsd test diagnostic.csv'.";

    public static bool IsStan(string path) => path.EndsWith(".stan", StringComparison.OrdinalIgnoreCase);

    /// <summary>The program with all that it includes.</summary>
    public static ProgramText Read(string path, Encoding? legacy)
    {
        SourceFile Open(string file) => new(file, InputFile.ReadAllText(file, Limits.ModelFileBytes, legacy));
        return ProgramText.Load(Open(path), included => File.Exists(included) ? Open(included) : null);
    }

    /// <summary>The C# that declares the model, for a file that stands beside the program.</summary>
    public static string ClassFor(string path) =>
        $"[StanModel({SymbolDisplay.FormatLiteral(Path.GetFileName(path), quote: true)})] public partial class Model;";

    public static IEnumerable<AdditionalText> AsAdditional(ProgramText? program) => program?.Files.Select(file => new Additional(file)) ?? [];

    private sealed class Additional(SourceFile file) : AdditionalText
    {
        public override string Path => file.Path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(file.Text);
    }
}
