"""Array types, and the reductions that turn a table into one figure for each load set."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


def largest(*tables: Floats) -> Floats:
    """The largest magnitude in any of the tables, for each load set (the last axis)."""
    peaks: Floats = np.max([np.abs(t).max(axis=tuple(range(t.ndim - 1)), initial=0.0) for t in tables], axis=0)
    return peaks


def share(part: Floats, whole: Floats) -> Floats:
    """Nothing out of nothing is 0. What is not a number is infinite, so that it passes no tolerance."""
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(part == 0, 0.0, part / whole)
    return np.where(np.isnan(ratio), np.inf, ratio)
