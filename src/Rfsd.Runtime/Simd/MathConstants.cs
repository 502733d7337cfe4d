namespace Rfsd.Simd;

/// <summary>Constants that the AVX-512 and the portable exp and log share.</summary>
internal static class MathConstants
{
    public const double Log2E = 1.4426950408889634, Ln2 = 0.6931471805599453;

    // ln 2 in two parts. The first has 32 bits, so that its product with an exponent is exact.
    public const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;

    // Below the first, e^x is about to go subnormal; at the second it has overflowed.
    public const double ExpFloor = -708, ExpCeiling = 710;

    // A Chebyshev fit of (2 atanh(s) / s - 2) / s² in s² on [0, 0.04], lowest power first.
    public const double Atanh0 = 0.6666666666666666, Atanh1 = 0.4000000000000794, Atanh2 = 0.28571428567275936;
    public const double Atanh3 = 0.2222222304835159, Atanh4 = 0.18181737626302938, Atanh5 = 0.15388867805613718;
    public const double Atanh6 = 0.13209708242059462, Atanh7 = 0.13609030262858499;
}
