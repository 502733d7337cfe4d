using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Rfsd.Cli.Files;

namespace Rfsd.Cli.Models;

/// <summary>A JSON file in Stan's data format. Only the entries that the model asks for are read.</summary>
internal sealed partial class DataFile
{
    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.JsonDepth };

    private static readonly JsonSerializerOptions Labels = new() { Converters = { new JsonStringEnumConverter() } };

    private readonly byte[] json;
    private readonly Dictionary<string, DataEntry> entries;

    public DataFile(string path, Encoding? legacy)
    {
        Path = path;
        string text = InputFile.ReadAllText(path, Limits.DataFileBytes, legacy).ReplaceLineEndings("\n");
        json = Encoding.UTF8.GetBytes(NotJson().Replace(text, AsJson));
        if (json.AsSpan().Trim(" \t\n"u8).IsEmpty) throw new InputException($"{path} is empty.");
        Utf8JsonReader reader = new(json, Lenient);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw Error((int)reader.TokenStartIndex,
                    "the data must be one JSON object, such as {\"N\": 2, \"y\": [1.5, 0.3]}.");
            }

            entries = ReadMembers(ref reader, 0, "");

            // Anything after the object is an error.
            reader.Read();
        }
        catch (JsonException error)
        {
            throw InputException.At(path, error.LineNumber + 1 ?? 1, (int)(error.BytePositionInLine + 1 ?? 1),
                $"this is not valid JSON, or it is cut off. {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    public string Path { get; }

    /// <summary>Where the first infinity was read. It is right for a bound, or else may explain a bad score.</summary>
    public string? FirstInfinity { get; private set; }

    public IReadOnlyCollection<string> Names => entries.Keys;

    public DataEntry this[string name] => entries[name];

    public static InputException TooDeep(DataEntry entry) =>
        entry.Error($"'{entry.Name}' is nested more deeply than the model's type for it.");

    public JsonTokenType Kind(DataEntry entry) => Open(entry).TokenType;

    /// <summary>The items of an array.</summary>
    public List<DataEntry> Items(DataEntry array)
    {
        Utf8JsonReader reader = Open(array);
        List<DataEntry> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(array with { Start = array.Start + (int)reader.TokenStartIndex, IsItem = true });
            reader.Skip();
        }

        return items;
    }

    /// <summary>The members of an object.</summary>
    public Dictionary<string, DataEntry> Members(DataEntry record)
    {
        Utf8JsonReader reader = Open(record);
        return ReadMembers(ref reader, record.Start, $"{record.Name}.");
    }

    /// <summary>An array of the type, from an array of numbers or from one number.</summary>
    public Array ReadNumbers(DataEntry entry, NumberType type)
    {
        Utf8JsonReader reader = Open(entry);
        if (reader.TokenType != JsonTokenType.StartArray) return type.Convert([ReadNumber(ref reader, entry, type)]);
        List<double> numbers = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            numbers.Add(ReadNumber(ref reader, entry, type));
        return type.Convert(numbers);
    }

    /// <summary>A string, a date, a member of an enum or the like.</summary>
    public object? ReadLabel(DataEntry entry, Type type)
    {
        Utf8JsonReader reader = Open(entry);
        try
        {
            return JsonSerializer.Deserialize(ref reader, type, Labels);
        }
        catch (JsonException)
        {
            throw entry.Error($"'{entry.Name}' must hold values of the type {type.Name}, but this is not one.");
        }
    }

    public InputException Error(int place, string message)
    {
        ReadOnlySpan<byte> before = json.AsSpan(0, place);
        int column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1;
        return InputException.At(Path, before.Count((byte)'\n') + 1, column, message);
    }

    private Utf8JsonReader Open(DataEntry entry)
    {
        Utf8JsonReader reader = new(json.AsSpan(entry.Start), Lenient);
        reader.Read();
        return reader;
    }

    private Dictionary<string, DataEntry> ReadMembers(ref Utf8JsonReader reader, int origin, string prefix)
    {
        Dictionary<string, DataEntry> members = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            int place = origin + (int)reader.TokenStartIndex;
            string name = ReadName(ref reader, place);
            reader.Read();
            DataEntry member = new(this, prefix + name, origin + (int)reader.TokenStartIndex);
            if (!members.TryAdd(name, member)) throw Error(place, $"{InputException.Quote(name)} is given twice.");
            reader.Skip();
        }

        return members;
    }

    private string ReadName(ref Utf8JsonReader reader, int place)
    {
        try
        {
            return reader.GetString()!.Trim();
        }
        catch (InvalidOperationException)
        {
            throw Error(place, "this name is not valid Unicode.");
        }
    }

    private double ReadNumber(ref Utf8JsonReader reader, DataEntry owner, NumberType type)
    {
        DataEntry entry = owner with { Start = owner.Start + (int)reader.TokenStartIndex };
        if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject) throw TooDeep(entry);
        string text = Encoding.UTF8.GetString(reader.ValueSpan).Trim();
        double value = (reader.TokenType, text.ToLowerInvariant()) switch
        {
            (JsonTokenType.True, _) => 1,
            (JsonTokenType.False, _) => 0,
            (JsonTokenType.String, "inf" or "+inf") => double.PositiveInfinity,
            (JsonTokenType.String, "-inf") => double.NegativeInfinity,
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed) => parsed,
            _ => double.NaN,
        };
        if (double.IsNaN(value))
        {
            string found = text.Length == 0 ? "NaN or nothing" : InputException.Quote(text);
            throw entry.Error($"'{entry.Name}' holds {found}, which is not a number.");
        }

        if (double.IsInfinity(value)) FirstInfinity ??= entry.Error($"'{entry.Name}' holds {value}.").Message;
        if (!type.Fits(value)) throw entry.Error($"'{entry.Name}' must hold {type.Needs}, but this is {value}.");
        return value;
    }

    // Stan allows bare NaN and Infinity. Each becomes JSON of about the same length, so places in messages hold.
    private static string AsJson(Match match) => (match.Value.ToLowerInvariant() switch
    {
        "nan" => "\"\"",
        "inf" or "infinity" or "+inf" or "+infinity" => "1e999",
        "-inf" or "-infinity" => "-1e999",
        ['`', ..] => "",
        _ => match.Value,
    }).PadRight(match.Length);

    // Strings and comments are matched only to be kept. A code fence comes with text copied from a page.
    [GeneratedRegex(@"""(?>[^""\\\n]+|\\.)*""?|//.*|(?<!\w)[+-]?(?:inf(?:inity)?|nan)\b|^```.*",
        RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex NotJson();
}
