using System.Runtime.CompilerServices;
using Rfsd.Functions;
using Rfsd.Simd;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Rfsd.CompilerServices;

// The von Mises distribution function, by the integral from |d| to π.
public static partial class Special
{
    // What π exceeds Math.PI by.
    private const double PiLow = 1.2246467991473532e-16;

    /// <inheritdoc cref="LogVonMisesCdf{T}"/>
    public static double LogVonMisesCdf(double d, double kappa, int part) =>
        LogVonMisesCdf<Lanes1>(d, kappa, part).Value;

    /// <summary>The log of the von Mises distribution function with mean 0 on [-π, π].</summary>
    /// <remarks>It is -∞ up to -π and 0 from π, with derivatives of 0 there.</remarks>
    [MethodImpl(Call)]
    public static T LogVonMisesCdf<T>(T d, T kappa, int part)
        where T : unmanaged, ILanes<T>
    {
        if (part is < 0 or > 2) return double.NaN;
        T valid = T.Equal(d, d) & (kappa >= 0) & (kappa < Infinity);
        T angle = T.Abs(d), inside = angle < Math.PI, upper = d > 0;
        T left = Math.PI - angle + PiLow;
        VonMisesIntegrand<T> integrand = new(angle, left, kappa);
        Integral<T> integral = Quadrature.Integrate(integrand, left, valid & inside);

        T halfSine = Sine(0.5 * angle), drop = 2 * halfSine * halfSine;
        T log = T.Fnma(kappa, drop, Log(integral.Mass) - 2 * HalfLogTwoPi - LogBesselI(0, kappa, 0));
        T slope = T.Where(upper, -1, 1) / integral.Mass;
        if (part == 2) slope = -LogBesselI(0, kappa, 2) - integral.MeanMark - drop;
        T outside = part == 0 ? ~upper & -Infinity : 0;
        return OnlyWhere(valid, T.Where(inside, Oriented(new Tail<T>(log, slope), upper, part), outside));
    }

    /// <summary>The sine of an angle within π/2 of zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Sine<T>(T x)
        where T : unmanaged, ILanes<T> => x * Polynomials.At(x * x, Fits.Sine);

    private readonly struct VonMisesIntegrand<T>(T angle, T left, T kappa) : IIntegrand<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Call)]
        public T Height(T s, out T mark)
        {
            // cos(angle) - cos(angle + s), as a product.
            T half = 0.5 * s;
            mark = 2 * Sine(half) * Sine(T.AtMost(angle + half, left - half));
            return T.Exp(-kappa * mark);
        }

        [MethodImpl(Call)]
        public T Roughness(T s) =>
            T.AtLeast(0.5, Quadrature.Roughness(kappa * Sine(T.AtMost(angle + s, left - s)), kappa));
    }
}
