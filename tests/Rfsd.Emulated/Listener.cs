using Xunit.Abstractions;

namespace Rfsd.Emulated;

/// <summary>Takes xunit's messages, and gives it default options.</summary>
internal sealed class Listener : Xunit.LongLivedMarshalByRefObject, IMessageSink, ITestFrameworkDiscoveryOptions,
    ITestFrameworkExecutionOptions
{
    private const TaskCreationOptions Later = TaskCreationOptions.RunContinuationsAsynchronously;

    private readonly List<ITestCase> cases = [];

    public TaskCompletionSource<List<ITestCase>> Found { get; } = new(Later);

    public TaskCompletionSource<ITestAssemblyFinished> Finished { get; } = new(Later);

    public bool OnMessage(IMessageSinkMessage message)
    {
        if (message is ITestCaseDiscoveryMessage discovery) cases.Add(discovery.TestCase);
        if (message is IDiscoveryCompleteMessage) Found.SetResult(cases);
        if (message is ITestFailed failed) Console.WriteLine($"FAILED {failed.Test.DisplayName}\n{failed.Messages[0]}");
        if (message is ITestAssemblyFinished finished) Finished.SetResult(finished);
        return true;
    }

    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value)
    {
    }
}
