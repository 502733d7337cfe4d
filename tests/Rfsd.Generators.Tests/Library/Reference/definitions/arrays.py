"""Functions of vectors and matrices, as in Stan but with indices from 0 and without row vectors."""

from itertools import accumulate

import mpmath
from mpmath import exp, fprod, fsum, log, mpf, sqrt

from .array_type import Array


def _is_matrix(x): return isinstance(x, Array) and x.is_matrix
def _numbers(args): return args[0].elements if len(args) == 1 else args
def _table(m, n, element): return Array([element(i, j) for j in range(n)] for i in range(m))
def _lower(A): return _table(rows(A), cols(A), lambda i, j: A[i][j] if j <= i else 0)


# Shapes and reductions.
def len_(x): return len(x)
def size(x): return len(x)
def num_elements(x): return len(x.elements)
def dims(A): return Array([len(A), len(A[0])])
def rows(A): return len(A)
def cols(A): return len(A[0])
def sum_(x): return fsum(x.elements)
def prod(x): return fprod(x.elements)
def mean(x): return sum_(x) / num_elements(x)
def variance(x): return dot_self(x.elements - mean(x)) / (num_elements(x) - 1)
def sd(x): return sqrt(variance(x))
def min_(*args): return min(_numbers(args))
def max_(*args): return max(_numbers(args))
def dot(v, w): return v * w
def dot_product(v, w): return v * w
def dot_self(v): return v * v
def norm2(v): return sqrt(v * v)
def distance(v, w): return norm2(v - w)
def squared_distance(v, w): return dot_self(v - w)


def log_sum_exp(*args):
    *others, largest = sorted(_numbers(args))
    return largest + mpmath.log1p(fsum(exp(x - largest) for x in others))


# Vectors from vectors.
def softmax(v): return Array(map(exp, v)) / fsum(map(exp, v))
def log_softmax(v): return Array(-log_sum_exp(v - x) for x in v)
def cumulative_sum(v): return Array(accumulate(v))
def reverse(v): return Array(v[::-1])
def sort_asc(v): return Array(sorted(v))
def sort_desc(v): return reverse(sort_asc(v))
def sort_indices_asc(v): return Array(sorted(range(len(v)), key=lambda k: v[k]))
def sort_indices_desc(v): return reverse(sort_indices_asc(v))
def rank(v, index): return sum(x < v[index] for x in v)


# Parts.
def head(v, n): return segment(v, 0, n)
def tail(v, n): return segment(v, len(v) - n, n)
def segment(v, start, n): return Array(v[start:start + n])
def row(A, i): return A[i]
def col(A, j): return A.transposed[j]
def block(A, i, j, m, n): return Array(sub_row(A, i + k, j, n) for k in range(m))
def sub_col(A, i, j, n): return segment(col(A, j), i, n)
def sub_row(A, i, j, n): return segment(row(A, i), j, n)
def diagonal(A): return Array(A[k][k] for k in range(len(A)))


# Building and reshaping.
def rep_vector(x, n): return Array([x] * n)
def rep_row_vector(x, n): return rep_vector(x, n)
def rep_array(x, n): return rep_vector(x, n)
def rep_matrix(x, m, n=None): return rep_vector(x, m).transposed if n is None else _table(m, n, lambda i, j: x)
def zeros_vector(n): return rep_vector(0, n)
def ones_vector(n): return rep_vector(1, n)
def identity_matrix(n): return diag_matrix(ones_vector(n))
def diag_matrix(v): return _table(len(v), len(v), lambda i, j: v[i] if i == j else 0)
def append_array(v, w): return Array([*v, *w])
def to_vector(A): return A.transposed.elements
def to_row_vector(A): return to_vector(A)
def to_array_1d(A): return A.elements
def to_array_2d(A): return A
def to_matrix(v, m, n, by_columns=1): return _table(m, n, lambda i, j: v[i + j * m if by_columns else i * n + j])
def transpose(A): return A.transposed


def append_row(x, y):
    has_rows = _is_matrix(x) or _is_matrix(y)
    is_whole = _is_matrix if has_rows else lambda part: isinstance(part, Array)
    return Array(item for part in (x, y) for item in (part if is_whole(part) else [part]))


def append_col(x, y):
    return Array(column for part in (x, y) for column in (part.transposed if part.is_matrix else [part])).transposed


# Products.
def trace(A): return sum_(diagonal(A))
def add_diag(A, d): return A + diag_matrix(zeros_vector(len(A)) + d)
def diag_pre_multiply(v, A): return diag_matrix(v) * A
def diag_post_multiply(A, v): return A * diag_matrix(v)
def quad_form_diag(A, v): return quad_form(A, diag_matrix(v))
def quad_form(A, B): return (B.transposed if B.is_matrix else B) * A * B
def crossprod(A): return A.transposed * A
def tcrossprod(A): return A * A.transposed
def multiply_lower_tri_self_transpose(A): return tcrossprod(_lower(A))
def rows_dot_product(A, B): return Array(map(dot, A, B))
def columns_dot_product(A, B): return rows_dot_product(A.transposed, B.transposed)
def rows_dot_self(A): return rows_dot_product(A, A)
def columns_dot_self(A): return columns_dot_product(A, A)


# Factors and solvers.
def cholesky_decompose(A): return Array(mpmath.cholesky(mpmath.matrix(A), tol=0).tolist())
def inverse(A): return Array(mpmath.inverse(mpmath.matrix(A)).tolist())
def inverse_spd(A): return inverse(A)
def log_determinant(A): return log(abs(determinant(A)))
def mdivide_left(A, B): return inverse(A) * B
def mdivide_right(B, A): return B * inverse(A)
def mdivide_left_spd(A, B): return mdivide_left(A, B)
def mdivide_left_tri_low(A, B): return mdivide_left(_lower(A), B)
def mdivide_right_tri_low(B, A): return mdivide_right(B, _lower(A))
def eigenvalues_sym(A): return Array(mpmath.eigsy(mpmath.matrix(A))[0])
def eigenvectors_sym(A): return Array(mpmath.eigsy(mpmath.matrix(A))[1].tolist())


def determinant(A):
    if not A:
        return 1
    return fsum((-1)**j * x * determinant([r[:j] + r[j + 1:] for r in A[1:]]) for j, x in enumerate(A[0]))


def _covariance(xs, ys, alpha, rho, correlation):
    def scaled_distance(x, y): return (distance(x, y) if xs.is_matrix else abs(x - y)) / mpf(rho)
    return _table(len(xs), len(ys), lambda i, j: alpha**2 * correlation(scaled_distance(xs[i], ys[j])))


def gp_exp_quad_cov(*args):
    *points, alpha, rho = args
    return _covariance(points[0], points[-1], alpha, rho, lambda r: exp(-r**2 / 2))


def gp_exponential_cov(x, alpha, rho):
    return _covariance(x, x, alpha, rho, lambda r: exp(-r))


def gp_matern32_cov(x, alpha, rho):
    return _covariance(x, x, alpha, rho, lambda r: (1 + sqrt(3) * r) * exp(-sqrt(3) * r))


def gp_matern52_cov(x, alpha, rho):
    return _covariance(x, x, alpha, rho, lambda r: (1 + sqrt(5) * r + 5 * r**2 / 3) * exp(-sqrt(5) * r))
