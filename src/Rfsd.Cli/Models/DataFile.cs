using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Models;

/// <summary>A JSON file in Stan's data format. Only the entries that the model asks for are read as numbers.</summary>
internal sealed partial class DataFile
{
    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.JsonDepth };

    private readonly byte[] json;
    private readonly Dictionary<string, int> starts = [];

    public DataFile(string path, Encoding? legacy)
    {
        Path = path;
        json = Encoding.UTF8.GetBytes(
            NotJson().Replace(InputFile.ReadAllText(path, Limits.DataFileBytes, legacy).ReplaceLineEndings("\n"), AsJson));
        if (json.AsSpan().Trim(" \t\n"u8).IsEmpty) throw new InputException($"{path} is empty.");
        Utf8JsonReader reader = new(json, Lenient);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                throw Error((int)reader.TokenStartIndex, "the data must be one JSON object, such as {\"N\": 2, \"y\": [1.5, 0.3]}.");
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                (string name, int place) = (reader.GetString()!.Trim(), (int)reader.TokenStartIndex);
                reader.Read();
                if (!starts.TryAdd(name, (int)reader.TokenStartIndex)) throw Error(place, $"{InputException.Quote(name)} is given twice.");
                reader.Skip();
            }

            // Anything after the object is an error.
            reader.Read();
        }
        catch (JsonException error)
        {
            throw InputException.At(path, error.LineNumber + 1 ?? 1, (int)(error.BytePositionInLine + 1 ?? 1),
                $"this is not valid JSON, or it is cut off. {error.Message.Split(" LineNumber:")[0]}");
        }
        catch (InvalidOperationException)
        {
            throw Error((int)reader.TokenStartIndex, "this name is not valid Unicode.");
        }
    }

    public string Path { get; }

    /// <summary>Where the first infinite number was read. It is right for a bound, and otherwise the likely cause of a bad score.</summary>
    public string? FirstInfinity { get; private set; }

    public IEnumerable<string> Names => starts.Keys;

    /// <summary>The rows of an entry with up to two levels of arrays. A number or a list is one row.</summary>
    public List<double[]> Read(string name, int rank, bool whole)
    {
        Utf8JsonReader reader = new(json.AsSpan(starts[name]), Lenient);
        reader.Read();
        if (rank < 2) return [ReadRow(ref reader, name, whole, single: rank == 0)];
        if (reader.TokenType != JsonTokenType.StartArray) throw Error(name, $"'{name}' must be an array of rows.");

        List<double[]> rows = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (reader.TokenType != JsonTokenType.StartArray)
                throw Error(starts[name] + (int)reader.TokenStartIndex, $"each row of '{name}' must be an array.");
            rows.Add(ReadRow(ref reader, name, whole, single: false));
        }

        return rows;
    }

    public InputException Error(string name, string message) => Error(starts[name], message);

    // R writes a number as an array of one, or an array of one as a number, so each is taken for the other.
    private double[] ReadRow(ref Utf8JsonReader reader, string name, bool whole, bool single)
    {
        if (reader.TokenType != JsonTokenType.StartArray) return [ReadNumber(ref reader, name, whole)];
        List<double> row = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray) row.Add(ReadNumber(ref reader, name, whole));
        return single && row.Count != 1 ? throw Error(name, $"'{name}' must be one number, but it is an array of {row.Count}.") : [.. row];
    }

    private double ReadNumber(ref Utf8JsonReader reader, string name, bool whole)
    {
        string text = Encoding.UTF8.GetString(reader.ValueSpan).Trim();
        double value = (reader.TokenType, text.ToLowerInvariant()) switch
        {
            (JsonTokenType.True or JsonTokenType.False, _) => reader.TokenType == JsonTokenType.True ? 1 : 0,
            (JsonTokenType.String, "inf" or "+inf") => double.PositiveInfinity,
            (JsonTokenType.String, "-inf") => double.NegativeInfinity,
            _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed) ? parsed : double.NaN,
        };
        int place = starts[name] + (int)reader.TokenStartIndex;
        if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
            throw Error(place, $"'{name}' is nested more deeply than the model's type for it.");
        if (double.IsNaN(value))
        {
            throw Error(
                place, $"'{name}' holds {(text.Length == 0 ? "NaN or nothing" : InputException.Quote(text))}, which is not a number.");
        }

        if (double.IsInfinity(value)) FirstInfinity ??= Error(place, $"'{name}' holds {value}.").Message;
        return !whole || (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue)
            ? value
            : throw Error(place, $"'{name}' must hold whole numbers that fit an int, but this is {value}.");
    }

    private InputException Error(int place, string message)
    {
        ReadOnlySpan<byte> before = json.AsSpan(0, place);
        return InputException.At(
            Path, before.Count((byte)'\n') + 1, Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1, message);
    }

    // Stan allows bare NaN and Infinity. Each becomes JSON of the same length, or nearly, so that places in messages hold.
    private static string AsJson(Match match) => (match.Value.ToLowerInvariant() switch
    {
        "nan" => "\"\"",
        "inf" or "infinity" or "+inf" or "+infinity" => "1e999",
        "-inf" or "-infinity" => "-1e999",
        ['`', ..] => "",
        _ => match.Value,
    }).PadRight(match.Length);

    // Strings and comments are matched only to be kept as they are. A code fence comes with text copied from a page.
    [GeneratedRegex(@"""(?>[^""\\\n]+|\\.)*""?|//.*|(?<!\w)[+-]?(?:inf(?:inity)?|nan)\b|^```.*",
        RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex NotJson();
}
