using Rfsd.Cli.Tables;

namespace Rfsd.Cli.Draws;

/// <summary>Compares a file's lp__ with the model's log density. They should differ by a constant, up to the file's rounding.</summary>
internal static class LogDensityCheck
{
    private const int MostRows = 200, LeastRows = 8, MostEvaluations = 10_000;

    /// <summary>A warning, or null if the two agree or cannot be compared.</summary>
    /// <param name="model">The model.</param>
    /// <param name="layout">Its constraints, if they are known.</param>
    /// <param name="file">The draws.</param>
    public static string? Warning(ILogDensity model, ParameterLayout? layout, DrawFile file)
    {
        Table table = file.Table;
        int column = table.Header.LogDensityColumn,
            count = Math.Min(file.Count, Math.Clamp(MostEvaluations / file.Columns.Length, LeastRows, MostRows));
        if (column < 0) return null;

        // Stan's lp__ depends on the length that a unit vector had before it was normalised, which no column holds.
        if (layout?.Uses("unit_vector") == true) return null;

        // A value that is constant by construction was not rounded, and to move it would leave the support.
        ValueRole[] roles = [.. layout?.Roles() ?? file.Columns.Select(_ => ValueRole.Distinct)];
        int[] rounded = [.. Enumerable.Range(0, roles.Length).Where(k => roles[k] != ValueRole.Constant)];
        int[] rows = [.. Enumerable.Range(0, count).Select(k => table.Skipped + (int)((long)k * file.Count / count))
            .Where(row => file.Columns.Append(column).All(c => double.IsFinite(table[row, c])))];

        // Stan writes zeros where it has no log density.
        if (rows.All(row => table[row, column] == 0)) return null;
        Rounding own = Rounding.Of(rows.Select(row => table[row, column]));
        Rounding[] roundings = [.. file.Columns.Select(c => Rounding.Of(rows.Select(row => table[row, c])))];
        List<(double Gap, double Slack)> gaps = [];
        foreach (int row in rows)
        {
            double[] values = [.. file.Columns.Select(c => table[row, c])];
            double ours = LogDensity(model, values), theirs = table[row, column];
            double slack = own.At(theirs) + 1e-9 * (1 + Math.Abs(ours))
                + rounded.Sum(k => Sensitivity(model, values, k, roundings[k], ours));
            if (double.IsFinite(slack)) gaps.Add((theirs - ours, 2 * slack));
        }

        if (gaps.Count < 3 || gaps.Max(gap => gap.Gap - gap.Slack) <= gaps.Min(gap => gap.Gap + gap.Slack)) return null;
        return $"{file.Path}: lp__ differs from the model's log density by more than a constant (the difference varies by "
            + $"{gaps.Max(gap => gap.Gap) - gaps.Min(gap => gap.Gap):g3}). This is not the model or the data that was sampled.";
    }

    // How far rounding one value can move the log density. NaN near the edge of the support, where it cannot be bounded.
    private static double Sensitivity(ILogDensity model, double[] values, int k, Rounding rounding, double logDensity)
    {
        double value = values[k], step = rounding.At(value);
        values[k] = value + step;
        double up = LogDensity(model, values);
        values[k] = value - step;
        double down = LogDensity(model, values);
        values[k] = value;
        return Math.Max(Math.Abs(up - logDensity), Math.Abs(down - logDensity));
    }

    private static double LogDensity(ILogDensity model, double[] values)
    {
        double[] point = new double[model.Dimension];
        try
        {
            model.Unconstrain(values, point);
            return model.LogDensity(point);
        }
        catch (ArgumentException)
        {
            return double.NaN;
        }
    }
}
