using Rfsd.CompilerServices;
using Rfsd.Simd;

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
        Given = sample;
    }

    public ScoreSource Source { get; }

    public Sample Sample { get; }

    /// <summary>The row of the sample that is row 0 here.</summary>
    public int First { get; private init; }

    public int Count { get; private init; }

    public int Dimension => Source.Dimension;

    /// <summary>If set, points and scores are given in these coordinates.</summary>
    public Whitening? Whitening { get; init; }

    /// <summary>The caller's sample. It differs from <see cref="Sample"/> once rows have been selected.</summary>
    public Sample Given { get; private init; }

    /// <summary>For selected rows, their places in the caller's sample.</summary>
    private int[]? GivenRows { get; init; }

    /// <summary>How errors refer to the sample, when there are several.</summary>
    public string Label { get; init; } = "the sample";

    /// <summary>Empty if the draws are unweighted.</summary>
    public ReadOnlySpan<double> Weights => Sample.Weights is null ? [] : Sample.Weights.AsSpan(First, Count);

    public static Draws Of(ILogDensity model, Sample sample) => new(ScoreSource.Of(model), sample);

    public static Draws Of(ScoreFunction score, Sample sample) =>
        new(ScoreSource.Of(score, (sample ?? throw new ArgumentNullException(nameof(sample))).Width), sample);

    public static Draws Of(ScoredSample sample) =>
        new(ScoreSource.Of(sample ?? throw new ArgumentNullException(nameof(sample))), sample.Draws);

    /// <summary>The draws in the coordinates of a measure, if it has its own.</summary>
    public Draws In(Whitening? whitening)
    {
        if (whitening is null) return this;
        if (whitening.Dimension == Dimension) return this with { Whitening = whitening };
        throw new ArgumentException($"The draws have dimension {Dimension}, but the measure was made for {whitening.Dimension}.");
    }

    public Draws Slice(int start, int count) => this with { First = First + start, Count = count };

    public void ReadPoint(int row, Span<double> point)
    {
        if (Source.TryUnconstrain(Sample[First + row], point) is { } cause) throw Invalid(row, cause);
        Whitening?.Points(point).CopyTo(point);
    }

    /// <summary>The points of the given rows, one after another.</summary>
    public double[] Points(int[] rows)
    {
        double[] points = new double[rows.Length * Dimension];
        for (int k = 0; k < rows.Length; k++) ReadPoint(rows[k], points.AsSpan(k * Dimension, Dimension));
        return points;
    }

    /// <summary>A copy of the given rows, as the chains and with the weights given. Errors still name the caller's rows.</summary>
    public Draws Select(int[] rows, int[]? chainStarts = null, double[]? weights = null)
    {
        int[] places = [.. rows.Select(row => First + row)];
        Sample selected = new(RowMajor.Select(Sample.Values, Sample.Width, places), Sample.Width, chainStarts, weights);
        return new Draws(Source.Select(places), selected)
        {
            Label = Label,
            Whitening = Whitening,
            Given = Given,
            GivenRows = [.. rows.Select(GivenRow)],
        };
    }

    /// <summary>The given rows, which must ascend, each in its chain and with its weight.</summary>
    public Draws Keep(int[] rows)
    {
        int[] starts = [.. Enumerable.Range(0, rows.Length).Where(k => k == 0 || ChainOf(rows[k]) != ChainOf(rows[k - 1]))];
        return Select(rows, starts, Weights.IsEmpty ? null : [.. rows.Select(row => Weights[row])]);
    }

    public int ChainOf(int row) => Sample.ChainOf(First + row);

    /// <summary>The place of a row in the caller's sample.</summary>
    public int GivenRow(int row) => GivenRows?[First + row] ?? First + row;

    public int PlaceInGivenChain(int row) => GivenRow(row) - Given.ChainStarts[Given.ChainOf(GivenRow(row))];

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
        row = GivenRow(row);
        int chain = Given.ChainOf(row);
        string within = Given.ChainCount > 1 ? $" (row {row - Given.ChainStarts[chain]} of chain {chain})" : "";
        return new ArgumentException($"In row {row} of {Label}{within}, {cause}.")
        {
            Data = { [RowKey] = (Given, row), [CauseKey] = cause },
        };
    }

    /// <summary>The error for numbers that are finite, but whose squares or products are not.</summary>
    public ArgumentException Overflow() => new($"The draws or scores of {Label} are too large to compute with. Rescale the parameters.");
}
