using System.Runtime.CompilerServices;
using System.Text;
using nietras.SeparatedValues;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Tables;

/// <summary>Reads a file of draws or scores, as text or as a NumPy array, whatever its extension.</summary>
/// <param name="legacy">The code page of text that is not Unicode, or null for Windows-1252.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class TableReader(Encoding? legacy, CancellationToken cancellation)
{
    private const int RowsPerReport = 8192;

    /// <param name="path">The file.</param>
    /// <param name="choose">Picks the columns to keep.</param>
    /// <param name="progress">Receives the share of the file that has been read.</param>
    public Table Read(string path, Func<Header, int[]> choose, IProgress<double>? progress = null)
    {
        using InputFile file = new(path, Limits.DrawFileBytes);
        if (NpyReader.Recognises(file.Head)) return NpyReader.Read(file, cancellation);

        using DataLines lines = new(file.OpenText(legacy), path);
        Table table = new(lines.Layout.Header, choose(lines.Layout.Header));
        using SepReader rows = lines.Layout.Dialect.Open(lines);
        while (rows.MoveNext())
        {
            AddRow(table, rows.Current, lines.NextNumber(), lines.Layout.Dialect);
            if (table.Rows % RowsPerReport != 0) continue;
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(file.Stream.Position / (double)file.Stream.Length);
        }

        if (table.Rows == 0) throw InputException.At(path, table.Header.Line, "the file has no draws below its header.");
        lines.Comments.Apply(table);
        return table.Skipped < table.Rows ? table : throw table.Error(table.Rows - 1, null, "the file has no draws after its warm-up.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Table table, SepReader.Row row, int line, Dialect dialect)
    {
        int width = table.Header.Names.Length, count = row.ColCount;
        while (count > width && row[count - 1].Span.IsWhiteSpace()) count--;
        if (count != width)
        {
            throw InputException.At(table.Header.Path, line, Math.Min(count, width) + 1, count < width
                ? $"the row is cut off. It has {count} of {width} cells."
                : $"the row has {count} cells, but line {table.Header.Line} has {width}.");
        }

        Span<double> numbers = table.AddRow(line);
        for (int place = 0; place < numbers.Length; place++)
        {
            SepReader.Col cell = row[table.Kept[place]];
            if (!dialect.TryParse(cell.Span, out numbers[place])) table.AddFault(place, cell.Span.Trim());
        }
    }
}
