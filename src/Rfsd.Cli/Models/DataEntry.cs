using Rfsd.Cli.Files;

namespace Rfsd.Cli.Models;

/// <summary>A value at any depth in a data file.</summary>
/// <param name="File">The file.</param>
/// <param name="Name">The value's name in messages, such as <c>visits.Dose</c>. Items share their array's name.</param>
/// <param name="Start">Its first byte.</param>
/// <param name="IsItem">Whether it is an item of an array.</param>
internal readonly record struct DataEntry(DataFile File, string Name, int Start, bool IsItem = false)
{
    public InputException Error(string message) => File.Error(Start, message);
}
