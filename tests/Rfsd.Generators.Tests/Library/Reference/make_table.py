"""Writes ../reference.tsv, the exact values and derivatives that LibraryTests checks.

Run it after changing anything in cases/ or definitions/:

    python3 -B make_table.py

The arithmetic is that of mpmath (https://mpmath.org, BSD licence), by Fredrik Johansson and its contributors.

A line of the table holds an expression and the names of its parameters. Each indented line below it holds a point:
the arguments, the value, and the derivative in each parameter. Every result is followed by its tolerance.
"""

from pathlib import Path

from mpmath import mpf

import cases.arrays
import cases.distributions
import cases.scalars
from differences import differentiate
from language import Expression
from limits import allowance

CASES = cases.scalars.CASES + cases.arrays.CASES + cases.distributions.CASES

VALUE_ERROR, DERIVATIVE_ERROR = 1e-11, 1e-9
# No method is asked to do better than the exact answer at inputs that are 64 ulps away.
INPUT_ERROR = 64 * 2.0**-52
# A little inside the range of normal doubles.
SMALLEST, LARGEST = 1e-305, 1e305


def conditioning(point, slopes):
    return INPUT_ERROR * sum(abs(x * slope) for x, slope in zip(point, slopes))


def results(text, expression, point):
    """The value and then each derivative, as pairs of a number and its tolerance."""
    value, gradient, hessian = differentiate(expression, point)
    # A log density is a term of a sum, so errors far below 1 do not matter, in it or in its slope against log x.
    floor = mpf(1 if expression.is_log_density else 0)
    in_value, in_slopes = allowance(text, point, value, gradient)
    yield value, VALUE_ERROR * max(floor, abs(value)) + conditioning(point, gradient) + in_value
    for x, slope, curvatures in zip(point, gradient, hessian):
        absolute = (VALUE_ERROR * floor + in_slopes) / abs(x or 1)
        yield slope, DERIVATIVE_ERROR * abs(slope) + conditioning(point, curvatures) + absolute


def fits_a_double(number, tolerance):
    size = max(abs(number), tolerance)
    return size < LARGEST and (number == 0 or size > SMALLEST)


def compact(text):
    return text.removesuffix(".0").replace("e+", "e").replace("e0", "e").replace("e-0", "e-")


def argument(x):
    """The shortest text that reads back as exactly this double."""
    return min((compact(text) for text in (repr(float(x)), f"{x:g}") if float(text) == x), key=len)


def cell(number, tolerance, digits):
    """Rounding to these digits takes at most a two-hundredth of the tolerance."""
    return compact(f"{float(number):.{digits}g} {float(tolerance):.2g}")


def rows(text, expression, points):
    """One for each point, but none where a result overflows or underflows."""
    for point in points:
        point = point if isinstance(point, tuple) else (point,)
        value, *derivatives = results(text, expression, point)
        if all(fits_a_double(*result) for result in (value, *derivatives)):
            cells = [cell(*value, 14), *(cell(*derivative, 12) for derivative in derivatives)]
            yield "\t".join(["", " ".join(map(argument, point)), *cells])


def main():
    assert len(dict(CASES)) == len(CASES), "An expression is listed twice."
    lines = ["# Written by Reference/make_table.py, which describes the layout. Do not edit."]
    for text, points in CASES:
        expression = Expression(text)
        kept = list(rows(text, expression, points))
        assert kept, f"{text} has no points."
        lines += [f"{text}\t{' '.join(expression.parameters)}", *kept]
    (Path(__file__).resolve().parent.parent / "reference.tsv").write_text("\n".join(lines) + "\n")
    written, listed = len(lines) - len(CASES) - 1, sum(len(points) for _, points in CASES)
    print(f"{len(CASES)} expressions at {written} points; {listed - written} more are beyond the range of doubles")


if __name__ == "__main__":
    main()
