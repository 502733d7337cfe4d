namespace Rfsd.Models.Examples;

/// <summary>One of the paper's experiments.</summary>
internal interface IExperiment
{
    static IExperiment[] All => [new EfficiencyExperiment(), new TimingExperiment(), new StepSizeExperiment(), new PowerExperiment()];

    string Name { get; }

    string Description { get; }

    /// <summary>The repetitions at each setting, by default.</summary>
    int Rounds { get; }

    /// <summary>Runs it, calling <paramref name="advance"/> with each share of the work as it is done.</summary>
    Outcome Run(int seed, int rounds, Action<double> advance);
}
