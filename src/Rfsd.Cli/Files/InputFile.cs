using System.Text;
using Rfsd.DataFiles;

namespace Rfsd.Cli.Files;

/// <summary>A file that is read: the one place that checks its size and finds its encoding.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadBytes = TextEncoding.HeadBytes;

    private static readonly (byte[] Magic, string Kind)[] BinaryKinds =
    [
        ([0x1F, 0x8B], "compressed with gzip"),
        ("PK\u0003\u0004"u8.ToArray(), "a zip, .npz or .xlsx file"),
        ([0x89, .. "HDF"u8], "an HDF5 or NetCDF file"),
        ("PAR1"u8.ToArray(), "a Parquet file"),
    ];

    public InputFile(string path, long mostBytes)
    {
        Path = path;
        if (Directory.Exists(path)) throw new InputException($"{path} is a folder, not a file.");
        if (!File.Exists(path))
            throw new InputException(path.StartsWith('-') ? $"There is no option or file '{path}'." : $"{path} does not exist.");
        FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16);
        Stream = file.CanSeek ? file : Drain(file, mostBytes = Math.Min(mostBytes, Limits.PipeBytes));
        if (Stream.Length > mostBytes)
        {
            Dispose();
            throw new InputException($"{path} is larger than the limit of {mostBytes >> 20:n0} MiB.");
        }

        byte[] head = new byte[HeadBytes];
        Head = head[..Stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        Stream.Position = 0;
    }

    public string Path { get; }

    public Stream Stream { get; }

    /// <summary>The first bytes.</summary>
    public byte[] Head { get; }

    public static string ReadAllText(string path, long mostBytes, Encoding? legacy)
    {
        using InputFile file = new(path, mostBytes);
        return file.OpenText(legacy).ReadToEnd();
    }

    /// <summary>Reads by the byte-order mark, or as UTF-16 or UTF-8 if it looks so, or else in a legacy code page.</summary>
    public TextReader OpenText(Encoding? legacy) =>
        new StreamReader(Stream, Detect(legacy), detectEncodingFromByteOrderMarks: true, 1 << 16);

    public void Dispose() => Stream.Dispose();

    private Encoding Detect(Encoding? legacy)
    {
        if (BinaryKinds.FirstOrDefault(kind => Head.AsSpan().StartsWith(kind.Magic)).Kind is { } binary)
            throw new InputException($"{Path} is {binary}. Save its contents as plain text, or as .npy.");
        return TextEncoding.Detect(Head, legacy) ?? throw new InputException($"{Path} is not a text file.");
    }

    // A pipe cannot be rewound, so it is held in memory, up to just past its limit.
    private static MemoryStream Drain(FileStream pipe, long mostBytes)
    {
        using (pipe)
        {
            MemoryStream copy = new();
            byte[] buffer = new byte[HeadBytes];
            while (copy.Length <= mostBytes && pipe.Read(buffer) is > 0 and int count) copy.Write(buffer, 0, count);
            copy.Position = 0;
            return copy;
        }
    }
}
