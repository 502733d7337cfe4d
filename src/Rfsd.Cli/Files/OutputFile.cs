using System.Text;

namespace Rfsd.Cli.Files;

/// <summary>A file that is replaced whole or not at all, and that is none of the inputs.</summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;
    private readonly string target;
    private readonly bool isDevice;

    /// <summary>Checks the path before any work is done.</summary>
    public OutputFile(string path, IEnumerable<string> inputs)
    {
        Path = path.Length > 0 ? path : throw new InputException("The name of the output file is empty.");
        isDevice = path is "/dev/null" or "/dev/stdout" or "/dev/stderr" || path.StartsWith("/dev/fd/", StringComparison.Ordinal);
        string resolved = Resolve(path, 0);
        target = isDevice ? path : resolved;
        StringComparer names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (inputs.Any(input => input.Length > 0 && names.Equals(Resolve(input, 0), resolved)))
            throw new InputException($"{path} is one of the inputs. Choose another name for the output.");
        if (Directory.Exists(target)) throw new InputException($"{path} is a folder. Give the name of a file.");
        if (!Directory.Exists(System.IO.Path.GetDirectoryName(target))) throw new InputException($"The folder of {path} does not exist.");
    }

    public string Path { get; }

    public bool IsSameAs(OutputFile other) => !isDevice && target == other.target;

    public void Write(Action<TextWriter> write)
    {
        // A device cannot be replaced, and has no old contents to keep.
        string temporary = isDevice
            ? target
            : System.IO.Path.Combine(System.IO.Path.GetDirectoryName(target)!, $".rfsd-{Guid.NewGuid():n}.tmp");
        try
        {
            using (FileStream stream = new(temporary, isDevice ? FileMode.Open : FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
            {
                if (!isDevice && !OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                using StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 16);
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: !isDevice);
            }

            if (!isDevice) File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {Path}: {error.Message}");
        }
        finally
        {
            if (!isDevice && File.Exists(temporary)) File.Delete(temporary);
        }
    }

    // Follows links in every part of the path, so that two names of one file compare equal.
    private static string Resolve(string path, int links)
    {
        string full = System.IO.Path.GetFullPath(path);
        if (System.IO.Path.GetDirectoryName(full) is not { } parent) return full;
        string folder = Resolve(parent, links), entry = System.IO.Path.Combine(folder, System.IO.Path.GetFileName(full));
        return links < MostLinks && new FileInfo(entry).LinkTarget is { } link
            ? Resolve(System.IO.Path.Combine(folder, link), links + 1)
            : entry;
    }
}
