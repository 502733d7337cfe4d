"""Pairs of a lower and an upper tail probability, each good to many digits however small it is.

mpmath's incomplete gamma and beta functions do not converge at huge shapes, so they are written out here, from
sections 8.5, 8.9 and 8.17 of the NIST Digital Library of Mathematical Functions, and by quadrature.
"""

from functools import cache
from itertools import count

from mpmath import exp, hyp1f1, log, log1p, loggamma, mp, mpf, sqrt

# Past this shape a continued fraction takes too many terms near the mean.
HUGE_SHAPE = 5000
# Below this argument a series is short, and its complement loses few digits.
SHORT_SERIES = 40


def log_lower(lower, upper):
    return log(lower) if lower < upper else log1p(-upper)


def log_upper(lower, upper):
    return log_lower(upper, lower)


def from_lower(lower):
    return lower, 1 - lower


def from_upper(upper):
    return 1 - upper, upper


def log_beta(a, b):
    return loggamma(a) + loggamma(b) - loggamma(a + b)


@cache
def _node(k):
    """The trapezoidal rule in u, where t = exp(u - exp(-u))."""
    with mp.workdps(60):
        spacing = mpf(1) / 18
        u = k * spacing - 4.5
        t = exp(u - exp(-u))
        return t, spacing * t * (1 + exp(-u))


def integrate_decay(integrand, width):
    """The integral over t > 0 of a function that dies away on about this scale, to some 35 digits.

    The nodes are fixed, so the error is smooth in the integrand's parameters and differences keep those digits.
    """
    total = 0
    for t, weight in map(_node, count()):
        term = weight * integrand(width * t)
        total += term
        if term < total * 1e-45:
            return width * total


def _integrate_outwards(log_density, start, slope, curvature):
    """Both tails of a log-concave density, from the integral that leads away from its mode."""
    width = 1 / sqrt(slope**2 + curvature)
    # The sides change a little off the mode, so that differences taken at the mode stay on one side.
    if slope * width > 0.01:
        return from_lower(integrate_decay(lambda t: exp(log_density(start - t)), width))
    return from_upper(integrate_decay(lambda t: exp(log_density(start + t)), width))


def _continued_fraction(first, term):
    """first + a1 / (b1 + a2 / (b2 + ...)), where term(n) is (an, bn), by Lentz's method."""
    value, forward, backward = first, first, 0
    for numerator, denominator in map(term, count(1)):
        forward, backward = denominator + numerator / forward, 1 / (denominator + numerator * backward)
        value *= forward * backward
        if abs(forward * backward - 1) < 1000 * mp.eps:
            return value


def incomplete_gamma(a, x):
    """The regularised P(a, x) and Q(a, x)."""
    return _incomplete_gamma(mpf(a), mpf(x), mp.prec)


@cache
def _incomplete_gamma(a, x, _precision):
    constant = loggamma(a)
    if a > HUGE_SHAPE:
        return _integrate_outwards(lambda t: a * t - exp(t) - constant, log(x), a - x, x)
    front = exp(a * log(x) - x - constant)
    if x < a + SHORT_SERIES:
        return from_lower(front / a * hyp1f1(1, a + 1, x))
    return from_upper(front / _continued_fraction(x + 1 - a, lambda n: (n * (a - n), x + 2 * n + 1 - a)))


def incomplete_beta(a, b, successes, failures):
    """The regularised I(x; a, b) and its complement. x comes as odds, which keep their digits near both 0 and 1."""
    total = successes + failures
    return _incomplete_beta(mpf(a), mpf(b), successes / total, failures / total, mp.prec)


@cache
def _incomplete_beta(a, b, x, y, _precision):
    constant = log_beta(a, b)
    if min(a, b) > HUGE_SHAPE:
        return _integrate_outwards(
            lambda t: a * t - (a + b) * log(1 + exp(t)) - constant, log(x / y), a * y - b * x, (a + b) * x * y)
    front = exp(a * log(x) + b * log(y) - constant)
    if (a + b) * min(x, y) < SHORT_SERIES:
        factor, is_lower = _beta_series, x < y
    else:
        factor, is_lower = _beta_fraction, x * (b + 1) < y * (a + 1)
    return from_lower(front / a * factor(a, b, x)) if is_lower else from_upper(front / b * factor(b, a, y))


def _beta_series(a, b, x):
    total = term = 1
    for n in count():
        term *= (a + b + n) * x / (a + 1 + n)
        total += term
        if term < total * mp.eps:
            return total


def _beta_fraction(a, b, x):
    def term(n):
        m = n // 2
        return (-(a + m) * (a + b + m) if n % 2 else m * (b - m)) * x / ((a + n - 1) * (a + n)), 1

    return 1 / _continued_fraction(mpf(1), term)
