"""Expressions in functions of arrays, each with its points. Neither e nor x may name a parameter."""

VECTOR = "[a, b, c]"
WIDE = "[[a, b, c], [d, f, g]]"
SQUARE = "[[a, b], [c, d]]"
SQUARE_3 = "[[a, b, 2], [c, d, -1], [3, f, g]]"
SYMMETRIC = "[[a, b], [b, c]]"
SYMMETRIC_3 = "[[a, b, c], [b, d, f], [c, f, g]]"
LOWER_3 = "[[a, 0, 0], [b, c, 0], [d, f, g]]"

ORDINARY = (0.7, -1.3, 2.1, 0.4, -0.9, 1.6)
ORDERS = [(0.7, -1.3, 2.1), (3, 2, 1), (-1, 5, 0.5), (1, 2, 3)]
VECTORS = [(0.7, -1.3, 2.1), (1e-100, 3e-100, -2e-100), (1e100, 3e100, -2e100)]
SPREADS = [*VECTORS, (1e9 + 1, 1e9 + 2, 1e9 + 4.5)]
LOGITS = [(0.7, -1.3, 2.1), (1, 1, 1), (0, -40, -45), (-300, 300, 1), (1e4, 9999, 9997), (-1e4, -9999, -9997)]
# After an ordinary one: a zero pivot, a tiny pivot, nearly singular, badly scaled, tiny and huge.
SQUARES = [
    (2, 0.7, -1.3, 1.5), (0, 2, 3, 1.1), (1e-20, 1, 1.5, 1.1), (1, 2, 2, 4 + 1e-8), (1e-8, 2, 3, 1e9),
    (2e-100, 7e-101, -1e-100, 3e-100), (2e100, 7e99, -1e100, 3e100),
]
# After an ordinary one: zero and tiny first pivots, a zero second pivot, and nearly singular.
SQUARES_3 = [
    (4, 0.7, -1.3, 2.5, 0.4, 5), (0, 1.5, 0.7, 2, -1.1, 0.3), (1e-20, 1.5, 0.7, 2, -1.1, 0.3), (4, 2, 2, 1, 0.7, 0.3),
    (1, 2, 2, 5, 7, 1 + 1e-7),
]
DEFINITES = [(2, 0.6, 1), (1, 1 - 1e-8, 1), (1e-8, 0.3, 1e8), (2e-100, -6e-101, 1e-100), (2e100, 6e99, 1e100)]
DEFINITES_3 = [(4, 0.7, -1.3, 2.5, 0.4, 5), (1, 0.999999, 0.999998, 1, 0.999999, 1), (1e-6, 3e-4, 0.2, 1, 400, 1e6)]
LOWERS_3 = [(2, 0.7, 1.5, -1.3, 0.4, 0.9), (-2, 0.7, 1.5, -1.3, 0.4, -0.9), (1e-8, 0.7, 1e-4, -1.3, 0.4, 1e6)]
# Indefinite, already diagonal, and with two close eigenvalues.
SPECTRA_3 = [(4, 0.7, -1.3, 2.5, 0.4, 5), (0.3, 2, -1, -1.5, 0.7, 0.1), (3, 0, 0, 1, 0, 2), (1, 1e-4, 2e-4, 1, 3e-4, 5)]
# Three places, then the amplitude and the length scale.
KERNELS = [
    (0.3, -1, 2, 1.5, 0.8), (0.3, -1, 2, 1.5, 1e4), (0.3, -1, 2, 1.5, 0.05), (1, 1 + 1e-6, 2, 1e-3, 3),
    (1e-100, 2e-100, 4e-100, 1e50, 3e-100), (1e100, 2e100, 4e100, 1e-50, 3e100),
]

WEIGHTS = [1, -2, 3.5, 5, -7, 11, 13, -17, 19, 23, -29, 31]


def vector(text, n):
    """Unequal weights make a number that moves if any element is wrong or misplaced."""
    return f"dot({text}, {WEIGHTS[:n]})"


def matrix(text, m, n):
    return f"sum({text} .* {[WEIGHTS[i * n:(i + 1) * n] for i in range(m)]})"


def ordinary(count, *texts):
    return [(text, [ORDINARY[:count], ORDINARY[::-1][:count]]) for text in texts]


OPERATORS = [
    *ordinary(4, *(vector(f"[a, b] {operator} [c, d]", 2) for operator in ("+", "-", ".*", "./"))),
    *ordinary(4, *(matrix(f"({SQUARE} {operator} [[d, 2], [a, b]])", 2, 2) for operator in ("+", "-", ".*", "./"))),
    *ordinary(4, vector(f"d * {VECTOR}", 3), vector(f"{VECTOR} * d", 3), matrix(f"(a * {SQUARE})", 2, 2)),
    *ordinary(6, vector(f"{WIDE} * [b, 2, g]", 2), vector(f"[c, 2] * {WIDE}", 3), matrix(f"({SQUARE} * {WIDE})", 2, 3)),
]

REDUCTIONS = [
    *ordinary(3, *(f"a * {name}({VECTOR})" for name in ("len", "size", "num_elements"))),
    *ordinary(6, *(f"a * {name}({WIDE})" for name in ("rows", "cols", "num_elements")), f"sum({WIDE})"),
    *((f"{name}({VECTOR})", VECTORS) for name in ("sum", "mean", "dot_self", "norm2")),
    (f"prod({VECTOR})", [*VECTORS, (0, 2, 3), (0, 2, 0)]),
    *((f"{name}({VECTOR})", SPREADS) for name in ("variance", "sd")),
    *((f"{name}({VECTOR})", ORDERS) for name in ("min", "max")),
    (f"log_sum_exp({VECTOR})", LOGITS),
    ("log_sum_exp([a, negative_infinity(), b])", [(0.7, -1.3), (-1e4, -9999)]),
    *ordinary(6, *(f"{name}({VECTOR}, [d, f, g])" for name in ("dot", "dot_product"))),
    *((f"{name}([a, b], [c, d])", [ORDINARY[:4], (1e9, 1e9, 1e9 + 3, 1e9 - 4), (1e-100, 2e-100, 4e-100, -2e-100)])
      for name in ("distance", "squared_distance")),
]

VECTOR_MAPS = [
    *((vector(f"{name}({VECTOR})", 3), LOGITS) for name in ("softmax", "log_softmax")),
    *((vector(f"{name}({VECTOR})", 3), ORDERS) for name in ("cumulative_sum", "reverse", "sort_asc", "sort_desc")),
    *ordinary(1, *("a * " + vector(f"sort_indices_{way}([0.7, -1.3, 2.1, 0.4])", 4) for way in ("asc", "desc"))),
    (f"a * rank({VECTOR}, 1)", ORDERS),
]

RESHAPING = [
    *ordinary(4, *(vector(call, 2) for call in (
        "head([a, b, c, d], 2)", "tail([a, b, c, d], 2)", "segment([a, b, c, d], 1, 2)"))),
    *ordinary(
        6, vector(f"row({WIDE}, 1)", 3), vector(f"col({WIDE}, 2)", 2), matrix(f"block({SQUARE_3}, 1, 0, 2, 3)", 2, 3),
        matrix(f"block({WIDE}, 0, 1, 2, 2)", 2, 2), vector(f"sub_col({SQUARE_3}, 1, 0, 2)", 2),
        vector(f"sub_row({WIDE}, 0, 1, 2)", 2), vector(f"diagonal({SQUARE_3})", 3),
        *(vector(f"{name}({WIDE})", 6) for name in ("to_vector", "to_row_vector", "to_array_1d")),
        matrix(f"to_array_2d({WIDE})", 2, 3), matrix("to_matrix([a, b, c, d, f, g], 2, 3)", 2, 3),
        matrix("to_matrix([a, b, c, d, f, g], 2, 3, 0)", 2, 3), f"dot(dims({WIDE}), [a, b])",
        matrix(f"transpose({WIDE})", 3, 2)),
    *ordinary(
        1, *(vector(f"{name}(a, 3)", 3) for name in ("rep_vector", "rep_row_vector", "rep_array")),
        matrix("rep_matrix(a, 2, 3)", 2, 3), matrix("(a * identity_matrix(3))", 3, 3)),
    *ordinary(
        3, matrix(f"rep_matrix({VECTOR}, 2)", 3, 2), matrix(f"diag_matrix({VECTOR})", 3, 3),
        *(f"dot_self({VECTOR} + {name}(3))" for name in ("zeros_vector", "ones_vector")),
        vector("append_row(a, [b, c])", 3), vector("append_row([a, b], c)", 3)),
    *ordinary(2, vector("append_row(a, b)", 2)),
    *ordinary(
        4, vector("append_row([a, b], [c, d])", 4), vector(f"append_array({VECTOR}, [d, 2])", 5),
        matrix("append_col([a, b, 2], [c, 3, d])", 3, 2)),
    *ordinary(
        6, *(matrix(f"append_row({parts})", 3, 2) for parts in (
            f"{SQUARE}, [[f, g]]", f"{SQUARE}, [f, g]", f"[f, g], {SQUARE}")),
        *(matrix(f"append_col({parts})", 2, 3) for parts in (
            f"{SQUARE}, [[f], [g]]", f"{SQUARE}, [f, g]", f"[f, g], {SQUARE}"))),
]

PRODUCTS = ordinary(
    6, f"trace({SQUARE_3})", matrix(f"add_diag({SQUARE}, f * g)", 2, 2), matrix(f"add_diag({SQUARE}, [f, g])", 2, 2),
    matrix(f"diag_pre_multiply([g, 2], {WIDE})", 2, 3), matrix(f"diag_post_multiply({WIDE}, [g, 2, a])", 2, 3),
    matrix(f"quad_form_diag({SQUARE}, [f, g])", 2, 2), f"quad_form({SQUARE}, [f, g])",
    matrix(f"quad_form({SQUARE}, [[f, 2, -1], [3, g, 0.5]])", 3, 3), matrix(f"crossprod({WIDE})", 3, 3),
    matrix(f"tcrossprod({WIDE})", 2, 2),
    *(matrix(f"multiply_lower_tri_self_transpose({argument})", 3, 3) for argument in (LOWER_3, SQUARE_3)),
    vector(f"rows_dot_product({WIDE}, [[g, 2, a], [3, b, -1]])", 2), vector(f"rows_dot_self({WIDE})", 2),
    vector(f"columns_dot_product({WIDE}, [[g, 2, a], [3, b, -1]])", 3), vector(f"columns_dot_self({WIDE})", 3))


def solvers(n, square, squares, symmetric, definites):
    return [
        (matrix(f"inverse({square})", n, n), squares),
        (f"determinant({square})", squares),
        (f"log_determinant({square})", squares),
        (matrix(f"cholesky_decompose({symmetric})", n, n), definites),
        (matrix(f"inverse_spd({symmetric})", n, n), definites),
    ]


def divisions(left, right, n, divisor, points):
    """With the parameter h in a vector, and in a matrix that is not square."""
    side = ["h", "2.5", "-1.7"][:n]
    column = f"[{', '.join(side)}]"
    tall = f"[{', '.join(f'[{x}, {0.3 - k:g}]' for k, x in enumerate(side))}]"
    wide = f"[{column}, {[0.3, -0.7, 4][:n]}]"
    texts = [vector(f"{left}({divisor}, {column})", n), matrix(f"{left}({divisor}, {tall})", n, 2)]
    if right:
        texts += [vector(f"{right}({column}, {divisor})", n), matrix(f"{right}({wide}, {divisor})", 2, n)]
    return [(text, [(*point, 0.9) for point in points]) for text in texts]


LINEAR_ALGEBRA = [
    *solvers(2, SQUARE, SQUARES, SYMMETRIC, DEFINITES),
    *solvers(3, SQUARE_3, SQUARES_3, SYMMETRIC_3, DEFINITES_3),
    # The log of the determinant is finite where the determinant overflows.
    ("log_determinant([[a, b], [c, a]])", [(2e200, 1e200, -3e200), (2e-200, 1e-200, 7e-200)]),
    *divisions("mdivide_left", "mdivide_right", 3, SQUARE_3, SQUARES_3),
    (vector(f"mdivide_left({SQUARE}, [0.9, 2.5])", 2), SQUARES),
    *divisions("mdivide_left_spd", None, 3, SYMMETRIC_3, DEFINITES_3),
    *divisions("mdivide_left_tri_low", "mdivide_right_tri_low", 3, LOWER_3, LOWERS_3),
    # What lies above the diagonal is not read.
    *ordinary(4, vector(f"mdivide_left_tri_low({SQUARE}, [0.9, 2.5])", 2)),
    *ordinary(4, vector(f"mdivide_right_tri_low([0.9, 2.5], {SQUARE})", 2)),
    (vector(f"eigenvalues_sym({SYMMETRIC})", 2), [*DEFINITES[:2], *DEFINITES[3:], (1, 2, -3), (3, 0, 1)]),
    (vector(f"eigenvalues_sym({SYMMETRIC_3})", 3), SPECTRA_3),
    # Squares, since the sign of an eigenvector is free.
    *((matrix(f"eigenvectors_sym({A}) .* eigenvectors_sym({A})", n, n), points) for n, A, points in [
        (2, SYMMETRIC, [(2, 0.6, 1), (1, 2, -3), *DEFINITES[3:]]), (3, SYMMETRIC_3, [*SPECTRA_3[:2], SPECTRA_3[3]])]),
]

COVARIANCES = [
    *((matrix(f"gp_{name}_cov({VECTOR}, d, f)", 3, 3), KERNELS)
      for name in ("exp_quad", "exponential", "matern32", "matern52")),
    (matrix("gp_exp_quad_cov([a, b], [c, 0.5, a], d, f)", 2, 3), KERNELS[:4]),
    (matrix("gp_exp_quad_cov([[a, b], [c, 0.5], [1, -0.2]], d, f)", 3, 3), KERNELS[:2]),
    (matrix("gp_exp_quad_cov([[a, b], [0.1, 0.5]], [[c, 1], [1, -0.2], [0, a]], d, f)", 2, 3), KERNELS[:2]),
]

CASES = OPERATORS + REDUCTIONS + VECTOR_MAPS + RESHAPING + PRODUCTS + LINEAR_ALGEBRA + COVARIANCES
