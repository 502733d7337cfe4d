using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Rfsd.Generators.Diagnostics;

/// <summary>Lets a stage recurse along a long chain. When the stack runs low, the work goes on with a new one.</summary>
internal static class DeepCall
{
    private const int StackBytes = 16 << 20;

    public static T Run<T>(Func<T> work) => HasRoom() ? work() : OnNewStack(work);

    public static void Run(Action work) => Run(() =>
    {
        work();
        return true;
    });

    private static bool HasRoom()
    {
        // .NET Standard 2.0 has no way to ask without an exception.
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
    }

    private static T OnNewStack<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        Thread thread = new(Continue, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Continue()
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
