"""Array types, and sums over the rows that belong together."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


class Groups:
    """Rows that share a label, such as the member ends that meet at each joint."""

    def __init__(self, labels: Ints, count: int) -> None:
        self._count = count
        order, sizes = np.argsort(labels, kind="stable"), np.bincount(labels, minlength=count)
        starts = sizes.cumsum() - sizes
        # Groups of one size are summed together, as (group, row of the group).
        alike = ((np.flatnonzero(sizes == size), size) for size in set(sizes.tolist()) - {0})
        self._batches = [(groups, order[starts[groups, None] + np.arange(size)]) for groups, size in alike]

    def sum(self, rows: Floats) -> Floats:
        sums = np.zeros((self._count, *rows.shape[1:]))
        for groups, members in self._batches:
            sums[groups] = rows[members.T].sum(axis=0)
        return sums

    def gathering(self, sources: Ints, weights: Floats) -> Callable[[Floats], Floats]:
        """The function that gives `sum(weights * values[sources])`, made for being called again and again."""
        batches = [(groups, sources[members], weights[members][:, None]) for groups, members in self._batches]

        def gather(values: Floats) -> Floats:
            sums = np.zeros((self._count, values.shape[1]))
            for groups, picks, shares in batches:
                sums[groups] = (shares @ values[picks])[:, 0]
            return sums

        return gather


def largest(values: Floats) -> Floats:
    """The largest magnitude in each load set."""
    sizes: Floats = np.abs(values).max(axis=tuple(range(values.ndim - 1)), initial=0.0)
    return sizes


def ratio(top: Floats, bottom: Floats) -> Floats:
    """`top / bottom`, and 0 where `bottom` is 0."""
    quotient: Floats = np.where(bottom != 0, top / np.where(bottom != 0, bottom, 1.0), 0.0)
    return quotient
