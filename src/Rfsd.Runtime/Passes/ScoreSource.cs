using Rfsd.CompilerServices;
using Rfsd.Simd;

namespace Rfsd.Passes;

/// <summary>
/// Where the coordinates and the scores of draws come from: exactly one of a kernel, a model, a function and stored scores.
/// </summary>
internal sealed class ScoreSource
{
    private ILogDensity? handWritten;
    private ScoreFunction? function;
    private Sample? stored;
    private IReadOnlyList<string>? names;

    private ScoreSource(int dimension) => Dimension = dimension;

    public int Dimension { get; }

    public ModelKernel? Kernel { get; private init; }

    /// <summary>The model behind the scores, or null for a function or stored scores.</summary>
    public ILogDensity? Model { get; private init; }

    public bool IsThreadSafe => handWritten is null && function is null;

    /// <summary>Whether it can score any draw, not just those that came with it.</summary>
    public bool IsModel => stored is null;

    /// <summary>Whether a draw's values are its coordinates.</summary>
    public bool IsIdentity => handWritten is null && Kernel is not { Layout.HasConstraints: true };

    /// <summary>The width that a draw must have.</summary>
    public int Width => Kernel?.Layout.ValueCount ?? names?.Count ?? Dimension;

    public static ScoreSource Of(ILogDensity model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model is IGeneratedModel { Kernel: ModelKernel kernel }
            ? new(kernel.Dimension) { Kernel = kernel, Model = model }
            : new(model.Dimension) { handWritten = model, Model = model, names = model.ParameterNames };
    }

    public static ScoreSource Of(ScoreFunction score, int dimension) =>
        new(dimension) { function = score ?? throw new ArgumentNullException(nameof(score)) };

    public static ScoreSource Of(ScoredSample sample) => new(sample.Draws.Width) { stored = sample.Scores, names = sample.Names };

    /// <summary>The source for the given rows of its sample, in that order.</summary>
    public ScoreSource Select(int[] rows) => stored is null
        ? this
        : new(Dimension) { stored = new Sample(RowMajor.Select(stored.Values, Dimension, rows), Dimension, null, null), names = names };

    public string ValueName(int column) => Kernel?.ParameterNames[column] ?? names?[column] ?? $"x[{column}]";

    /// <summary>The column of the value that a coordinate governs, as far as that is known.</summary>
    public int ColumnOf(int coordinate) => Kernel?.Layout.ValueOf(coordinate) ?? Math.Min(coordinate, Width - 1);

    /// <summary>The columns that are neither constant by construction nor the mirror image of another, as far as that is known.</summary>
    public int[] DistinctColumns() => Kernel is null
        ? [.. Enumerable.Range(0, Width)]
        : [.. Kernel.Layout.Roles().Index().Where(value => value.Item == ValueRole.Distinct).Select(value => value.Index)];

    public string CoordinateName(int coordinate) =>
        Kernel?.Layout.CoordinateName(coordinate) ?? (Width == Dimension ? ValueName(coordinate) : $"coordinate {coordinate}");

    /// <summary>Unconstrains one draw, or says what is wrong with it.</summary>
    public string? TryUnconstrain(ReadOnlySpan<double> values, Span<double> point)
    {
        if (Kernel is not null) return Kernel.TryUnconstrain(values, point);
        if (Finite.FirstNot(values) is >= 0 and int column)
            return FormattableString.Invariant($"{ValueName(column)} is {values[column]}");
        if (handWritten is null)
        {
            values.CopyTo(point);
            return null;
        }

        try
        {
            handWritten.Unconstrain(values, point);
        }
        catch (ArgumentException error)
        {
            return error.Message.TrimEnd('.');
        }

        return Finite.FirstNot(point) is >= 0 and int coordinate ? $"{CoordinateName(coordinate)} is outside its support" : null;
    }

    /// <summary>Scores the points of consecutive rows, for a source without a kernel.</summary>
    public void ScoreRows(int firstRow, ReadOnlySpan<double> points, Span<double> scores)
    {
        scores.Clear();
        handWritten?.Score(points, scores);
        stored?.Values.AsSpan(firstRow * Dimension, scores.Length).CopyTo(scores);
        for (int at = 0; function is not null && at < points.Length; at += Dimension)
            function(points.Slice(at, Dimension), scores.Slice(at, Dimension));
    }
}
