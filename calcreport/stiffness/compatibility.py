"""Whether the forces of an elastic solve bend and stretch the members to fit its movements.

The strains are integrated along each member from the forces at its start (the moment-area theorems), so neither the
stiffness matrix nor the fixed-end actions are taken on trust.
"""

import numpy as np

from calcreport.stiffness.arrays import Floats, largest, share
from calcreport.stiffness.loading import Loading
from calcreport.stiffness.solution import Solution
from calcreport.stiffness.structure import Structure


def misfit(structure: Structure, loading: Loading, solution: Solution, moment_scale: Floats) -> Floats:
    """The worst gap at a member's end or a support, as a share of the largest movement. Rotations count as lengths."""
    L, cos, sin = structure.length[:, None], structure.cos[:, None], structure.sin[:, None]
    movements = np.where(structure.idle[:, :, None], 0.0, solution.displacements)
    dx, dy, _ = (movements[structure.ends[:, 1]] - movements[structure.ends[:, 0]]).transpose(1, 0, 2)
    offsets = movements[structure.ends, 2] * L[:, None] - (dy * cos - dx * sin)[:, None]

    stretch = _stretch_terms(structure, loading, solution)
    bending = _offset_terms(structure, loading, solution)
    stretch_gap = stretch.sum(axis=0) - (dx * cos + dy * sin)
    bending_gap = (bending.sum(axis=0) - offsets)[~structure.hinged]

    as_length = np.array([[1.0], [1.0], [structure.typical_length]])
    sprung = structure.springs > 0
    allowed = loading.settlements.copy()
    allowed[sprung] = -solution.reactions[sprung] / structure.springs[sprung][:, None]
    support_gap = ((movements - allowed) * as_length)[structure.supported]

    # Between fixed joints nothing moves, and only the separate terms have a size. With loads that cancel, nor do they.
    least = 1e-4 * moment_scale * (structure.length**2 / structure.EI).min()
    return share(
        largest(stretch_gap, bending_gap, support_gap), largest(movements * as_length, stretch, bending, least)
    )


def _stretch_terms(structure: Structure, loading: Loading, solution: Solution) -> Floats:
    """∫ N/EA dx and the free stretch, as (term, member, set)."""
    spans, L, EA = loading.spans, structure.length[:, None], structure.EA[:, None]
    relief = spans.total(spans.along * (structure.length[spans.member] - spans.at))
    return np.stack([solution.axials[:, 0] * L / EA, -relief / EA, loading.free_stretch])


def _offset_terms(structure: Structure, loading: Loading, solution: Solution) -> Floats:
    """L times each end's rotation from the chord, as (term, member, end, set).

    For a sagging curvature κ that is −∫ κ (L − x) dx at the start, and ∫ κ x dx at the end.
    """
    spans, L, EI = loading.spans, structure.length[:, None], structure.EI[:, None]
    M, V = -solution.end_moments[:, 0], solution.shears[:, 0]
    beyond = structure.length[spans.member] - spans.at
    # Each term of the bending moment: its area, and the moment of that area about the member's end.
    terms = (
        (M * L, M * L**2 / 2),
        (V * L**2 / 2, V * L**3 / 6),
        (spans.total(spans.across * beyond**2 / 2), spans.total(spans.across * beyond**3 / 6)),
        (spans.total(-spans.couple * beyond), spans.total(-spans.couple * beyond**2 / 2)),
        (EI * loading.free_curvature * L, EI * loading.free_curvature * L**2 / 2),
    )
    return np.stack([np.stack([-moment / EI, (area * L - moment) / EI], axis=1) for area, moment in terms])
