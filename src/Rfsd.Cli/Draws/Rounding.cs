using System.Globalization;

namespace Rfsd.Cli.Draws;

/// <summary>
/// The precision of a column, from the most significant digits and the finest decimal place that any of its numbers uses.
/// </summary>
internal readonly record struct Rounding(int Digits, int FinestPlace)
{
    public static Rounding Of(IEnumerable<double> column)
    {
        (int Digits, int Place)[] seen = [.. column.Where(value => value != 0).Select(value =>
        {
            string mantissa = Math.Abs(value).ToString("R", CultureInfo.InvariantCulture).Split('E')[0];
            int digits = mantissa.Replace(".", "", StringComparison.Ordinal).Trim('0').Length;
            return (digits, Exponent(value) - digits + 1);
        }).DefaultIfEmpty((17, -300))];
        return new Rounding(seen.Max(entry => entry.Digits), seen.Min(entry => entry.Place));
    }

    /// <summary>The most that rounding can have moved a number.</summary>
    public double At(double value) => Math.Pow(10, value == 0 ? FinestPlace : Math.Max(FinestPlace, Exponent(value) - Digits + 1)) / 2;

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));
}
