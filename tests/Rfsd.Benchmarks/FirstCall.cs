using System.Diagnostics;

namespace Rfsd.Benchmarks;

/// <summary>The first and the second call in a fresh process, which a warmed-up benchmark cannot show.</summary>
internal static class FirstCall
{
    public static void Run()
    {
        var work = new Workloads();
        (string, Action)[] calls = [("GMM score", work.GmmScore), ("RBM score", work.RbmScore), ("L1 IMQ", () => work.L1Imq()),
            ("default test", () => work.DefaultTest())];
        foreach (var (name, call) in calls) Console.WriteLine($"{name}: {Time(call):f0} ms, then {Time(call):f0} ms");
    }

    private static double Time(Action call)
    {
        var start = Stopwatch.GetTimestamp();
        call();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
