"""Stan's continuous distributions of one number. Each pair of tails gives an _lcdf and an _lccdf."""

from mpmath import atan2, besseli, cos, exp, expm1, log, loggamma, ncdf, npdf, pi, sin, sqrt

from .scalars import inv_logit
from .tails import from_lower, from_upper, incomplete_beta, incomplete_gamma, integrate_decay, log_beta


def _symmetric(z, beyond):
    """From the probability beyond a positive number."""
    return from_lower(beyond(-z)) if z < 0 else from_upper(beyond(z))


def _from_hazard(hazard):
    return -expm1(-hazard), exp(-hazard)


def std_normal_lpdf(y): return -y**2 / 2 - log(2 * pi) / 2
def std_normal_tails(y): return ncdf(y), ncdf(-y)


def normal_lpdf(y, mu, sigma): return std_normal_lpdf((y - mu) / sigma) - log(sigma)
def normal_tails(y, mu, sigma): return std_normal_tails((y - mu) / sigma)


def student_t_lpdf(y, nu, mu, sigma):
    constant = loggamma((nu + 1) / 2) - loggamma(nu / 2) - log(sqrt(nu * pi) * sigma)
    return constant - (nu + 1) / 2 * log(1 + ((y - mu) / sigma)**2 / nu)


def student_t_tails(y, nu, mu, sigma):
    return _symmetric((y - mu) / sigma, lambda t: incomplete_beta(nu / 2, 0.5, nu, t**2)[0] / 2)


def cauchy_lpdf(y, mu, sigma): return -log(pi * sigma * (1 + ((y - mu) / sigma)**2))
def cauchy_tails(y, mu, sigma): return _symmetric((y - mu) / sigma, lambda z: atan2(1, z) / pi)


def double_exponential_lpdf(y, mu, sigma): return -log(2 * sigma) - abs(y - mu) / sigma
def double_exponential_tails(y, mu, sigma): return _symmetric((y - mu) / sigma, lambda z: exp(-z) / 2)


def logistic_lpdf(y, mu, sigma): return -log(sigma) - (y - mu) / sigma - 2 * log(1 + exp(-(y - mu) / sigma))
def logistic_tails(y, mu, sigma): return _symmetric((y - mu) / sigma, lambda z: inv_logit(-z))


def gumbel_lpdf(y, mu, beta): return -log(beta) - (y - mu) / beta - exp(-(y - mu) / beta)
def gumbel_tails(y, mu, beta): return _from_hazard(exp(-(y - mu) / beta))[::-1]


def skew_normal_lpdf(y, xi, omega, alpha):
    z = (y - xi) / omega
    return log(2 / omega * npdf(z) * ncdf(alpha * z))


def skew_normal_tails(y, xi, omega, alpha):
    z = (y - xi) / omega
    if z > 0:
        return skew_normal_tails(-z, 0, 1, -alpha)[::-1]
    # Phi(z) - 2 T(z, |alpha|), as the part of Owen's integral that lies past |alpha|, where nothing cancels.
    start = abs(alpha)
    width = 1 / (z**2 * start - z + 1 / (1 + start))
    thin = integrate_decay(lambda t: exp(-z**2 * (1 + (start + t)**2) / 2) / (1 + (start + t)**2), width) / pi
    return from_lower(thin if alpha > 0 else 2 * ncdf(z) - thin)


def _exp_mod_normal_shift(y, mu, sigma, rate):
    return exp(rate * (mu - y) + (rate * sigma)**2 / 2) * ncdf((y - mu) / sigma - rate * sigma)


def exp_mod_normal_lpdf(y, mu, sigma, rate): return log(rate * _exp_mod_normal_shift(y, mu, sigma, rate))


def exp_mod_normal_tails(y, mu, sigma, rate):
    (lower, upper), shift = normal_tails(y, mu, sigma), _exp_mod_normal_shift(y, mu, sigma, rate)
    return lower - shift, upper + shift


def von_mises_lpdf(y, mu, kappa): return kappa * cos(y - mu) - log(2 * pi * besseli(0, kappa))


def von_mises_tails(y, mu, kappa):
    """On the support from mu - pi to mu + pi."""
    def beyond(angle):
        # The angle pi - rest * exp(-t) runs over what is left of the support.
        rest = pi - angle
        width = 1 / sqrt(1 + rest**2 * kappa * (1 + kappa * sin(angle)**2))
        area = rest * integrate_decay(lambda t: exp(-kappa * cos(rest * exp(-t)) - t), width)
        return area / (2 * pi * besseli(0, kappa))

    return _symmetric(y - mu, beyond)


def lognormal_lpdf(y, mu, sigma): return normal_lpdf(log(y), mu, sigma) - log(y)
def lognormal_tails(y, mu, sigma): return normal_tails(log(y), mu, sigma)


def exponential_lpdf(y, beta): return log(beta) - beta * y
def exponential_tails(y, beta): return _from_hazard(beta * y)


def gamma_lpdf(y, alpha, beta): return alpha * log(beta) - loggamma(alpha) + (alpha - 1) * log(y) - beta * y
def gamma_tails(y, alpha, beta): return incomplete_gamma(alpha, beta * y)


def inv_gamma_lpdf(y, alpha, beta): return alpha * log(beta) - loggamma(alpha) - (alpha + 1) * log(y) - beta / y
def inv_gamma_tails(y, alpha, beta): return incomplete_gamma(alpha, beta / y)[::-1]


def weibull_lpdf(y, alpha, sigma): return log(alpha / sigma) + (alpha - 1) * log(y / sigma) - (y / sigma)**alpha
def weibull_tails(y, alpha, sigma): return _from_hazard((y / sigma)**alpha)


def frechet_lpdf(y, alpha, sigma): return log(alpha / sigma) - (alpha + 1) * log(y / sigma) - (y / sigma)**-alpha
def frechet_tails(y, alpha, sigma): return _from_hazard((y / sigma)**-alpha)[::-1]


def chi_square_lpdf(y, nu): return gamma_lpdf(y, nu / 2, 0.5)
def chi_square_tails(y, nu): return gamma_tails(y, nu / 2, 0.5)


def inv_chi_square_lpdf(y, nu): return inv_gamma_lpdf(y, nu / 2, 0.5)
def inv_chi_square_tails(y, nu): return inv_gamma_tails(y, nu / 2, 0.5)


def scaled_inv_chi_square_lpdf(y, nu, s): return inv_gamma_lpdf(y, nu / 2, nu * s**2 / 2)
def scaled_inv_chi_square_tails(y, nu, s): return inv_gamma_tails(y, nu / 2, nu * s**2 / 2)


def rayleigh_lpdf(y, sigma): return log(y / sigma**2) - (y / sigma)**2 / 2
def rayleigh_tails(y, sigma): return _from_hazard((y / sigma)**2 / 2)


def pareto_lpdf(y, least, alpha): return log(alpha) + alpha * log(least) - (alpha + 1) * log(y)
def pareto_tails(y, least, alpha): return _from_hazard(alpha * log(y / least))


def pareto_type_2_lpdf(y, mu, scale, alpha): return log(alpha / scale) - (alpha + 1) * log(1 + (y - mu) / scale)
def pareto_type_2_tails(y, mu, scale, alpha): return _from_hazard(alpha * log(1 + (y - mu) / scale))


def beta_lpdf(y, alpha, beta): return (alpha - 1) * log(y) + (beta - 1) * log(1 - y) - log_beta(alpha, beta)
def beta_tails(y, alpha, beta): return incomplete_beta(alpha, beta, y, 1 - y)


def beta_proportion_lpdf(y, mu, kappa): return beta_lpdf(y, mu * kappa, (1 - mu) * kappa)
def beta_proportion_tails(y, mu, kappa): return beta_tails(y, mu * kappa, (1 - mu) * kappa)


def uniform_lpdf(y, alpha, beta): return -log(beta - alpha)
def uniform_tails(y, alpha, beta): return (y - alpha) / (beta - alpha), (beta - y) / (beta - alpha)
