using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Emit;
using Rfsd.Generators.Stan;

namespace Rfsd.Generators.Tests;

/// <summary>Compiles a program to C# without Roslyn, for tests of very many programs or very large ones.</summary>
internal static class StanCompilation
{
    private static readonly ModelDeclaration Model =
        new("Model", "Model", null, new(["partial class Model"]), new([]), new([]), "");

    public static CompiledModel Of(string program) =>
        ModelCompiler.Compile(Model, ProgramText.Load(new SourceFile("model.stan", program), _ => null), default);

    public static Problem? ErrorIn(CompiledModel model) => model.Problems.FirstOrDefault(problem => problem.IsError);

    public static void AssertValid(CompiledModel model) => new Build("public partial class Model;", model.Source).AssertCompiles();
}
