using Rfsd.Cli.Files;

namespace Rfsd.Cli.Draws;

/// <summary>Reads one row of a file into a row of a sample.</summary>
internal delegate void RowReader(DrawFile file, int row, Span<double> values);

/// <summary>The draws of one or more files as a sample, with their scores if those came from a file too.</summary>
internal sealed record DrawSet(IReadOnlyList<DrawFile> Files, Sample Sample, Sample? Scores)
{
    public string Name => string.Join(", ", Files.Select(file => file.Path));

    public static DrawSet Of(IReadOnlyList<DrawFile> files, int width, RowReader values, RowReader? scores = null) =>
        new(files, Gather(files, width, values), scores is null ? null : Gather(files, width, scores));

    /// <summary>The first part of each chain.</summary>
    public DrawSet Prefix(double share)
    {
        return this with { Sample = Cut(Sample), Scores = Scores is null ? null : Cut(Scores) };

        Sample Cut(Sample sample)
        {
            (int Start, int Count)[] parts =
                [.. sample.Chains().Select(chain => (chain.Start, (int)Math.Ceiling((chain.End - chain.Start) * share)))];
            double[] values = new double[parts.Sum(part => part.Count) * sample.Width];
            int filled = 0;
            foreach ((int start, int count) in parts)
            {
                Array.Copy(sample.Values, start * sample.Width, values, filled, count * sample.Width);
                filled += count * sample.Width;
            }

            return new Sample(values, sample.Width, null, null);
        }
    }

    /// <summary>An error about a row of the sample, placed in its file.</summary>
    public InputException Locate(int row, string cause, IReadOnlyList<string> names)
    {
        (DrawFile file, int source) = Source(row);
        int named = names.ToList().FindIndex(
            name => cause.StartsWith(name + " ", StringComparison.Ordinal) || cause.Contains($" {name} ", StringComparison.Ordinal));
        return file.Table.Error(source, named >= 0 && file.Columns.Length == names.Count ? file.Columns[named] : null, cause + ".");
    }

    /// <summary>The file and the line of a row of the sample.</summary>
    public string Place(int row)
    {
        (DrawFile file, int source) = Source(row);
        return file.Table.Place(source);
    }

    private (DrawFile File, int Row) Source(int row) =>
        Files.SelectMany(file => file.Chains.SelectMany(chain => chain).Select(place => (file, place))).ElementAt(row);

    private static Sample Gather(IReadOnlyList<DrawFile> files, int width, RowReader read)
    {
        long count = files.Sum(file => file.Chains.Sum(chain => (long)chain.Length)) * width;
        if (count > Limits.Numbers)
            throw new InputException($"The files together hold more than the limit of {Limits.Numbers:n0} numbers.");
        double[] values = GC.AllocateUninitializedArray<double>((int)count);
        List<int> starts = [];
        int next = 0;
        foreach ((DrawFile file, int[] chain) in files.SelectMany(file => file.Chains.Select(chain => (file, chain))))
        {
            starts.Add(next);
            foreach (int row in chain) read(file, row, values.AsSpan(next++ * width, width));
        }

        return new Sample(values, width, [.. starts], null);
    }
}
