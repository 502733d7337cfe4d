using System.Globalization;

namespace Rfsd.Generators.Emit;

/// <summary>How tightly a piece of C# binds, loosest first.</summary>
internal enum Precedence
{
    Conditional,
    Or,
    And,
    Comparison,
    Additive,
    Multiplicative,
    Unary,
    Primary,
}

/// <summary>A C# expression and its type.</summary>
internal sealed record Code(string Text, string Type, Precedence Precedence = Precedence.Primary)
{
    public const string Int = "int", Double = "double", Bool = "bool", Lanes = "T";

    public static Code Number(double value) => new(
        double.IsNaN(value) ? "double.NaN"
        : double.IsInfinity(value) ? (value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity")
        : Math.Abs(value) == double.MaxValue ? (value > 0 ? "double.MaxValue" : "double.MinValue")
        : Shortest(value),
        Graph.NodeFacts.IsWhole(value) ? Int : Double,
        value < 0 ? Precedence.Unary : Precedence.Primary);

    public static Code Binary(Code left, string sign, Code right, Precedence precedence, string type) =>
        new($"{left.Within(precedence)} {sign} {right.Within(precedence + 1)}", type, precedence);

    public static Code Call(string method, string type, params Code[] arguments) =>
        new($"{method}({string.Join(", ", arguments.Select(argument => argument.Text))})", type);

    public string Within(Precedence needed) => Precedence >= needed ? Text : $"({Text})";

    public Code As(string type)
    {
        if (Type == type) return this;
        if (type == Double && Text.All(char.IsDigit)) return new(Text + ".0", type);
        return new($"({type}){Within(Precedence.Unary)}", type, Precedence.Unary);
    }

    public override string ToString() => Text;

    // "R" is not always exact on the .NET Framework, where Visual Studio runs generators.
    private static string Shortest(double value)
    {
        string text = ((string[])["G15", "G16", "G17"]).Select(format => value.ToString(format, CultureInfo.InvariantCulture))
            .First(digits => double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double back) && back == value);
        return Graph.NodeFacts.IsWhole(value) || text.IndexOfAny(['.', 'E']) >= 0 ? text : text + ".0";
    }
}
