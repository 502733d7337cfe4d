using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd.Passes;

/// <summary>Work in fixed chunks whose results are merged in order, so that the number of threads never changes a bit.</summary>
/// <param name="chunks">The number of chunks.</param>
/// <param name="resultLength">The numbers that one chunk yields.</param>
internal abstract class ChunkedWork(int chunks, int resultLength)
{
    // Waking a thread costs about as much as this.
    private const double WorthSharingSeconds = 300e-6;

    private readonly object gate = new();
    private int claimed, merged;
    private ExceptionDispatchInfo? failure;

    public void Run(Execution execution, bool isThreadSafe = true)
    {
        Worker caller = new(this, execution, Math.Min(execution.Threads(isThreadSafe), chunks) - 1);
        LaneWidth.Run(ref caller);

        // No more chunks are claimed, and those under way must end before the caller's data may change.
        int taken = Math.Min(chunks, Interlocked.Exchange(ref claimed, chunks));
        AwaitTurn(taken);
        failure?.Throw();
    }

    /// <summary>Computes a chunk into a result that starts as zeros.</summary>
    protected abstract void Compute<T>(int chunk, Span<double> result, Scratch scratch)
        where T : unmanaged, ILanes<T>;

    /// <summary>Takes the results in order, one at a time. Work whose chunks write places of their own needs none.</summary>
    protected virtual void Merge(int chunk, ReadOnlySpan<double> result)
    {
    }

    private void Work<T>(Execution execution, int helpers, Scratch scratch)
        where T : unmanaged, ILanes<T>
    {
        Span<double> result = scratch.Take<double>(resultLength);
        long started = Stopwatch.GetTimestamp();
        while (failure is null && Interlocked.Increment(ref claimed) - 1 is int chunk && chunk < chunks)
        {
            if (helpers > 0 && chunk > 0 && Stopwatch.GetElapsedTime(started).TotalSeconds * (chunks - chunk) > WorthSharingSeconds * chunk)
            {
                for (; helpers > 0; helpers--)
                    ThreadPool.QueueUserWorkItem(
                        static worker => LaneWidth.Run(ref worker), new Worker(this, execution, 0), preferLocal: false);
            }

            try
            {
                execution.Cancellation.ThrowIfCancellationRequested();
                result.Clear();
                Compute<T>(chunk, result, scratch);
                AwaitTurn(chunk);
                if (failure is null) Merge(chunk, result);
                if (failure is null) execution.Report((chunk + 1.0) / chunks);
            }
            catch (Exception error)
            {
                // In turn, so that the error reported is always that of the first bad row.
                AwaitTurn(chunk);
                failure ??= ExceptionDispatchInfo.Capture(error);
            }

            lock (gate)
            {
                merged++;
                Monitor.PulseAll(gate);
            }
        }
    }

    private void AwaitTurn(int chunk)
    {
        // Chunks take about equally long, so the wait is usually shorter than going to sleep.
        for (int spins = 0; spins < 2000 && Volatile.Read(ref merged) < chunk; spins++) Thread.SpinWait(4);
        lock (gate)
        {
            while (merged < chunk) Monitor.Wait(gate);
        }
    }

    private readonly struct Worker(ChunkedWork work, Execution execution, int helpers) : ILaneWork
    {
        public void Run<T>(Scratch scratch)
            where T : unmanaged, ILanes<T> => work.Work<T>(execution, helpers, scratch);
    }
}
