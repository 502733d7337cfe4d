"""First and second derivatives by differences, at enough digits that rounding does not show."""

from itertools import combinations

from mpmath import mp, mpf

# A derivative may be hundreds of orders smaller than the value, so more digits are tried until it shows.
DIGITS = (150, 450, 900)
# What a first difference must keep, for cancellation within a definition and for the second difference.
SPARE_DIGITS = 80
# Relative to each argument, and far finer than its last bit.
STEP = mpf(2) ** -84


def differentiate(function, point):
    """The value, gradient and Hessian. The last only sizes tolerances, so one-sided differences do for it."""
    for digits in DIGITS:
        with mp.workdps(digits):
            steps = [STEP * abs(x or 1) for x in point]

            def moved(*indices, sign=1):
                return function(*(x + sign * indices.count(k) * steps[k] for k, x in enumerate(point)))

            value, axes = moved(), range(len(point))
            above, below = [moved(k) for k in axes], [moved(k, sign=-1) for k in axes]
            noise = abs(value) * mpf(10) ** (SPARE_DIGITS - digits)
            changes = [up - down if abs(up - down) > noise else 0 for up, down in zip(above, below)]
            if 0 in changes and digits != DIGITS[-1]:
                continue

            second = {(k, k): above[k] - 2 * value + below[k] for k in axes}
            for j, k in combinations(axes, 2):
                second[j, k] = second[k, j] = moved(j, k) - above[j] - above[k] + value
            gradient = [change / (2 * step) for change, step in zip(changes, steps)]
            return value, gradient, [[second[j, k] / (steps[j] * steps[k]) for k in axes] for j in axes]
