"""Stan's distributions with vector or matrix arguments. Categories count from 0."""

from mpmath import fsum, inf, log, loggamma, mpf, ncdf, pi

from .arrays import inverse, log_determinant, log_softmax, quad_form, sum_, tcrossprod, trace
from .continuous import normal_lpdf
from .discrete import bernoulli_logit_lpmf, neg_binomial_2_log_lpmf, poisson_log_lpmf
from .scalars import inv_logit, lmgamma
from .tails import log_beta


def categorical_lpmf(y, theta): return log(theta[y])
def categorical_logit_lpmf(y, beta): return log_softmax(beta)[y]


def multinomial_lpmf(counts, theta):
    return loggamma(sum_(counts) + 1) + fsum(n * log(p) - loggamma(n + 1) for n, p in zip(counts, theta))


def _ordered(cdf, y, eta, cuts):
    low, high = [-inf, *cuts][y] - eta, [*cuts, inf][y] - eta
    # By symmetry, so that no number of digits is too few far to the right.
    return log(cdf(-low) - cdf(-high) if low > 0 else cdf(high) - cdf(low))


def ordered_logistic_lpmf(y, eta, cuts): return _ordered(inv_logit, y, eta, cuts)
def ordered_probit_lpmf(y, eta, cuts): return _ordered(ncdf, y, eta, cuts)


def dirichlet_lpdf(theta, alpha):
    return loggamma(sum_(alpha)) + fsum((a - 1) * log(p) - loggamma(a) for p, a in zip(theta, alpha))


def multi_normal_prec_lpdf(y, mu, Omega):
    return (log_determinant(Omega) - len(y) * log(2 * pi) - quad_form(Omega, y - mu)) / 2


def multi_normal_lpdf(y, mu, Sigma): return multi_normal_prec_lpdf(y, mu, inverse(Sigma))
def multi_normal_cholesky_lpdf(y, mu, L): return multi_normal_lpdf(y, mu, tcrossprod(L))


def multi_student_t_lpdf(y, nu, mu, Sigma):
    K = len(y)
    constant = loggamma((nu + K) / 2) - loggamma(nu / 2) - K * log(nu * pi) / 2 - log_determinant(Sigma) / 2
    return constant - (nu + K) / 2 * log(1 + quad_form(inverse(Sigma), y - mu) / nu)


def lkj_corr_lpdf(Omega, eta):
    """With the constant of Lewandowski, Kurowicka and Joe (2009)."""
    def log_volume(m):
        shape = eta + mpf(m - 1) / 2
        return m * ((2 * shape - 1) * log(2) + log_beta(shape, shape))

    return (eta - 1) * log_determinant(Omega) - fsum(map(log_volume, range(1, len(Omega))))


def lkj_corr_cholesky_lpdf(L, eta):
    log_jacobian = fsum((len(L) - 1 - k) * log(L[k][k]) for k in range(1, len(L)))
    return lkj_corr_lpdf(tcrossprod(L), eta) + log_jacobian


def wishart_lpdf(W, nu, S):
    K = len(W)
    constant = -nu * K / 2 * log(2) - lmgamma(K, nu / 2) - nu / 2 * log_determinant(S)
    return constant + (nu - K - 1) / 2 * log_determinant(W) - trace(inverse(S) * W) / 2


def inv_wishart_lpdf(W, nu, S):
    K = len(W)
    constant = -nu * K / 2 * log(2) - lmgamma(K, nu / 2) + nu / 2 * log_determinant(S)
    return constant - (nu + K + 1) / 2 * log_determinant(W) - trace(S * inverse(W)) / 2


def _glm(log_density, y, X, alpha, beta, *rest):
    return fsum(log_density(outcome, eta, *rest) for outcome, eta in zip(y, X * beta + alpha, strict=True))


def normal_id_glm_lpdf(*args): return _glm(normal_lpdf, *args)
def bernoulli_logit_glm_lpmf(*args): return _glm(bernoulli_logit_lpmf, *args)
def poisson_log_glm_lpmf(*args): return _glm(poisson_log_lpmf, *args)
def neg_binomial_2_log_glm_lpmf(*args): return _glm(neg_binomial_2_log_lpmf, *args)
