namespace Rfsd.Cli.Output;

/// <summary>Phrases that the terminal and the report share.</summary>
internal static class Words
{
    public static string Size(int draws, int chains) =>
        $"{draws:n0} draws in {chains:n0} chain{(chains == 1 ? "" : "s")}";

    /// <summary>A value with as many digits as its spread makes meaningful.</summary>
    public static string Value(double value, double spread)
    {
        double orders = Math.Log10(Math.Abs(value) / spread);
        if (!double.IsFinite(orders)) return $"{value:g4}";
        int places = 2 - (int)Math.Floor(Math.Log10(spread));
        bool isPlain = places <= 7 && Math.Abs(value) < 1e12;
        string format = isPlain ? $"f{Math.Max(places, 0)}" : $"g{Math.Clamp((int)orders + 3, 1, 15)}";
        return value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
    }

    public static string Signed(double value) => $"{value:+0.00;-0.00;0.00}";
}
