using Rfsd.Generators.Binding;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Emit;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Lowering;

namespace Rfsd.Generators;

internal sealed record CompiledModel(string FullName, string HintName, string Source, EquatableArray<Problem> Problems);

/// <summary>The stages from a model's text to its source file.</summary>
internal static class ModelCompiler
{
    public static CompiledModel Compile(ModelDeclaration model, CancellationToken cancellation)
    {
        ProblemList problems = new();
        string source = TryCompile(model, problems, cancellation) ?? SourceWriter.Write(model, null, cancellation);
        return new CompiledModel(model.FullName, SourceWriter.HintName(model), source, new(problems.All));
    }

    private static string? TryCompile(ModelDeclaration model, ProblemList problems, CancellationToken cancellation)
    {
        TextRange whole = new(0, model.Text.Length);
        try
        {
            GraphBuilder graph = new(cancellation);
            if (ModelReader.Read(model.Text, model.Data, graph, problems) is { } bound)
                return SourceWriter.Write(model, ModelProgram.From(bound, graph), cancellation);
        }
        catch (FatalProblemException fatal)
        {
            problems.Add(fatal.Problem);
        }
        catch (GraphTooLargeException)
        {
            problems.Add(Rules.TooLarge, whole, "The model or its derivative is too large. Write repeated terms as a sum over arrays.");
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            string details = error.ToString().Replace('\n', ' ');
            problems.Add(Rules.Internal, whole, $"The generator failed on this model. Please report it. {details}");
        }

        return null;
    }
}
