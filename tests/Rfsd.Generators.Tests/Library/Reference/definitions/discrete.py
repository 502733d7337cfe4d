"""Stan's distributions of one count. Each pair of tails, P(Y <= y) and P(Y > y), gives an _lcdf and an _lccdf."""

from mpmath import exp, fsum, log, loggamma

from .scalars import inv_logit, lchoose, log1m_inv_logit, log_inv_logit
from .tails import incomplete_beta, incomplete_gamma, log_beta


def _binomial_tails(y, n, success, failure):
    return (1, 0) if y == n else incomplete_beta(n - y, y + 1, failure, success)


def bernoulli_lpmf(y, theta): return log(theta if y else 1 - theta)
def bernoulli_tails(y, theta): return (1, 0) if y else (1 - theta, theta)


def bernoulli_logit_lpmf(y, alpha): return log_inv_logit(alpha) if y else log1m_inv_logit(alpha)
def bernoulli_logit_tails(y, alpha): return (1, 0) if y else (inv_logit(-alpha), inv_logit(alpha))


def binomial_lpmf(y, n, theta): return lchoose(n, y) + y * log(theta) + (n - y) * log(1 - theta)
def binomial_tails(y, n, theta): return _binomial_tails(y, n, theta, 1 - theta)


def binomial_logit_lpmf(y, n, alpha): return lchoose(n, y) + y * log_inv_logit(alpha) + (n - y) * log1m_inv_logit(alpha)
def binomial_logit_tails(y, n, alpha): return _binomial_tails(y, n, inv_logit(alpha), inv_logit(-alpha))


def beta_binomial_lpmf(y, n, alpha, beta):
    return lchoose(n, y) + log_beta(y + alpha, n - y + beta) - log_beta(alpha, beta)


def beta_binomial_tails(y, n, alpha, beta):
    masses = [exp(beta_binomial_lpmf(0, n, alpha, beta))]
    for k in range(n):
        masses.append(masses[k] * (n - k) * (k + alpha) / ((k + 1) * (n - k - 1 + beta)))
    return fsum(masses[:y + 1]), fsum(masses[y + 1:])


def poisson_lpmf(y, rate): return y * log(rate) - rate - loggamma(y + 1)
def poisson_tails(y, rate): return incomplete_gamma(y + 1, rate)[::-1]


def poisson_log_lpmf(y, alpha): return poisson_lpmf(y, exp(alpha))
def poisson_log_tails(y, alpha): return poisson_tails(y, exp(alpha))


def neg_binomial_lpmf(y, alpha, beta):
    return lchoose(y + alpha - 1, alpha - 1) + alpha * log(beta / (beta + 1)) - y * log(beta + 1)


def neg_binomial_tails(y, alpha, beta): return incomplete_beta(alpha, y + 1, beta, 1)


def neg_binomial_2_lpmf(y, mu, phi):
    return lchoose(y + phi - 1, y) + y * log(mu / (mu + phi)) + phi * log(phi / (mu + phi))


def neg_binomial_2_tails(y, mu, phi): return incomplete_beta(phi, y + 1, phi, mu)


def neg_binomial_2_log_lpmf(y, eta, phi): return neg_binomial_2_lpmf(y, exp(eta), phi)
def neg_binomial_2_log_tails(y, eta, phi): return neg_binomial_2_tails(y, exp(eta), phi)
