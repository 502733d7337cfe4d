using Rfsd.Simd;

namespace Rfsd.Benchmarks;

/// <summary>The headline workloads at each vector width that the processor has.</summary>
public class Widths : Workloads
{
    public static IEnumerable<int> Supported => LaneWidth.Supported;

    [ParamsSource(nameof(Supported))]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Setup() => LaneWidth.Force(Bits);

    [GlobalCleanup]
    public static void Cleanup() => LaneWidth.Force(0);
}
