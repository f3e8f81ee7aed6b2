"""The frame as a pin-jointed truss, with its sway restraints in place: what axial forces and lengths alone decide.

Where statics cannot share a force, the truss shares it by the least Σ N²L/EA, which is the limit of every EA growing
together. Where a settlement or temperature cannot be followed without stretching, it stretches the least it can.
"""

from collections.abc import Callable

import numpy as np

from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.modes import Modes
from calcreport.stages.skeleton import Skeleton

# Up to this many freedoms a dense solve is quicker than importing a sparse one.
_DENSE = 300


class Truss:
    """`redundant` counts the axial forces that statics alone cannot find."""

    def __init__(self, skeleton: Skeleton, modes: Modes) -> None:
        self._skeleton = skeleton
        frame = skeleton.frame
        EA = np.array([m.section.EA for m in frame.members.values()], dtype=float) if frame.has_areas else 1.0
        self._real: Floats = skeleton.core * EA / skeleton.length
        self._free = ~skeleton.held[:, :2] & ~skeleton.tips[:, None]
        for joint, axis in modes.restraints:
            self._free[joint, axis] = False
        count = int(self._free.sum())
        self.redundant = int(skeleton.core.sum()) - count
        # A determinate truss has the same forces whatever its areas, and equal stiffnesses keep its equations sound.
        self._stiffness = self._real if self.redundant else skeleton.core * 1.0

        number = np.full(self._free.shape, -1)
        number[self._free] = range(count)
        freedoms = number[skeleton.joint_of].reshape(-1, 4)
        cosines = np.hstack([-skeleton.along, skeleton.along])
        entries = self._stiffness[:, None, None] * cosines[:, :, None] * cosines[:, None, :]
        rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
        used = (rows >= 0) & (columns >= 0) & (entries != 0)
        self._solve = _factorised(rows[used], columns[used], entries[used], count)

    def tensions(self, forces: Floats) -> Floats:
        """The members' tensions that balance these joint forces."""
        return self._relax(forces, np.zeros_like(forces), np.zeros((len(self._stiffness), forces.shape[2])))[1]

    def follow(self, settlements: Floats, stretch: Floats) -> tuple[Floats, Floats]:
        """The joints' translations under settlement and free changes of length, and the tensions locked in."""
        moved, tensions = self._relax(np.zeros_like(settlements), settlements, stretch)
        return moved, tensions * (self.redundant > 0 and self._skeleton.frame.has_areas)

    def _relax(self, forces: Floats, moved: Floats, slack: Floats) -> tuple[Floats, Floats]:
        skeleton = self._skeleton
        tensions = self._stiffness[:, None] * (self._stretches(moved) - slack)
        # The second pass takes up the round-off of the first, which matters where members are nearly in line.
        for _ in range(2):
            unbalanced = (forces + skeleton.opposed(skeleton.along, tensions))[self._free]
            if not unbalanced.any():
                break
            step = np.zeros_like(moved)
            step[self._free] = self._solve(unbalanced)
            moved, tensions = moved + step, tensions + self._stiffness[:, None] * self._stretches(step)
        return moved, tensions

    def _stretches(self, moved: Floats) -> Floats:
        joint_of = self._skeleton.joint_of
        stretches: Floats = np.einsum("mds,md->ms", moved[joint_of[1::2]] - moved[joint_of[::2]], self._skeleton.along)
        return stretches


def _factorised(rows: Ints, columns: Ints, entries: Floats, count: int) -> Callable[[Floats], Floats]:
    if count <= _DENSE:
        matrix = np.zeros((count, count))
        np.add.at(matrix, (rows, columns), entries)
        return lambda forces: np.asarray(np.linalg.solve(matrix, forces), dtype=float)
    from scipy.sparse import csc_matrix
    from scipy.sparse.linalg import splu

    solve: Callable[[Floats], Floats] = splu(csc_matrix((entries, (rows, columns)), shape=(count, count))).solve
    return solve
