using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rfsd.Cli.Output;

/// <summary>What the commands' JSON objects share.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static void Show(this Terminal terminal, JsonObject json, IEnumerable<string> warnings)
    {
        json["warnings"] = Texts(warnings);
        terminal.Out.WriteLine(json.ToJsonString(Indented));
    }

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    /// <summary>JSON has no NaN and no infinity.</summary>
    public static double? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
