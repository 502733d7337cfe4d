"""Expressions in distributions, each with its points. Neither e nor x may name a parameter."""

from .arrays import DEFINITES, DEFINITES_3, LOGITS, LOWER_3, SYMMETRIC, SYMMETRIC_3
from .scalars import NEAR_ONE


def continuous(name, points):
    arguments = ", ".join("abcd"[:len(points[0])])
    return [(f"{name}_{kind}({arguments})", points) for kind in ("lpdf", "lcdf", "lccdf")]


def discrete(name, arguments, points, is_maximum=False):
    """Nothing lies above the maximum count, so its lccdf is not finite."""
    kinds = ("lpmf", "lcdf") if is_maximum else ("lpmf", "lcdf", "lccdf")
    return [(f"{name}_{kind}({arguments})", points) for kind in kinds]


SCALES = [(3e-100, 1e-100, 1.5e-100), (-1e100, 2e100, 1.5e100)]
LOCATION_SCALE = [
    (0.3, -1, 2), (-2.5, 1, 1.5), *((1 + 2 * z, 1, 2) for z in (-9, 9, -40, 40, -1e4, 1e4)), *SCALES,
]
AT_CENTRE = (1.5, 1.5, 2)
# A variate of unit rate and its shape: ordinary, then tiny and huge shapes in the bulk and in both tails.
GAMMA = [
    (1.3, 2.5), (7, 2.5), (0.8, 1), (28, 30), (1e-100, 2.5), (1e4, 2.5), (1e-100, 1e-3), (0.5, 1e-3), (40, 1e-3),
    (9900, 1e4), (5e3, 1e4), (1.0001e8, 1e8), (1.002e8, 1e8), (1e15 + 3e7, 1e15), (1e15 - 6e8, 1e15), (2e15, 1e15),
]
POWER_LAW = [
    (0.3, 1.5, 2.5), (4, 1, 2.5), (1e-100, 1.5, 2), (1e4, 1.5, 2), (1e-4, 1.5, 2), (1e100, 1.5, 2), (1e100, 1e-3, 2),
    (0.3, 1e-3, 2), (2.0001, 1e4, 2), (1, 1e4, 2), (2 + 2e-8, 1e8, 2), (3e-100, 2.5, 2e-100), (1e100, 2.5, 2e100),
]

CONTINUOUS = [
    *continuous("normal", [*LOCATION_SCALE, AT_CENTRE, (1, 2, 1e100), (1, 2, 1e-50)]),
    *continuous("std_normal", [(z,) for z in (0, 0.3, -1.5, 3, -6, 9, -20, 37, -37, -40, 40, -1e4, 1e4, -1e100)]),
    *continuous("student_t", [
        (0.3, 4.5, -1, 2), (-2.5, 1, 1, 1.5), (9, 30, 1, 2), (1.000001, 4.5, 1, 2), (-79, 4.5, 1, 2), (2e4, 4.5, 1, 2),
        (-1e100, 2.5, 1, 2), (0.3, 1e-3, -1, 2), (-1e4, 1e-3, 1, 2), (0.3, 1e4, -1, 2), (-79, 1e4, 1, 2),
        (-5, 1e8, 1, 2), (0.3, 1e15, -1, 2), (-79, 1e15, 1, 2), (41, 1e15, 1, 2), (1e9, 1e15, 1, 2),
        *((y, 4.5, mu, sigma) for y, mu, sigma in SCALES)]),
    *continuous("cauchy", [*LOCATION_SCALE, AT_CENTRE, (1, 2, 1e-100), (1e100, 1, 2), (1, 2, 1e100)]),
    *continuous("double_exponential", LOCATION_SCALE),
    *continuous("logistic", [*LOCATION_SCALE, AT_CENTRE, (-1399, 1, 2), (1401, 1, 2)]),
    *continuous("gumbel", [
        (0.3, -1, 2), (-2.5, 1, 1.5), AT_CENTRE, *((1 + 2 * z, 1, 2) for z in (-6, 9, -40, 40, 700, 1e4)), *SCALES]),
    *continuous("skew_normal", [
        (0.3, -1, 2, 1.5), (0.3, -1, 2, -3), (-2.5, 1, 1.5, 0.4), (-2.5, 1, 1.5, -0.4), (0.3, -1, 2, 1e-3),
        (-9, 1, 2, 3), (11, 1, 2, 3), (-79, 1, 2, 2), (81, 1, 2, 0.3), (-79, 1, 2, -0.3), (2e4, 1, 2, -1),
        (0.9, 1, 2, 100), (1.02, 1, 2, 100), (-1, 1, 2, 1e4), *((*point, 1.5) for point in SCALES)]),
    *continuous("exp_mod_normal", [
        (0.3, -1, 2, 1.5), (-2.5, 1, 1.5, 0.4), (19, 1, 2, 3), (-17, 1, 2, 3), (-79, 1, 2, 1.5), (81, 1, 2, 1.5),
        (-2e4, 1, 2, 1.5), (2e4, 1, 2, 1.5), (0.3, -1, 2, 1e-3), (0.3, -1, 2, 1e-9), (0.3, -1, 2, 1e4),
        (3, 1, 1e-3, 1.5), (*SCALES[0], 1e100), (*SCALES[1], 1e-100)]),
    *continuous("von_mises", [
        (0.3, -1, 2), (-2, 0.5, 0.7), (3.1, 0.1, 5), (-3.14159, 0, 2), (0.3, -1, 1e-3), (0.6, 0.5, 20), (-1, 0.5, 20),
        (0.3, 0.5, 60), (2.5, 0.5, 60), (0.51, 0.5, 1e4), (-2, 0.5, 1e4), (1e-4, 3e-4, 1e8), (3e-8, 1e-8, 1e15),
        (-1e-6, 1e-7, 1e15)]),
    ("von_mises_lpdf(a, 0.5, b)", [(10, 2), (-40, 0.7)]),
    *continuous("lognormal", [
        (0.3, -1, 2), (9, 0.5, 0.7), (1e-100, 1, 2), (1e100, 1, 2), (1e-300, -690, 2), (1e100, 229, 1.5), (2, 1, 1e-4),
        (1e8, 1, 2), (1e-8, 1, 2), (2, 1, 1e100)]),
    *continuous("exponential", [
        (0.3, 2), (3, 1.5), (1e-12, 2), (1e-300, 2), (20, 2), (350, 2), (1e4, 2), (2e-100, 1e100), (2e100, 1e-100)]),
    *continuous("gamma", [*((x / 2, shape, 2) for x, shape in GAMMA), (2e-100, 2.5, 1e100), (2e100, 2.5, 1e-100)]),
    *continuous("inv_gamma", [*((2 / x, shape, 2) for x, shape in GAMMA), (1e-100, 2.5, 2e-100), (1e100, 2.5, 2e100)]),
    *continuous("weibull", POWER_LAW[:5] + POWER_LAW[6:]),
    *continuous("frechet", [*POWER_LAW[:2], *POWER_LAW[3:9], (4, 1e4, 2), *POWER_LAW[10:]]),
    *continuous("chi_square", [(2 * x, 2 * shape) for x, shape in GAMMA]),
    *continuous("inv_chi_square", [(0.5 / x, 2 * shape) for x, shape in GAMMA]),
    *continuous("scaled_inv_chi_square", [
        *((4 * shape / x, 2 * shape, 2) for x, shape in GAMMA), (1e-100, 5, 2e-50), (1e100, 5, 2e50)]),
    *continuous("rayleigh", [
        (0.3, 2), (3, 1.5), (1e-8, 2), (1e-100, 2), (18, 2), (80, 2), (2e4, 2), (2e-100, 1e-100), (2e100, 3e100)]),
    *continuous("pareto", [
        (3, 2, 1.5), (2 + 1e-11, 2, 1.5), (1e4, 2, 5), (1e100, 2, 1.5), (3, 2, 1e-3), (3, 2, 1e4), (2 + 2e-8, 2, 1e8),
        (3, 2, 1e15), (3e-100, 1e-100, 2.5), (3e100, 1e100, 2.5), (1e100, 1e-100, 1e-3)]),
    *continuous("pareto_type_2", [
        (3, 1, 2.5, 1.5), (1e-12, 0, 2, 1.5), (1e4, -1, 2, 5), (1e100, 1, 2, 1.5), (3, 1, 2.5, 1e-3), (3, 1, 2.5, 1e4),
        (3, 1, 1e15, 1e15), (3, 1, 2.5, 1e15), (3e-100, 1e-100, 1.5e-100, 2.5), (3e100, 1e100, 1.5e100, 2.5)]),
    *continuous("beta", [
        (0.3, 1.5, 12.5), (0.7, 2, 3), (0.4, 1, 1), (0.33, 30, 70), (1e-300, 2.5, 1.5), (NEAR_ONE, 2.5, 1.5),
        (0.3, 1e-3, 1e-3), (1e-300, 1e-3, 5), (NEAR_ONE, 5, 1e-3), (0.1, 300, 200), (2e-15, 2.5, 1e15),
        (0.3, 2.5, 1e15), (1 - 1e-7, 1e8, 0.5), (0.252, 1e4, 3e4), (0.2495, 1e8, 3e8), (0.25 + 1e-8, 1e15, 3e15),
        (0.3, 1e15, 3e15)]),
    *continuous("beta_proportion", [
        (0.3, 0.4, 5), (0.9, 0.2, 30), (1e-300, 0.4, 5), (NEAR_ONE, 0.4, 5), (0.3, 0.4, 1e-3), (0.3, 1e-12, 5),
        (0.3, NEAR_ONE, 5), (0.252, 0.25, 4e4), (0.2495, 0.25, 4e8), (0.25 + 1e-8, 0.25, 1e15), (0.3, 0.25, 1e15)]),
    *continuous("uniform", [
        (0.3, -1, 2), (3e-300, 1e-300, 1), (1e-12, 0, 1), (NEAR_ONE, 0, 1), (-1e-12, -1, 0), (2e-100, 1e-100, 5e-100),
        (1e100, -1e100, 5e100)]),
]

CHANCES = [0.3, 0.9, 1e-12, 1e-300, NEAR_ONE]
LOG_ODDS = [0.3, -2, 0, -40, 40, -700, 700, -1e4, 1e4]
SHAPE_PAIRS = [(1.5, 2.5), (1, 1), (1e-3, 1e-3), (1e-3, 50), (50, 1e-3), (1e4, 3e4), (1e15, 3e15), (2.5, 1e15)]
RATES = [2.3, 9, 1e-3, 1e-12, 1e-300, 40, 1e4, 1e15]
LOG_RATES = [0.3, 2.2, -7, -40, -1e4, 4, 9, 40]
DISPERSIONS = [4, 1, 1e-3, 1e4, 1e8, 1e15]
MEANS = [*((2.3, phi) for phi in DISPERSIONS), (1e-12, 4), (1e-100, 4), (1e4, 4), (1e4, 1e15), (1e15, 1e-3), (1e100, 4)]
LOG_MEANS = [*((0.8, phi) for phi in DISPERSIONS), (-40, 4), (-1e4, 4), (9, 1e15), (40, 1e-3), (1e4, 4)]
SHAPE_RATES = [
    (2.5, 0.7), (1, 2), (1e-3, 1e-3), (1e-3, 5), (2.5, 1e-100), (2.5, 1e100), (1e4, 3e3), (1e4, 2), (1e15, 3e14)]

DISCRETE = [
    *(case for y in (0, 1) for case in [
        *discrete("bernoulli", f"{y}, a", CHANCES, y == 1), *discrete("bernoulli_logit", f"{y}, a", LOG_ODDS, y == 1)]),
    *(case for y in (0, 3, 7) for case in [
        *discrete("binomial", f"{y}, 7, a", CHANCES, y == 7),
        *discrete("binomial_logit", f"{y}, 7, a", LOG_ODDS, y == 7),
        *discrete("beta_binomial", f"{y}, 7, a, b", SHAPE_PAIRS, y == 7)]),
    *discrete("binomial", "300000, 1000000, a", [0.3, 0.301, 0.29, 0.01, 0.9]),
    *discrete("binomial", "2, 1000000000, a", [3e-9, 1e-12, 1e-6]),
    *discrete("binomial_logit", "300000, 1000000, a", [-0.847, -0.9, -40, 40]),
    *discrete("beta_binomial", "60, 200, a, b", [(1.5, 2.5), (1e-3, 1e-3), (300, 20), (2, 300), (1e15, 3e15)]),
    *(case for y in (0, 3) for case in [
        *discrete("poisson", f"{y}, a", RATES),
        *discrete("poisson_log", f"{y}, a", LOG_RATES),
        *discrete("neg_binomial", f"{y}, a, b", SHAPE_RATES),
        *discrete("neg_binomial_2", f"{y}, a, b", MEANS),
        *discrete("neg_binomial_2_log", f"{y}, a, b", LOG_MEANS)]),
    *discrete("poisson", "1000000, a", [1e6, 1.002e6, 9.8e5, 2.3, 1e9]),
    *discrete("poisson_log", "1000000, a", [13.8155, 13.8, 0.3, 20]),
    *discrete("neg_binomial", "1000000, a, b", [(4, 3e-6), (1e-3, 1e-8), (1e6, 1.001), (1e15, 1e9), (2.5, 0.7)]),
    *discrete("neg_binomial_2", "1000000, a, b", [(1.2e6, 4), (1e5, 1e-3), (1.001e6, 1e6), (1.001e6, 1e15), (2.3, 4)]),
    *discrete("neg_binomial_2_log", "1000000, a, b", [(14, 4), (11, 1e-3), (13.816, 1e6), (13.816, 1e15), (0.8, 4)]),
]

SIMPLEX = "[a, b, 1 - a - b]"
SIMPLEXES = [(0.25, 0.125), (2.0**-50, 0.5), (0.5, 0.5 - 2.0**-40), (1 - 2.0**-39, 2.0**-40)]
# The predictor, then three cut points.
CUTS = [*((eta, -1, 0.5, 2) for eta in (0.3, -9, 9, -40, 40, -1e4, 1e4)), (0.3, 0.5, 0.5 + 1e-9, 0.5 + 3e-9)]
CORRELATION_3 = "[[1, a, b], [a, 1, c], [b, c, 1]]"
FACTOR_3 = "[[1, 0, 0], [a, sqrt(1 - a^2), 0], [b, c, sqrt(1 - b^2 - c^2)]]"
LKJ = [(0.3, 2.5), (-0.7, 1), (0.3, 1e-3), (1 - 1e-9, 0.5), (0.01, 1e4), (0.3, 1e4), (1e-4, 1e8), (3e-8, 1e15)]
LKJ_3 = [
    (0.3, -0.2, 0.5, 2.5), (0.3, -0.2, 0.5, 1), (0.3, -0.2, 0.5, 1e-3), (0.6, 0.8, -1e-6, 2), (0.01, -0.02, 5e-3, 1e4),
    (3e-8, -2e-8, 1e-8, 1e15),
]
# A symmetric matrix, then the two elements of the variate and the first of the mean.
NORMALS = [
    *((*S, 0.3, -1, 1.5) for S in DEFINITES), (2, 0.6, 1, 40, -1e4, 1.5), (1, 1 - 1e-8, 1, 1.8, 0.8, 1.5),
]
# The variate, the degrees of freedom and the scale matrix.
WISHARTS = [
    (3, 0.5, 2, 4.5, 2, 0.6, 1), (3, 0.5, 2, 1.001, 2, 0.6, 1), (1, 1 - 1e-8, 1, 4.5, 2, 0.6, 1),
    (3, 0.5, 2, 4.5, 1, 1 - 1e-8, 1), (3, 0.5, 2, 1e15, 2, 0.6, 1),
    (3e-100, 5e-101, 2e-100, 4.5, 2e-100, 6e-101, 1e-100), (3e100, 5e99, 2e100, 4.5, 2e100, 6e99, 1e100),
]
# One covariate is a parameter too. Then come the intercept and two coefficients.
DESIGN = "[[a, -0.5], [1.5, 2], [-1, 0.25]], b, [c, d]"
FITS = [(0.7, 0.3, -0.4, 0.9), (0.7, -40, 2, 1), (0.7, 40, -2, 1), (0.7, 0.3, 100, -200)]

MULTIVARIATE = [
    *((f"categorical_lpmf({y}, {SIMPLEX})", SIMPLEXES) for y in (0, 2)),
    *((f"categorical_logit_lpmf({y}, [a, b, c])", LOGITS) for y in (0, 2)),
    *((f"multinomial_lpmf({counts}, {SIMPLEX})", SIMPLEXES)
      for counts in ([2, 1, 4], [0, 7, 0], [250000, 125300, 624700])),
    *((f"ordered_{link}_lpmf({y}, a, [b, c, d])", CUTS) for link in ("logistic", "probit") for y in (0, 1, 3)),
    (f"dirichlet_lpdf({SIMPLEX}, [c, d, f])", [
        *((*theta, 1.5, 2.5, 0.7) for theta in SIMPLEXES), (0.25, 0.125, 1, 1, 1), (0.25, 0.125, 1e-3, 2e-3, 1e-3),
        (0.25, 0.125, 2e4, 1e4, 5.1e4), (0.25, 0.125, 2e8, 1e8, 5.001e8), (0.25 + 2.0**-27, 0.125, 2e15, 1e15, 5e15),
        (0.25, 0.125, 1e15, 1e15, 1e15), (2.0**-50, 0.5, 1.5, 1e15, 1e15)]),
    *((f"multi_normal{form}_lpdf([d, f], [g, 0.5], {SYMMETRIC})", NORMALS) for form in ("", "_prec")),
    *((f"multi_normal{form}_lpdf([h, -1, 2], [1.5, k, 0], {SYMMETRIC_3})", [(*S, 0.3, 0.5) for S in DEFINITES_3])
      for form in ("", "_prec")),
    ("multi_normal_cholesky_lpdf([d, f], [g, 0.5], [[a, 0], [b, c]])", NORMALS),
    (f"multi_normal_cholesky_lpdf([h, -1, 2], [1.5, k, 0], {LOWER_3})", [
        (2, 0.7, 1.5, -1.3, 0.4, 0.9, 0.3, 0.5), (1e-4, 0.7, 1e-2, -1.3, 0.4, 1e6, 0.3, 0.5)]),
    (f"multi_student_t_lpdf([d, f], h, [g, 0.5], {SYMMETRIC})", [
        *((*point, 4.5) for point in NORMALS), *((*NORMALS[0], nu) for nu in (1e-3, 1e4, 1e8, 1e15)),
        (2, 0.6, 1, 40, -1e4, 1.5, 1e15)]),
    (f"multi_student_t_lpdf([h, -1, 2], k, [1.5, 0.5, 0], {SYMMETRIC_3})", [
        (*DEFINITES_3[0], 0.3, nu) for nu in (4.5, 1e-3, 1e15)]),
    ("lkj_corr_lpdf([[1, a], [a, 1]], b)", LKJ),
    (f"lkj_corr_lpdf({CORRELATION_3}, d)", [*LKJ_3[:3], (0.6, 0.8, 1e-6, 2), *LKJ_3[4:]]),
    ("lkj_corr_cholesky_lpdf([[1, 0], [a, sqrt(1 - a^2)]], b)", LKJ),
    (f"lkj_corr_cholesky_lpdf({FACTOR_3}, d)", LKJ_3),
    (f"wishart_lpdf({SYMMETRIC}, d, [[f, g], [g, h]])", [
        *WISHARTS, *((2 * nu + 3 * nu**0.5, 0.5 * nu, nu, nu, 2, 0.5, 1) for nu in (1e4, 1e8, 1e15))]),
    (f"inv_wishart_lpdf({SYMMETRIC}, d, [[f, g], [g, h]])", [
        *WISHARTS, *((2, 0.5, 1, nu, 2 * nu + 3 * nu**0.5, 0.5 * nu, nu) for nu in (1e4, 1e8, 1e15))]),
    *((f"{name}_lpdf({SYMMETRIC_3}, h, [[k, 0.6, -0.2], [0.6, 1, 0.1], [-0.2, 0.1, 3]])",
       [(*W, 4.5, 2) for W in DEFINITES_3]) for name in ("wishart", "inv_wishart")),
    (f"normal_id_glm_lpdf([f, -1, 2], {DESIGN}, g)", [
        *((*fit, 0.4, 1.5) for fit in FITS), (*FITS[0], 0.4, 1e-50), (*FITS[0], 0.4, 1e100)]),
    (f"bernoulli_logit_glm_lpmf([1, 0, 1], {DESIGN})", [*FITS, (0.7, -1e4, 2, 1)]),
    (f"poisson_log_glm_lpmf([0, 3, 7], {DESIGN})", [*FITS, (0.7, -1e4, 2, 1)]),
    (f"neg_binomial_2_log_glm_lpmf([0, 3, 7], {DESIGN}, f)", [
        *((*fit, 4) for fit in FITS), *((*FITS[0], phi) for phi in (1e-3, 1e8, 1e15))]),
]

CASES = CONTINUOUS + DISCRETE + MULTIVARIATE
