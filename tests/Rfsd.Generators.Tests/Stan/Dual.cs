namespace Rfsd.Generators.Tests;

/// <summary>A number with its slope in each coordinate. Slopes that are left out are zero.</summary>
internal readonly record struct Dual(double Value, double[] Slopes)
{
    public static implicit operator Dual(double value) => new(value, []);

    public static Dual operator +(Dual a, Dual b) => Mixed(a.Value + b.Value, 1, a, 1, b);

    public static Dual operator -(Dual a, Dual b) => Mixed(a.Value - b.Value, 1, a, -1, b);

    public static Dual operator *(Dual a, Dual b) => Mixed(a.Value * b.Value, b.Value, a, a.Value, b);

    public static Dual operator /(Dual a, Dual b) =>
        Mixed(a.Value / b.Value, 1 / b.Value, a, -a.Value / (b.Value * b.Value), b);

    public static Dual Coordinate(double[] point, int place) =>
        new(point[place], [.. point.Select((_, k) => k == place ? 1.0 : 0)]);

    public static Dual Sum(IEnumerable<Dual> terms) => terms.Aggregate((Dual)0, (total, term) => total + term);

    public double Slope(int place) => place < Slopes.Length ? Slopes[place] : 0;

    public Dual Through(Func<double, double> function, Func<double, double> slope) =>
        Mixed(function(Value), slope(Value), this, 0, 0);

    private static Dual Mixed(double value, double p, Dual a, double q, Dual b)
    {
        var slopes = new double[Math.Max(a.Slopes.Length, b.Slopes.Length)];
        for (var k = 0; k < a.Slopes.Length; k++) slopes[k] += p * a.Slopes[k];
        for (var k = 0; k < b.Slopes.Length; k++) slopes[k] += q * b.Slopes[k];
        return new Dual(value, slopes);
    }
}
