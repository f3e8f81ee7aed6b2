"""What locked joints apply to loaded members, and the size of each load set."""

from dataclasses import dataclass

import numpy as np

from calcreport.stiffness.arrays import Floats, largest
from calcreport.stiffness.loading import Loading
from calcreport.stiffness.structure import Structure


@dataclass(frozen=True, eq=False)
class EndActions:
    """What joints apply to members, in the members' own axes. Each is (member, start or end, set)."""

    along: Floats
    across: Floats
    moment: Floats


def fixed_end_actions(structure: Structure, loading: Loading) -> EndActions:
    """By reciprocity, each is minus the work of the loads when that end alone moves by one unit.

    The axial force that goes with these has a mean of zero. Hinged ends are left free to turn.
    """
    spans = loading.spans
    L = structure.length[spans.member]
    a = spans.at / L
    b = 1 - a

    def against(start: Floats, end: Floats) -> Floats:
        return -np.stack([spans.total(start), spans.total(end)], axis=1)

    P, M = spans.across, spans.couple
    along = against(spans.along * b, spans.along * a)
    simply_supported = against(P * b - M / L, P * a + M / L)
    # Hermite's cubics carry the forces, and their slopes the couples.
    moment = against(P * L * a * b * b + M * b * (1 - 3 * a), -P * L * a * a * b + M * a * (1 - 3 * b))
    moment += (structure.EI[:, None] * loading.free_curvature)[:, None] * np.array([[1.0], [-1.0]])
    hinged = structure.hinged[:, :, None]
    moment = np.where(hinged, 0.0, moment - (moment * hinged)[:, ::-1] / 2)
    return EndActions(along, simply_supported + balancing_forces(structure, moment), moment)


def balancing_forces(structure: Structure, moment: Floats) -> Floats:
    """The pair of forces across each member that balances its end moments."""
    force = moment.sum(axis=1) / structure.length[:, None]
    return np.stack([force, -force], axis=1)


def scales(structure: Structure, loading: Loading) -> tuple[Floats, Floats]:
    """The largest force and the largest moment that the loads of each set could be expected to cause.

    A settlement or a change of length counts as if it were across a member with both ends fixed, so that it has a size
    even in a frame that follows it freely.
    """
    L, EI, spans = structure.length[:, None], structure.EI[:, None], loading.spans
    arm = structure.typical_length
    on_spans = spans.total(np.hypot(spans.along, spans.across))
    settled = np.abs(loading.settlements)
    shift = np.maximum(settled[:, :2].max(axis=1)[structure.ends].max(axis=1), np.abs(loading.free_stretch))
    turn = settled[:, 2][structure.ends].max(axis=1)
    imposed = EI * np.maximum(np.maximum(6 * shift / L, 4 * turn) / L, np.abs(loading.free_curvature))
    on_members = np.maximum(imposed, spans.total(np.abs(spans.couple)))
    forces, couples = loading.at_joints[:, :2], loading.at_joints[:, 2]
    # wL²/12 for a uniform load.
    moment_scale = largest(on_spans * L / 12, on_members, forces * arm, couples)
    return largest(on_spans, 2 * on_members / L, forces, couples / arm), moment_scale
