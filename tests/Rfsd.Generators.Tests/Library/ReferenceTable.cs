using System.Globalization;
using System.Text.RegularExpressions;

namespace Rfsd.Generators.Tests;

/// <summary>An exact result, and how far from it a computation in doubles may fall.</summary>
internal readonly record struct ReferenceNumber(double Exact, double Tolerance)
{
    public bool Admits(double actual) => Math.Abs(actual - Exact) <= Tolerance;
}

internal sealed record ReferencePoint(double[] Arguments, ReferenceNumber Value, ReferenceNumber[] Derivatives);

internal sealed record ReferenceCase(string Expression, string[] Parameters, List<ReferencePoint> Points);

/// <summary>Reads the table that Reference/make_table.py writes, and whose layout it describes.</summary>
internal static partial class ReferenceTable
{
    public static IReadOnlyList<ReferenceCase> Cases { get; } =
        Parse(Repository.Read("tests/Rfsd.Generators.Tests/Library/reference.tsv"));

    public static IEnumerable<string> FunctionsIn(string expression) =>
        CalledName().Matches(expression).Select(match => match.Value);

    private static List<ReferenceCase> Parse(string text)
    {
        List<ReferenceCase> cases = [];
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#'))
        {
            var cells = line.Split('\t');
            if (cells[0].Length > 0) cases.Add(new(cells[0], cells[1].Split(' '), []));
            else cases[^1].Points.Add(new(Numbers(cells[1]), Result(cells[2]), [.. cells[3..].Select(Result)]));
        }

        return cases;
    }

    private static ReferenceNumber Result(string cell) => Numbers(cell) is [var exact, var tolerance]
        ? new(exact, tolerance)
        : throw new FormatException($"'{cell}' is not a number and its tolerance.");

    private static double[] Numbers(string cell) =>
        [.. cell.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"\w+(?=\()")]
    private static partial Regex CalledName();
}
