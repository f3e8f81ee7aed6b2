"""Array types, and sums over the rows that belong together."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


class Groups:
    """Rows that share a label, such as the member ends that meet at each joint."""

    def __init__(self, labels: Ints, count: int) -> None:
        self._count = count
        self._order = np.argsort(labels, kind="stable")
        self._present, self._starts = np.unique(labels[self._order], return_index=True)

    def sum(self, rows: Floats) -> Floats:
        sums = np.zeros((self._count, *rows.shape[1:]))
        if len(rows):
            sums[self._present] = np.add.reduceat(rows[self._order], self._starts, axis=0)
        return sums


def largest(values: Floats) -> Floats:
    """The largest magnitude in each load set."""
    sizes: Floats = np.abs(values).max(axis=tuple(range(values.ndim - 1)), initial=0.0)
    return sizes


def ratio(top: Floats, bottom: Floats) -> Floats:
    """`top / bottom`, and 0 where `bottom` is 0."""
    quotient: Floats = np.where(bottom != 0, top / np.where(bottom != 0, bottom, 1.0), 0.0)
    return quotient
