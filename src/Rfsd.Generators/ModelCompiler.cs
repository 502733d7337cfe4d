using System.Runtime.ExceptionServices;
using Rfsd.Generators.Binding;
using Rfsd.Generators.Diagnostics;
using Rfsd.Generators.Emit;
using Rfsd.Generators.Graph;
using Rfsd.Generators.Symbolic;
using Rfsd.Generators.Syntax;

namespace Rfsd.Generators;

internal sealed record CompiledModel(string FullName, string HintName, string Source, EquatableArray<Problem> Problems);

/// <summary>The stages from a model's text to its source file.</summary>
internal static class ModelCompiler
{
    /// <summary>
    /// Runs on a thread with a large stack, since the stages recurse along chains of up to <see cref="Limits.Nodes"/> nodes.
    /// </summary>
    public static CompiledModel Compile(ModelDeclaration model, CancellationToken cancellation)
    {
        ProblemList problems = new();
        string? source = null;
        ExceptionDispatchInfo? cancelled = null;
        Thread thread = new(Run, maxStackSize: (IntPtr.Size == 8 ? 512 : 64) << 20) { IsBackground = true };
        thread.Start();
        thread.Join();
        cancelled?.Throw();
        return new CompiledModel(
            model.FullName, SourceWriter.HintName(model), source ?? SourceWriter.Write(model, null), new(problems.All));

        void Run()
        {
            TextRange whole = new(0, model.Text.Length);
            try
            {
                GraphBuilder graph = new(cancellation);
                if (Binder.Bind(Parser.Parse(model.Text), model.Data, graph, problems) is { } bound)
                    source = SourceWriter.Write(model, ModelProgram.From(bound, graph));
            }
            catch (FatalProblemException fatal)
            {
                problems.Add(fatal.Problem);
            }
            catch (OperationCanceledException error)
            {
                cancelled = ExceptionDispatchInfo.Capture(error);
            }
            catch (Exception error) when (error is InsufficientExecutionStackException or GraphTooLargeException)
            {
                problems.Add(Rules.TooLarge, whole, "The model or its derivative is too large. Write repeated terms as a sum over arrays.");
            }
            catch (Exception error)
            {
                problems.Add(
                    Rules.Internal, whole, $"The generator failed on this model. Please report it. {error.ToString().Replace('\n', ' ')}");
            }
        }
    }
}
