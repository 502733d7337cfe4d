using Rfsd.Cli.Files;

namespace Rfsd.Cli.Tables;

/// <summary>The numbers of a file, in its own order. A bad cell is an error only once its column turns out to be needed.</summary>
internal sealed class Table
{
    // In pieces, so that growing never copies the numbers.
    private const int NumbersPerPiece = 1 << 17;

    private readonly List<double[]> pieces = [];
    private readonly List<int> lines = [];
    private readonly int[] places;
    private readonly int rowsPerPiece;
    private readonly List<(int Row, string Text)>?[] faults;

    /// <param name="header">The columns.</param>
    /// <param name="kept">The columns to keep.</param>
    public Table(Header header, int[] kept)
    {
        (Header, Kept, places, faults) = (header, kept, new int[header.Names.Length], new List<(int, string)>?[kept.Length]);
        rowsPerPiece = Math.Max(1, NumbersPerPiece / Math.Max(1, kept.Length));
        Array.Fill(places, -1);
        for (int place = 0; place < kept.Length; place++) places[kept[place]] = place;
    }

    public Header Header { get; }

    public int[] Kept { get; }

    public int Rows => lines.Count;

    /// <summary>The first rows, which are not draws: saved warm-up, or the mean of a variational fit.</summary>
    public int Skipped { get; set; }

    /// <summary>The length of each chain, for an array that has an axis of chains.</summary>
    public int? ChainLength { get; init; }

    /// <summary>Whether rows are counted in an array, not as lines of text.</summary>
    public bool IsBinary { get; init; }

    public double this[int row, int column] => Row(row)[places[column]];

    public int LineOf(int row) => lines[row];

    public Span<double> Row(int row) => pieces[row / rowsPerPiece].AsSpan(row % rowsPerPiece * Kept.Length, Kept.Length);

    /// <summary>Adds a row, and returns the places of its kept cells.</summary>
    public Span<double> AddRow(int line)
    {
        if ((Rows + 1L) * Kept.Length > Limits.Numbers)
            throw new InputException($"{Header.Path} holds more than the limit of {Limits.Numbers:n0} numbers.");
        if (Rows % rowsPerPiece == 0) pieces.Add(new double[rowsPerPiece * Kept.Length]);
        lines.Add(line);
        return Row(Rows - 1);
    }

    /// <summary>Notes the text of a cell of the last row that is no number. The first few are enough for a message.</summary>
    public void AddFault(int place, ReadOnlySpan<char> text)
    {
        Row(Rows - 1)[place] = double.NaN;
        if ((faults[place] ??= []).Count < 16) faults[place]!.Add((Rows - 1, InputException.Quote(text)));
    }

    /// <summary>A cell that must be a finite number.</summary>
    public double Finite(int row, int column) =>
        this[row, column] is double value && double.IsFinite(value) ? value : throw NotFinite(row, column);

    public string Place(int row) => $"{Header.Path}, {(IsBinary ? "row" : "line")} {lines[row]}";

    public InputException Error(int row, int? column, string message) =>
        new($"{Place(row)}{(column is null ? "" : $", column {column + 1}")}: {message}");

    private InputException NotFinite(int row, int column)
    {
        string name = Header.IsPositional ? "the value" : InputException.Quote(Header.Names[column]);
        return Error(row, column, faults[places[column]]?.Find(fault => fault.Row == row).Text switch
        {
            null => $"{name} is {this[row, column]}, and it must be finite.",
            "''" => $"{name} is empty.",
            string text =>
                $"{name} is {text}, which is not a number. Write numbers with one decimal mark throughout, and no digit grouping.",
        });
    }
}
