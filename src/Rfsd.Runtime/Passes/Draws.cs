using Rfsd.CompilerServices;

namespace Rfsd.Passes;

/// <summary>A sample seen through a source of scores: rows of unconstrained points, made as they are needed and never stored.</summary>
internal sealed record Draws
{
    /// <summary>
    /// The keys under which an error about one draw carries its row and its cause, for callers that know the row's origin.
    /// </summary>
    public const string RowKey = "Rfsd.Row", CauseKey = "Rfsd.Cause";

    public Draws(ScoreSource source, Sample sample)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (source.Dimension < 1)
            throw new ArgumentException("The model has no free coordinates, so there is nothing to measure.", nameof(sample));
        if (sample.Width != source.Width)
        {
            string range = source.Width == 1 ? source.ValueName(0) : $"{source.ValueName(0)} to {source.ValueName(source.Width - 1)}";
            throw new ArgumentException(
                $"Row 0 has width {sample.Width}, but the model has {source.Width} values ({range}).", nameof(sample));
        }

        (Source, Sample, Count) = (source, sample, sample.Count);
    }

    public ScoreSource Source { get; }

    public Sample Sample { get; }

    /// <summary>The row of the sample that is row 0 here.</summary>
    public int First { get; private init; }

    public int Count { get; private init; }

    public int Dimension => Source.Dimension;

    /// <summary>If set, each coordinate is measured in this unit.</summary>
    public double[]? Units { get; init; }

    /// <summary>How errors refer to the sample, when there are several.</summary>
    public string Label { get; init; } = "the sample";

    /// <summary>Empty if the draws are unweighted.</summary>
    public ReadOnlySpan<double> Weights => Sample.Weights is null ? [] : Sample.Weights.AsSpan(First, Count);

    public static Draws Of(ILogDensity model, Sample sample) => new(ScoreSource.Of(model), sample);

    public static Draws Of(ScoreFunction score, Sample sample) =>
        new(ScoreSource.Of(score, (sample ?? throw new ArgumentNullException(nameof(sample))).Width), sample);

    public static Draws Of(ScoredSample sample) =>
        new(ScoreSource.Of(sample ?? throw new ArgumentNullException(nameof(sample))), sample.Draws);

    public Draws Slice(int start, int count) => this with { First = First + start, Count = count };

    public void ReadPoint(int row, Span<double> point)
    {
        if (Source.TryUnconstrain(Sample[First + row], point) is { } cause) throw Invalid(row, cause);
        for (int d = 0; Units is not null && d < point.Length; d++) point[d] /= Units[d];
    }

    /// <summary>Hands the rows to a sink, block by block, with their scores. A generated model does so in its fused kernel.</summary>
    public void Stream<T, TSink>(TSink sink, (int Start, int End) rows, Scratch scratch, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
        where TSink : IBlockSink<T>, allows ref struct
    {
        BlockStream<T, TSink> stream = new(this, sink, rows, scratch, cancellation);
        if (Source.Kernel is { } kernel) kernel.Run<T, BlockStream<T, TSink>>(ref stream, stream.Scratch);
        else stream.RunWithoutKernel();
    }

    /// <summary>Hands the rows to a sink, with no scores.</summary>
    public void StreamPoints<T, TSink>(TSink sink, (int Start, int End) rows, Scratch scratch)
        where T : unmanaged, ILanes<T>
        where TSink : IBlockSink<T>, allows ref struct => new BlockStream<T, TSink>(this, sink, rows, scratch, default).RunWithoutScores();

    public ArgumentException Invalid(int row, string cause)
    {
        row += First;
        int chain = Array.FindLastIndex(Sample.ChainStarts, start => start <= row);
        string within = Sample.ChainCount > 1 ? $" (row {row - Sample.ChainStarts[chain]} of chain {chain})" : "";
        return new ArgumentException($"In row {row} of {Label}{within}, {cause}.")
        {
            Data = { [RowKey] = (Sample, row), [CauseKey] = cause },
        };
    }

    /// <summary>The error for numbers that are finite, but whose squares or products are not.</summary>
    public ArgumentException Overflow() => new($"The draws or scores of {Label} are too large to compute with. Rescale the parameters.");
}
