using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Tables;

/// <summary>Reads NumPy's .npy format: an array of draws, of draws by values, or of chains by draws by values.</summary>
internal static partial class NpyReader
{
    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith((ReadOnlySpan<byte>)[0x93, .. "NUMPY"u8]);

    public static Table Read(InputFile file, CancellationToken cancellation)
    {
        (string type, bool byColumn, int[] shape, int start) = ReadHeader(file);
        (int chains, int draws, int width) =
            shape switch { [int n] => (1, n, 1), [int n, int d] => (1, n, d), _ => (shape[0], shape[1], shape[2]) };
        int size = type[2] - '0', count = chains * draws * width;
        if (file.Stream.Length - start != (long)count * size)
        {
            throw new InputException(
                $"{file.Path} is cut off or damaged: its shape needs {(long)count * size:n0} bytes of numbers, "
                + $"but it has {file.Stream.Length - start:n0}.");
        }

        Table table = new(Header.Positional(file.Path, 0, width), [.. Enumerable.Range(0, width)]) { ChainLength = draws, IsBinary = true };
        for (int row = 0; row < chains * draws; row++) table.AddRow(row);

        file.Stream.Position = start;
        byte[] buffer = new byte[8192 * size];
        for (int k = 0; k < count; k++)
        {
            int offset = k % 8192 * size;
            if (offset == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                file.Stream.ReadExactly(buffer, 0, Math.Min(8192, count - k) * size);
            }

            (int row, int column) = byColumn ? (k % chains * draws + k / chains % draws, k / chains / draws) : (k / width, k % width);
            table.Row(row)[column] = Number(buffer.AsSpan(offset, size), type);
        }

        return table;
    }

    private static (string Type, bool ByColumn, int[] Shape, int Start) ReadHeader(InputFile file)
    {
        byte[] head = file.Head;
        int prefix = head is [_, _, _, _, _, _, 1, ..] ? 10 : 12;
        long length = head.Length < 12 || head[6] is 0 or > 3 ? long.MaxValue
            : prefix == 10
                ? BinaryPrimitives.ReadUInt16LittleEndian(head.AsSpan(8))
                : BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(8));
        string text = length <= head.Length - prefix ? Encoding.Latin1.GetString(head, prefix, (int)length) : "";
        (Match type, Match order, Match shape) = (TypeEntry().Match(text), OrderEntry().Match(text), ShapeEntry().Match(text));
        if (!order.Success || !shape.Success)
            throw new InputException($"{file.Path} is cut off or damaged: its .npy header cannot be read.");
        if (!type.Success)
            throw new InputException($"{file.Path} does not hold 32-bit or 64-bit floats or integers. Save it with dtype float64.");

        double[] sizes = [.. shape.Groups[1].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture))];
        if (sizes.Length is 0 or > 3)
            throw new InputException($"{file.Path} has {sizes.Length} axes. Save it as draws × values, or as chains × draws × values.");
        if (sizes.Contains(0)) throw new InputException($"{file.Path} is empty: it has no draws.");
        if (sizes.Aggregate((a, b) => a * b) > Limits.Numbers || (sizes.Length > 1 && sizes[^1] > Limits.LineCharacters / 2))
            throw new InputException(
                $"{file.Path} holds more than the limit of {Limits.Numbers:n0} numbers, or of {Limits.LineCharacters / 2:n0} in a row.");
        return (type.Groups[1].Value, order.Groups[1].Value == "True", [.. sizes.Select(size => (int)size)], prefix + (int)length);
    }

    private static double Number(Span<byte> bytes, string type)
    {
        if (type[0] == '>') bytes.Reverse();
        return (type[1], bytes.Length) switch
        {
            ('f', 8) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            ('f', _) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            (_, 8) => BinaryPrimitives.ReadInt64LittleEndian(bytes),
            _ => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        };
    }

    [GeneratedRegex(@"'descr': {0,9}'([<>][fi][48])'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'fortran_order': {0,9}(True|False)")]
    private static partial Regex OrderEntry();

    [GeneratedRegex(@"'shape': {0,9}\((?>([0-9]{1,18})L?(?:, {0,9}|(?=\))))*\)")]
    private static partial Regex ShapeEntry();
}
