namespace Rfsd.Cli.Output;

/// <summary>Reports progress at once, where <see cref="Progress{T}"/> would post it to another thread.</summary>
internal sealed class Reporter(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
