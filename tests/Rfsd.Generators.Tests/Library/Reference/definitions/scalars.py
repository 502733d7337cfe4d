"""Functions of numbers, as the Stan Functions Reference defines them."""

import math

import mpmath
from mpmath import exp, log, log1p, loggamma, mp, mpf, ncdf, npdf, sign, sqrt

from . import tails

FROM_MPMATH = {
    name: getattr(mpmath, name) for name in """
    fabs sqrt exp expm1 log ln log10 log1p sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh hypot
    floor ceil erf erfc digamma""".split()
} | {"abs": abs, "fmin": min, "fmax": max, "pow": mpmath.power, "tgamma": mpmath.gamma, "Phi": ncdf, "to_int": int}


def cbrt(x): return sign(x) * mpmath.cbrt(abs(x))
def exp2(x): return 2**x
def log2(x): return log(x, 2)
def log1m(x): return log1p(-x)
def square(x): return x**2
def inv(x): return 1 / x
def inv_sqrt(x): return 1 / sqrt(x)
def inv_square(x): return 1 / x**2
def fdim(x, y): return max(x - y, 0)
def fma(x, y, z): return x * y + z
def fmod(x, y): return x - trunc(x / y) * y
def round_(x): return trunc(x + sign(x) / 2)
def trunc(x): return sign(x) * mpmath.floor(abs(x))
def step(x): return int(x >= 0)
def int_step(x): return int(x > 0)
def div(m, n): return int(mpf(m) / n)


def pi(): return +mp.pi
def e(): return +mp.e
def sqrt2(): return sqrt(2)
def positive_infinity(): return mp.inf
def negative_infinity(): return -mp.inf


def Phi_approx(x): return inv_logit(mpf("0.07056") * x**3 + mpf("1.5976") * x)
def inv_logit(x): return 1 / (1 + exp(-x))
def logit(p): return log(p / (1 - p))
def inv_cloglog(x): return -mpmath.expm1(-exp(x))
def log_inv_logit(x): return -log1p_exp(-x)
def log1m_inv_logit(x): return -log1p_exp(x)
def log1p_exp(x): return log1p(exp(x))
def log1m_exp(x): return tails.log_lower(-mpmath.expm1(x), exp(x))
def log_cosh(x): return log1p(2 * mpmath.sinh(x / 2) ** 2)
def log_diff_exp(x, y): return x + log1m_exp(y - x)
def log_mix(w, x, y): return log(w * exp(x) + (1 - w) * exp(y))
def lmultiply(x, y): return x * log(y) if x else 0
def binary_log_loss(y, p): return -log(p) if y else -log1p(-p)


def log_inv_logit_diff(x, y):
    # By symmetry, so that no number of digits is too few far to the right.
    return log(inv_logit(-y) - inv_logit(-x) if y > 0 else inv_logit(x) - inv_logit(y))


def inv_Phi(p):
    if p > 0.5:
        return -inv_Phi(1 - p)
    # Newton's method on a concave function, from the left of its root.
    z, change = -sqrt(-2 * log(p)), 1
    while abs(change) > sqrt(mp.eps):
        tail = ncdf(z)
        change = log(p / tail) * tail / npdf(z)
        z += change
    return z


def lgamma(x): return loggamma(x).real
def lbeta(a, b): return tails.log_beta(a, b)
def lchoose(n, k): return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)
def choose(n, k): return math.comb(n, k)
def lmgamma(n, x): return n * (n - 1) * log(mp.pi) / 4 + sum(lgamma(x - mpf(j) / 2) for j in range(n))
def log_rising_factorial(x, n): return lgamma(x + n) - lgamma(x)
def log_falling_factorial(x, n): return lgamma(x + 1) - lgamma(x - n + 1)
def modified_bessel_first_kind(order, x): return mpmath.besseli(abs(order), x)
def gamma_p(a, x): return tails.incomplete_gamma(a, x)[0]
def gamma_q(a, x): return tails.incomplete_gamma(a, x)[1]
def inc_beta(a, b, x): return tails.incomplete_beta(a, b, x, 1 - x)[0]
