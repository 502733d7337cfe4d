"""Where the library keeps absolute accuracy alone. docs/library.md lists the same cases."""

import re

ULPS = 64 * 2.0**-52

# A slope that is all but zero is the difference of two ordinary numbers.
FLAT_SLOPES = ("neg_binomial_2", "student_t_lc", "multi_student_t", "ordered_probit", "modified_bessel_first_kind(0")


def allowance(text, point, value, gradient):
    """The further error allowed in the value, and in each slope against the log of its argument."""
    if text.startswith(FLAT_SLOPES):
        count = re.match(r"neg_binomial_2\w*\((\d+)", text)
        size = abs(value) + sum(abs(x * slope) for x, slope in zip(point, gradient))
        return 0, ULPS * (size + (int(count[1]) if count else 0))
    # The largest term is added to the log of a sum that is near 1.
    if text.startswith("log_sum_exp(["):
        return ULPS, 0
    # This case rounds its own last diagonal entry, and eta multiplies the log of that.
    if text.startswith("lkj_corr_cholesky_lpdf([[1, 0, 0]"):
        return ULPS * point[-1], ULPS * point[-1]
    return 0, 0
