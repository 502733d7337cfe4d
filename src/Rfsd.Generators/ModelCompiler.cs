using Rfsd.Generators.Binding;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Emit;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Lowering;
using Rfsd.Generators.Stan;

namespace Rfsd.Generators;

internal sealed record CompiledModel(string FullName, string HintName, string Source, EquatableArray<Problem> Problems);

/// <summary>The stages from a model's text to its source file.</summary>
internal static class ModelCompiler
{
    public static CompiledModel Compile(ModelDeclaration model, CancellationToken cancellation) => Compile(
        model,
        new TextRange(0, model.Text.Length),
        (graph, problems) => ModelReader.Read(model.Text, model.Data, graph, problems),
        program => SourceWriter.Write(model, program, cancellation),
        cancellation);

    /// <summary>Compiles a Stan program, or only writes the members of its type if there is none.</summary>
    public static CompiledModel Compile(ModelDeclaration model, ProgramText? stan, CancellationToken cancellation)
    {
        StanDatum[]? data = null;
        return Compile(model, default, Read, program => SourceWriter.WriteStan(model, data, program, cancellation), cancellation);

        ModelGraph? Read(GraphBuilder graph, ProblemList problems)
        {
            if (stan is null) return null;
            ExpandedText text = new(stan);

            // The class keeps its constructor while the rest is being edited, so that its callers show no errors of their own.
            StanProgram program = StanReader.Parse(text, block =>
                data = [.. block.Select(datum => new StanDatum(datum.Local.Name, datum.Type!.Type.HoldsInts, datum.Type.Type.Rank))]);
            return StanReader.Read(program, text, graph, problems);
        }
    }

    private static CompiledModel Compile(
        ModelDeclaration model,
        TextRange whole,
        Func<GraphBuilder, ProblemList, ModelGraph?> read,
        Func<ModelProgram?, string> write,
        CancellationToken cancellation)
    {
        ProblemList problems = new();
        string? source = null;
        try
        {
            GraphBuilder graph = new(cancellation);
            if (read(graph, problems) is { } bound) source = write(ModelProgram.From(bound, graph));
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

        return new CompiledModel(model.FullName, SourceWriter.HintName(model), source ?? write(null), new(problems.All));
    }
}
