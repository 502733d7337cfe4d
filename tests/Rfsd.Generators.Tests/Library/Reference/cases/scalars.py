"""Expressions in functions of numbers, each with its points. Neither e nor x may name a parameter."""

NEAR_ONE = 1 - 1e-12
POSITIVE = [0.7, 3, 1e-100, 1e100]
SIGNED = [0.7, -3, 1e-100, -1e100]
SMALL = [0, 1e-100, -1e-9, 1e-4]
LOGARITHM = [0.7, 3, 1, NEAR_ONE, 1e-300, 1e300]
EXPONENT = [0.7, -3, *SMALL, -40, 40, -700, 700]
LOG_ODDS = [*EXPONENT, -20, 20, -1e4, 1e4]
ANGLE = [0.7, -2, 4, *SMALL, 1.5707963, 3.14159265, -40, 1e4, 1e9]
INSIDE_ONE = [0.3, -0.7, *SMALL, NEAR_ONE, -NEAR_ONE]
PROBABILITY = [0.3, 0.5, 0.5 + 1e-9, 0.9, 0.02, 1e-5, 1e-20, 1e-300, NEAR_ONE]
FRACTIONAL = [0.3, 2.7, -0.3, -2.7, 0.49999999, 1e12 + 0.25]
PAIRS = [(0.7, 0.2), (-3, 2), (-1e-100, -2e-100), (1e100, -1e100)]
GAMMA = [0.7, 1, 2, 1.4616, 3.5, 9.9, 25, 1e-3, 1e-100, -0.3, -2.5, -20.25, -3 + 1e-9]
INCOMPLETE_GAMMA = [
    (2.5, 1.3), (2.5, 7), (1, 1), (0.5, 0.2), (30, 28), (300, 330), (1e-3, 1e-100), (1e-3, 0.5), (1e-3, 40),
    (2.5, 1e-100), (2.5, 600), (100, 1), (1e4, 9900), (1e4, 1.3e4), (1e8, 1e8), (1e8, 1.002e8), (1e15, 1e15 - 3e7),
    (1e15, 1e15 + 6e8),
]


def each(names, arguments, points):
    return [(f"{name}({arguments})", points) for name in names.split()]


CASES = [
    *each("abs fabs square inv", "a", SIGNED),
    ("inv_square(a)", [0.7, -3, 1e-100, -1e100]),
    *each("sqrt inv_sqrt", "a", POSITIVE),
    ("cbrt(a)", [*SIGNED, 27, 1e-300, -1e300]),
    *each("exp expm1 sinh cosh", "a", EXPONENT),
    ("exp2(a)", [0.7, -3, 0, 1e-100, 40, -1000, 1000.5]),
    *each("log ln log2 log10", "a", LOGARITHM),
    ("log1p(a)", [0.7, -0.3, *SMALL, 1e-300, -NEAR_ONE, 1e100]),
    ("log1m(a)", [0.7, -0.3, *SMALL, 1e-300, NEAR_ONE, -1e100]),
    ("pow(a, b)", [(0.7, -1.3), (3, 2), (3, 0), (1, 5), (1e-100, 2.5), (1e100, -1.5), (NEAR_ONE, 1e14), (1e300, 1e-3)]),
    ("pow(a, 3)", [0.7, -3, 1e-100, -1e100]),
    ("pow(a, -2)", SIGNED),
    *each("sin cos tan", "a", ANGLE),
    *each("asin acos atanh", "a", INSIDE_ONE),
    ("atan(a)", [0.7, -3, *SMALL, 1e4, -1e100]),
    ("atan2(a, b)", [
        (0.7, 2), (0.7, -2), (-3, -0.2), (-3, 0.2), (0, 2), (2, 0), (1e-100, 1), (1e-100, -1), (1e-200, 3e-200),
        (1e200, -3e200)]),
    ("tanh(a)", [0.7, -3, *SMALL, 10, -20, 40, -300]),
    ("asinh(a)", [0.7, -3, *SMALL, -1e4, 1e9, -1e100, 1e200]),
    ("acosh(a)", [1.3, 3, 1 + 1e-12, 1e4, 1e100, 1e200]),
    ("hypot(a, b)", [(3, -4), (0, 2), (1, 1e-100), (1e-200, 3e-200), (-1e200, 3e200)]),
    *each("min max fmin fmax fdim", "a, b", PAIRS),
    ("fma(a, b, c)", [(0.7, -3, 2), (1e100, 1e-100, 2), (1e-100, 1e-100, 1e-200)]),
    ("fmod(a, b)", [(7.5, 2), (-7.5, 2), (7.5, -2), (-7.5, -2), (0.3, 2), (1e9, 0.7), (7e-100, 2e-100)]),
    *each("floor ceil round trunc", "a", FRACTIONAL),
    *each("step int_step", "a", SIGNED),
    ("a * to_int(2.7) + b * to_int(-3.7)", [(0.7, 2)]),
    ("a * div(7, 2) + b * div(6, 3) + c * div(1, 5)", [(0.7, 2, 3)]),
    ("a * div(-7, 2)", [0.7]),
    *((f"a * {name}()", [0.7]) for name in ("pi", "e", "sqrt2")),
    ("min(a, positive_infinity())", SIGNED),
    ("max(a, negative_infinity())", SIGNED),
    ("log_sum_exp(a, negative_infinity())", [0.7, -1e4, 1e4]),
    ("log_diff_exp(a, negative_infinity())", [0.7, -1e4, 1e4]),
    ("erf(a)", [0.7, -1.5, 3, *SMALL, -6, 25]),
    ("erfc(a)", [0.3, 0.7, -1.5, 3, *SMALL, -6, 6, 12, -25, 26]),
    ("Phi(a)", [0.7, -1.5, 3, *SMALL, -6, 9, -20, -37, 37]),
    ("Phi_approx(a)", [0.7, -1.5, 3, 0, -9, 9, -20, 20]),
    *each("inv_Phi logit", "a", PROBABILITY),
    ("inv_logit(a)", [*EXPONENT, -20, 20]),
    ("inv_cloglog(a)", [0.7, -3, 0, 3, 6.5, -20, -40, -700]),
    *each("log_inv_logit log1m_inv_logit log1p_exp log_cosh", "a", LOG_ODDS),
    ("log1m_exp(a)", [-0.3, -0.7, -3, -1e-9, -1e-300, -20, -40, -700]),
    ("log_sum_exp(a, b)", [(0.7, -1), (2, 2), (0, -40), (-700, 0), (-1e4, -10001), (1e4, 9990), (1e100, -1e100)]),
    ("log_diff_exp(a, b)", [(0.7, -1), (1, NEAR_ONE), (1e-100, -1e-100), (0, -40), (0, -700), (-1e4, -10001),
                            (1e4, 9990)]),
    ("log_inv_logit_diff(a, b)", [
        (0.7, -1), (1, NEAR_ONE), (1e-100, -1e-100), (41, 40), (-40, -41), (40, -40), (1e4, 9999), (-9999, -1e4)]),
    ("log_mix(a, b, c)", [
        (0.3, 0.7, -1), (0.3, 2, 2.5), (1e-300, 0.7, -1), (1e-300, 700, 2), (NEAR_ONE, -40, 1), (0.3, -1e4, -10001),
        (0.3, 1e4, 9990), (0.3, -300, 300), (1e-12, -1, 0)]),
    *each("lgamma digamma", "a", [*GAMMA, 1e4, 1e15, 1e100]),
    ("tgamma(a)", [*GAMMA, 160, -160.5]),
    ("lbeta(a, b)", [
        (0.7, 2.5), (9, 12), (1e-3, 1e-3), (1e-100, 2), (1e-3, 1e15), (1e15, 2.5), (1e8, 30), (1e4, 3e4),
        (1e15, 3e15)]),
    ("lchoose(a, b)", [
        (7, 3), (7.5, 2.25), (0.5, 1.25), (7, 1e-9), (1e4, 3e3), (1e15, 2), (1e15, 1e-3), (1e15, 3e14),
        (1e8, 1e8 - 2)]),
    ("a * lchoose(7, 0) + b * lchoose(7, 7) + c * lchoose(1000000000, 2)", [(0.7, 2, 3)]),
    *((f"a * choose({n}, {k})", [0.7]) for n, k in [(7, 3), (7, 0), (7, 7), (3, 5), (33, 16)]),
    ("lmultiply(a, b)", [(0.7, 3), (-2, 1e-300), (1e100, NEAR_ONE), (1e-100, 1e100)]),
    ("lmultiply(0, a)", [0.7, 0]),
    ("lmgamma(1, a)", [0.7, 1e-3, 1e15]),
    ("lmgamma(3, a)", [2.7, 1.001, 30, 1e15]),
    ("log_rising_factorial(a, b)", [
        (0.7, 2.5), (12, 3), (1e-3, 1e-3), (1e-100, 2), (2.5, 1e-9), (1e8, 30), (1e15, 2), (1e15, 1e-3), (2.5, 1e15)]),
    ("log_falling_factorial(a, b)", [
        (4.7, 2.5), (12, 3), (7, 7), (2.5, 1e-9), (1e8, 30), (1e15, 2), (1e15, 1e-3), (1e15, 3e14)]),
    *((f"modified_bessel_first_kind({order}, a)", [0.7, -3, 1e-9, 8, 15, 25, -40, 120, 700])
      for order in (0, 1, 2, -3, 20)),
    *((f"binary_log_loss({y}, a)", [0.3, 1e-12, 1e-300, NEAR_ONE]) for y in (0, 1)),
    *each("gamma_p gamma_q", "a, b", INCOMPLETE_GAMMA),
    ("inc_beta(a, b, c)", [
        (2.5, 1.5, 0.3), (2.5, 1.5, 0.9), (1, 1, 0.4), (2, 3, 0.6), (30, 70, 0.33), (1e-3, 1e-3, 0.3),
        (1e-3, 5, 1e-300), (2.5, 1.5, 1e-100), (2.5, 1.5, NEAR_ONE), (5, 1e-3, NEAR_ONE), (300, 200, 0.1),
        (2.5, 1e15, 2e-15), (1e8, 0.5, 1 - 1e-7), (1e4, 3e4, 0.252), (1e8, 3e8, 0.2495), (1e15, 3e15, 0.25 + 1e-8)]),
]
