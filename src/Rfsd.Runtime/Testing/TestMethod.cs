using Rfsd.Passes;
using Rfsd.Testing;

namespace Rfsd;

/// <summary>A goodness-of-fit test: <see cref="AsymptoticTest"/> or <see cref="WildBootstrapTest"/>.</summary>
public abstract record TestMethod
{
    private protected TestMethod()
    {
    }

    internal TestResult Test(Draws draws, TestOptions options, Execution execution)
    {
        options.Validate();
        Dependence dependence = Dependence.Of(draws, options.Independent, execution.Next(0.1));
        if ((dependence.Obstacle ?? Obstacle(dependence)) is not { } reason)
            return execution.Finish(Run(draws, dependence, options, execution.Rest()));

        // A bad score is an error, whatever the verdict would be.
        ScoreCheck.Run(draws, execution.Rest());
        return execution.Finish(new TestResult(dependence, options, reason));
    }

    /// <summary>Why this test cannot judge draws that another could, or null.</summary>
    private protected virtual string? Obstacle(Dependence dependence) => null;

    private protected abstract TestResult Run(Draws draws, Dependence dependence, TestOptions options, Execution execution);
}
