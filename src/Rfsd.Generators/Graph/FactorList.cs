using System.Globalization;

namespace Rfsd.Generators.Graph;

/// <summary>
/// Flattens a product, so that factors cancel and can leave loops. A ratio stays whole where opening it would raise a power:
/// <c>(x / s)^40</c> is ordinary for many x and s whose own powers overflow.
/// </summary>
internal sealed class FactorList
{
    // Past these a product stays one factor, which keeps long chains linear in size.
    private const int MostFactors = 8;
    private const int MostPower = 256;

    private readonly GraphBuilder graph;

    public FactorList(GraphBuilder graph, double coefficient, IEnumerable<(Node Factor, int Power)> factors)
    {
        this.graph = graph;
        Coefficient = coefficient;
        foreach ((Node factor, int power) in factors) Include(factor, power);
        while (NextToOpen() is { } entry)
        {
            Factors.Remove(entry);
            foreach ((Node factor, int power) in GraphBuilder.Factors(entry.Factor)) Include(factor, power * entry.Power);
        }
    }

    public double Coefficient { get; private set; }

    public List<(Node Factor, int Power)> Factors { get; } = [];

    private void Include(Node factor, int power)
    {
        if (power == 0) return;
        if (factor.Op is Op.Constant or Op.Product && TryTakeCoefficient(factor, power))
        {
            if (factor.Op == Op.Constant) return;
            factor = graph.Split(factor).Term;
        }

        int index = Factors.FindIndex(entry => entry.Factor == factor);
        if (index < 0) Factors.Add((factor, power));
        else if (Factors[index].Power == -power) Factors.RemoveAt(index);
        else Factors[index] = (factor, Factors[index].Power + power);
    }

    // A coefficient that would overflow or vanish, or make its factor do so, stays inside that factor.
    private bool TryTakeCoefficient(Node factor, int power)
    {
        double value = factor.Value;
        if (Coefficient == 0 || (value == 0 && power > 0))
        {
            Coefficient = 0;
            return true;
        }

        double own = Math.Pow(value, Math.Abs(power));
        double scaled = power < 0 ? Coefficient / own : Coefficient * own;
        bool isModerate = factor.Op == Op.Constant || Math.Abs(power) == 1 || Math.Abs(own) is > 1e-6 and < 1e6;
        if (!isModerate || !GraphBuilder.IsOrdinary(scaled)) return false;
        bool isExact = Math.Abs(value) == 1 || (Math.Abs(Coefficient) == 1 && power == 1);
        Coefficient = isExact ? scaled : Tidy(scaled);
        return true;
    }

    // The newest first, since it may hold the others.
    private (Node Factor, int Power)? NextToOpen()
    {
        (Node Factor, int Power)? next = null;
        foreach ((Node factor, int power) in Factors)
        {
            if (factor.Op == Op.Product && !(next?.Factor.Id > factor.Id) && CanOpen(factor, power)) next = (factor, power);
        }

        return next;
    }

    private bool CanOpen(Node product, int power)
    {
        if (product.Value != 1 || product.Args.Length > MostFactors) return false;
        if (product.Args.Length == 1) return Math.Abs((long)product.Powers[0] * power) <= MostPower;
        return Math.Abs(power) == 1 && !GraphBuilder.Factors(product).Any(inner => Grows(inner.Factor, inner.Power * power));
    }

    private bool Grows(Node factor, int power) =>
        factor.Op != Op.Product && Factors.Any(entry => entry.Factor == factor && entry.Power > 0 == power > 0);

    // Undoes rounding such as (1 / sqrt(2))² = 0.4999999999999999.
    private static double Tidy(double value)
    {
        double rounded = double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Math.Abs(rounded - value) <= 4e-16 * Math.Abs(value) ? rounded : value;
    }
}
