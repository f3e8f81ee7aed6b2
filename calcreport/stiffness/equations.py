"""The stiffness equations, bordered by constraints.

    [ K   Aᵀ ] [ movements ]   [ loads ]
    [ A   −F ] [ forces    ] = [ slack ]

A constraint is a row of A with no flexibility F, and its force is a Lagrange multiplier. Very stiff strains join the
border too, with their true flexibility: added into K they would round away the soft ones beside them.
"""

import numpy as np

from calcreport.stiffness import matrices
from calcreport.stiffness.arrays import Flags, Floats, largest
from calcreport.stiffness.strains import Strains

_STIFFNESS_RANGE = 1e4  # of the strains that are added into K
_MOST_PASSES = 8
_CONVERGED = 1e-11


class Equations:
    """Assembled once for the `free` freedoms, then solved for any loads. `arm` turns rotations into lengths."""

    def __init__(self, strains: Strains, free: Flags, arm: float) -> None:
        self._resisted = strains.stiffness > 0
        strains = strains.only(self._resisted)
        self._free = free
        self._stiffness = strains.stiffness[:, None]
        sparse = len(strains.stiffness) + int(free.sum()) > matrices.LARGEST_DENSE
        row, term = np.nonzero(strains.factors)
        shape = (len(strains.stiffness), len(free))
        self._A = matrices.assemble(row, strains.freedoms[row, term], strains.factors[row, term], shape, sparse=sparse)

        # Scale rows and columns, so that pivots do not depend on the units or on the size of the frame.
        per_length = np.tile([1.0, 1.0, 1 / arm], len(free) // 3)
        factors = strains.factors * per_length[strains.freedoms]
        size = np.abs(factors).max(axis=1, initial=0.0)
        stiffness = strains.stiffness * size**2
        limit = _STIFFNESS_RANGE * float(stiffness.min(initial=np.inf))
        self._border = stiffness >= limit
        # With K small beside A, pivoting takes the constraints first, which keeps the factors sparse.
        self._unit = 100 * limit if np.isfinite(limit) else 1.0
        self._per_length, self._size = per_length[free, None], size[:, None]
        scaled = Strains(strains.freedoms, factors / size[:, None] * free[strains.freedoms], stiffness / self._unit)
        self._solve = matrices.solver(_bordered(scaled, self._border, free, sparse=sparse))

    def solve(self, loads: Floats, imposed: Floats, slack: Floats) -> tuple[Floats, Floats]:
        """The movement of every freedom and the force of every strain, each with a column for each load set.

        `imposed` gives the movements that are not free, and `slack` the strains that take no force. Each pass solves
        for what the last left unbalanced. Forces are added up pass by pass, never taken from the total movements,
        in which the strain of a stiff member is lost.
        """
        movements, forces = imposed.copy(), np.zeros((len(self._size), loads.shape[1]))
        misfit = slack[self._resisted] - self._A @ imposed
        for _ in range(_MOST_PASSES):
            moved, gained = self._correction(loads - self._A.T @ forces, misfit)
            movements += moved
            forces += gained
            misfit = np.where(self._border[:, None], misfit - self._A @ moved + gained / self._stiffness, 0.0)
            # A frame that moves without strain has no force to judge the last pass by.
            rounding = np.spacing(movements[self._free] / self._per_length) * self._unit
            if np.all(largest(gained * self._size) <= _CONVERGED * largest(forces * self._size, rounding)):
                break
        every_force = np.zeros_like(slack)
        every_force[self._resisted] = forces
        return movements, every_force

    def _correction(self, unbalanced: Floats, misfit: Floats) -> tuple[Floats, Floats]:
        border, count = self._border, len(self._per_length)
        added = np.where(border[:, None], 0.0, self._stiffness)
        loads = (unbalanced + self._A.T @ (added * misfit))[self._free]
        answer = self._solve(np.vstack([loads * self._per_length / self._unit, misfit[border] / self._size[border]]))
        movements = np.zeros_like(unbalanced)
        movements[self._free] = answer[:count] * self._per_length
        forces = added * (self._A @ movements - misfit)
        forces[border] = answer[count:] * self._unit / self._size[border]
        return movements, forces


def _bordered(strains: Strains, border: Flags, free: Flags, *, sparse: bool) -> matrices.Matrix:
    """The matrix at the head of this module. Factors on freedoms that are not free must be zero."""
    number, count = np.cumsum(free) - 1, int(free.sum())
    inner, outer = strains.only(~border), strains.only(border)
    terms = inner.stiffness[:, None, None] * inner.factors[:, :, None] * inner.factors[:, None, :]
    strain, i, j = np.nonzero(terms)
    row, term = np.nonzero(outer.factors)
    column, factor = number[outer.freedoms[row, term]], outer.factors[row, term]
    diagonal = count + np.arange(len(outer.stiffness))
    return matrices.assemble(
        np.concatenate([number[inner.freedoms[strain, i]], count + row, column, diagonal]),
        np.concatenate([number[inner.freedoms[strain, j]], column, count + row, diagonal]),
        np.concatenate([terms[strain, i, j], factor, factor, -1 / outer.stiffness]),
        (count + len(diagonal),) * 2,
        sparse=sparse,
    )
