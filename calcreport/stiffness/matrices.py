"""Dense matrices for small frames, where importing scipy would take longer than the solve, and sparse for large."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from calcreport.stiffness.arrays import Floats, Indices

Matrix = Any  # a numpy or a scipy.sparse array

LARGEST_DENSE = 500  # rows


def assemble(rows: Indices, columns: Indices, values: Floats, shape: tuple[int, int], *, sparse: bool) -> Matrix:
    """Entries in the same place add up."""
    if sparse:
        from scipy.sparse import csc_array

        return csc_array((values, (rows, columns)), shape=shape)
    matrix = np.zeros(shape)
    np.add.at(matrix, (rows, columns), values)
    return matrix


def solver(matrix: Matrix) -> Callable[[Floats], Any]:
    """Solves for any number of right-hand sides, with pivoting: constraints put zeros on the diagonal."""
    if not matrix.shape[0]:
        return np.copy
    if isinstance(matrix, np.ndarray):
        return partial(np.linalg.solve, matrix)
    from scipy.sparse.csgraph import reverse_cuthill_mckee
    from scipy.sparse.linalg import splu

    # A narrow band bounds the fill whichever rows are exchanged. SuperLU's own orderings do not.
    matrix.eliminate_zeros()
    order = reverse_cuthill_mckee(matrix)
    factors = splu(matrix[order][:, order], permc_spec="NATURAL", relax=1)
    back = np.argsort(order)
    return lambda loads: factors.solve(loads[order])[back]
