using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Rfsd.Benchmarks;

if (args is ["first-call"])
{
    FirstCall.Run();
    return;
}

// In process, so that no project has to be generated and built for each benchmark.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(8)
    .WithIterationTime(TimeInterval.FromMilliseconds(150));
var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(BenchmarkDotNet.Columns.StatisticColumn.Min);
BenchmarkSwitcher.FromAssembly(typeof(FirstCall).Assembly).Run(args, config);
