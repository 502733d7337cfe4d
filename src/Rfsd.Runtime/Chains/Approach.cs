using MathNet.Numerics.Statistics;
using Rfsd.Densities;

namespace Rfsd.Chains;

/// <summary>
/// Brings chains from anywhere to the model's level of density. Those that lag are replaced by copies of others.
/// That is no valid transition, so it ends as soon as the chains stop climbing.
/// </summary>
internal static class Approach
{
    private const int TransitionsPerRound = 3;

    public static void Run(Ensemble ensemble, Action afterEachRound)
    {
        Cloud cloud = ensemble.Cloud;

        // Correct draws seldom lie this far below their median.
        double lag = 20 + 5 * Math.Sqrt(cloud.Dimension);

        // Hopeless starts have scores so large that they would shrink the first metric to nothing.
        double lead = ArrayStatistics.UpperQuartileInplace([.. cloud.Logs]) - ensemble.MedianLog;
        ReplaceBelow(ensemble.MedianLog - lag - 10 * lead);

        while (ensemble.Spent < ensemble.Budget / 3)
        {
            ensemble.FitMetric();
            double before = ensemble.MedianLog;
            Tally tally = new(cloud.Count);
            for (int k = 0; k < TransitionsPerRound; k++) ensemble.Step(tally, Ensemble.LeapfrogsWhileFar);
            afterEachRound();
            if (ensemble.IsLevelWith(before, tally)) break;
            ReplaceBelow(ensemble.MedianLog - lag);
        }

        ensemble.FitMetric();

        void ReplaceBelow(double floor) =>
            ensemble.Replace([.. Enumerable.Range(0, cloud.Count).Where(chain => cloud.Logs[chain] < floor)]);
    }
}
