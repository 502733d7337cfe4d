using System.IO.Compression;

namespace Rfsd.Cli.Files;

/// <summary>Expands a file that gzip compressed.</summary>
internal static class Gzip
{
    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    public static MemoryStream Expand(Stream file, string path, long mostBytes)
    {
        try
        {
            // The first pass keeps nothing, so that a refusal costs no memory.
            byte[] contents = new byte[Measure(file, path, Math.Min(mostBytes, Limits.Expansion(file.Length)))];
            using GZipStream expanded = Open(file);
            expanded.ReadExactly(contents);
            return new MemoryStream(contents, writable: false);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw InputException.Damaged(path, "gzip cannot expand it");
        }
    }

    private static long Measure(Stream file, string path, long mostBytes)
    {
        using GZipStream expanded = Open(file);
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count = expanded.Read(buffer); count > 0; count = expanded.Read(buffer))
        {
            total += count;
            if (total > mostBytes) throw Limits.ExpandsTooFar(path, mostBytes);
        }

        return total;
    }

    private static GZipStream Open(Stream file)
    {
        file.Position = 0;
        return new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
    }
}
