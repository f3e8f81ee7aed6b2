"""The separate ways in which members and springs resist the movement of joints."""

from dataclasses import dataclass

import numpy as np

from calcreport.stiffness.arrays import Flags, Floats, Indices
from calcreport.stiffness.structure import Structure


@dataclass(frozen=True, eq=False)
class Strains:
    """Each strain is a sum of six `factors` times the movements of six `freedoms`, and is resisted on its own.

    With the factors as the rows of A, the stiffness matrix is Aᵀ diag(stiffness) A. A stiffness may be infinite, which
    makes the strain a constraint, or zero.
    """

    freedoms: Indices
    factors: Floats
    stiffness: Floats

    def only(self, chosen: Flags) -> "Strains":
        return Strains(self.freedoms[chosen], self.factors[chosen], self.stiffness[chosen])


def joined(*parts: Strains) -> Strains:
    return Strains(
        np.concatenate([part.freedoms for part in parts]),
        np.concatenate([part.factors for part in parts]),
        np.concatenate([part.stiffness for part in parts]),
    )


def stretching(structure: Structure, stiffness: Floats) -> Strains:
    """One for each member. Its force is the member's mean tension."""
    cos, sin, zero = structure.cos, structure.sin, np.zeros_like(structure.cos)
    return Strains(_end_freedoms(structure), np.column_stack([-cos, -sin, zero, cos, sin, zero]), stiffness)


def double_curvature(structure: Structure) -> Strains:
    """The sum of the unhinged ends' rotations from the chord. Its force is a moment on each of those ends.

    With `single_curvature` it makes up the usual matrix: 3 [1 1; 1 1] + [1 −1; −1 1] = [4 2; 2 4], times EI/L.
    """
    start, end = (~structure.hinged).T.astype(float)
    x, y = (start + end) * np.array([-structure.sin, structure.cos]) / structure.length
    stiffness = 3 * structure.EI / structure.length * (start + end > 0)
    return Strains(_end_freedoms(structure), np.column_stack([x, y, start, -x, -y, end]), stiffness)


def single_curvature(structure: Structure) -> Strains:
    """The start's rotation less the end's. Its force is a moment on the start, and the opposite on the end."""
    factors = np.tile([0.0, 0.0, 1.0, 0.0, 0.0, -1.0], (len(structure.length), 1))
    return Strains(_end_freedoms(structure), factors, structure.EI / structure.length * ~structure.hinged.any(axis=1))


def springing(structure: Structure) -> Strains:
    """One for each spring, in order of freedom. Its force is minus the reaction."""
    sprung = np.flatnonzero(structure.springs)
    factors = np.tile([1.0, 0.0, 0.0, 0.0, 0.0, 0.0], (len(sprung), 1))
    return Strains(np.repeat(sprung[:, None], 6, axis=1), factors, structure.springs.ravel()[sprung])


def _end_freedoms(structure: Structure) -> Indices:
    return (3 * structure.ends[:, :, None] + np.arange(3)).reshape(-1, 6)
