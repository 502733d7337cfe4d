"""The vectors and matrices of the model language, with their operators."""

import operator

from mpmath import fdot


def _by_element(operation):
    def apply(left, right):
        count = len(left if isinstance(left, Array) else right)
        lefts, rights = (side if isinstance(side, Array) else [side] * count for side in (left, right))
        return Array(operation(x, y) for x, y in zip(lefts, rights, strict=True))

    return apply, lambda right, left: apply(left, right)


class Array(list):
    """A vector of numbers, or a matrix as a vector of rows. Here @ stands for .* and // for ./."""

    def __init__(self, items):
        super().__init__(Array(item) if isinstance(item, (list, tuple)) else item for item in items)

    @property
    def is_matrix(self):
        return isinstance(self[0], Array)

    @property
    def transposed(self):
        return Array(zip(*self))

    @property
    def elements(self):
        return Array(x for row in self for x in row) if self.is_matrix else self

    __add__, __radd__ = _by_element(operator.add)
    __sub__, __rsub__ = _by_element(operator.sub)
    __truediv__, __rtruediv__ = __floordiv__, __rfloordiv__ = _by_element(operator.truediv)
    __matmul__, _ = _by_element(lambda x, y: x @ y if isinstance(x, Array) else x * y)

    def __mul__(self, other):
        if not isinstance(other, Array):
            return self @ other
        if self.is_matrix:
            return Array(row * other for row in self)
        return Array(fdot(self, column) for column in other.transposed) if other.is_matrix else fdot(self, other)

    def __rmul__(self, number):
        return self @ number
