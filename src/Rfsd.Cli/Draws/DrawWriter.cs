using System.Globalization;
using nietras.SeparatedValues;

namespace Rfsd.Cli.Draws;

/// <summary>Writes draws as CSV, with every digit.</summary>
internal static class DrawWriter
{
    public static void Write(TextWriter output, IEnumerable<string> names, Sample draws)
    {
        WriteHeader(output, names);
        for (int row = 0; row < draws.Count; row++)
            output.WriteLine(
                string.Join(',', draws[row].ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture))));
    }

    /// <summary>The names start with a model's identifiers, so no spreadsheet takes one for a formula.</summary>
    public static void WriteHeader(TextWriter output, IEnumerable<string> names)
    {
        using SepWriter writer = new Sep(',').Writer(options => options with { Escape = true }).To(output, leaveOpen: true);
        writer.Header.Add(names.ToArray());
        writer.Header.Write();
    }
}
