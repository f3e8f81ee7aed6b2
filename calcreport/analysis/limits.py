"""Deflection and drift against their limits, and moment and shear against the engineer's own capacities."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Extreme
from calcreport.analysis.reaches import Reach, spans, storey_columns
from calcreport.analysis.response import Response
from calcreport.model import Member
from calcreport.stages.arrays import Floats
from calcreport.stages.curves import Curves
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.structure import Structure


@dataclass(frozen=True, eq=False)
class Utilisation:
    """One check of the `members` between two `joints`. The `worst` value lies on `member`, but for a drift.

    `length` is the L or h of a limit such as L/360. `allowed` is that limit, or the capacity.
    """

    kind: Literal["deflection", "drift", "moment", "shear"]
    members: tuple[str, ...]
    joints: tuple[str, str]
    overhang: bool
    length: float
    allowed: float
    worst: Extreme
    member: str

    @property
    def demand(self) -> float:
        return abs(self.worst.value)

    @property
    def ratio(self) -> float:
        return self.demand / self.allowed

    @property
    def passed(self) -> bool:
        return self.ratio <= 1 + 1e-9


def utilisations(structure: Structure, service: Envelope | None, strength: Envelope) -> tuple[Utilisation, ...]:
    skeleton = structure.skeleton
    limits = skeleton.frame.limits
    found: list[Utilisation] = []
    if service and limits.deflection:
        found += _deflections(skeleton, spans(structure), service, limits.deflection)
    if service and limits.drift:
        found += _drifts(skeleton, storey_columns(skeleton), service, limits.drift)
    return (*found, *_capacities(skeleton, strength))


def _named(skeleton: Skeleton, reach: Reach) -> tuple[tuple[str, ...], tuple[str, str], bool]:
    joints = skeleton.joints[reach.first], skeleton.joints[reach.last]
    return tuple(skeleton.members[m] for m in reach.members), joints, reach.overhang


def _deflections(skeleton: Skeleton, reaches: list[Reach], service: Envelope, divisor: float) -> Iterator[Utilisation]:
    if not reaches:
        return
    along_members = service.response.spans.deflection
    pieces = [[piece for m in reach.members for piece in along_members.pieces(m)] for reach in reaches]
    every = np.concatenate(pieces)
    shapes = [_off_chord(skeleton, reach, m, service.response) for reach in reaches for m in reach.members]
    first = np.cumsum([0, *map(len, pieces)])
    found = service.of(Curves(np.concatenate(shapes), along_members.start[every], along_members.length[every], first))
    owner = along_members.owner[every]
    for n, reach in enumerate(reaches):
        worst, length = found.worst(n), float(np.hypot(*(skeleton.points[reach.last] - skeleton.points[reach.first])))
        member = skeleton.members[owner[worst.piece]]
        yield Utilisation("deflection", *_named(skeleton, reach), length, length / divisor, worst, member)


def _off_chord(skeleton: Skeleton, reach: Reach, member: int, response: Response) -> Floats:
    """One member's movement square to its span, downward: from the displaced chord, or from an overhang's root."""
    chord = skeleton.points[reach.last] - skeleton.points[reach.first]
    down = np.array([chord[1], -chord[0]]) / np.hypot(*chord) * (1 if chord[0] >= 0 else -1)
    root, tip = (down @ response.displacements[joint, :2] for joint in (reach.first, reach.last))

    def at_joint(joint: int) -> Floats:
        from_root = skeleton.points[joint] - skeleton.points[reach.first]
        share = 0.0 if reach.overhang else from_root @ chord / (chord @ chord)
        off: Floats = down @ response.displacements[joint, :2] - root - share * (tip - root)
        return off

    start, end = (at_joint(skeleton.joint_of[2 * member + side]) for side in (0, 1))
    curves = response.spans.deflection
    pieces, slope = curves.pieces(member), (end - start) / skeleton.length[member]
    shape: Floats = curves.coefficients[pieces] * (down @ skeleton.across[member])
    shape[:, :, 0] += start + slope * curves.start[pieces, None]
    shape[:, :, 1] += slope
    return shape


def _drifts(skeleton: Skeleton, reaches: list[Reach], service: Envelope, divisor: float) -> Iterator[Utilisation]:
    if not reaches:
        return
    sideways, y = service.response.displacements[:, 0], skeleton.points[:, 1]
    found = service.of(Curves.constant(np.array([sideways[reach.last] - sideways[reach.first] for reach in reaches])))
    for n, reach in enumerate(reaches):
        height = float(y[reach.last] - y[reach.first])
        yield Utilisation("drift", *_named(skeleton, reach), height, height / divisor, found.worst(n), "")


def _capacities(skeleton: Skeleton, strength: Envelope) -> Iterator[Utilisation]:
    members = skeleton.frame.members.values()
    for m, member in enumerate(members):
        if capacity := member.section.moment_capacity:
            yield _against_capacity("moment", member, capacity, strength.moment.worst(m))
    for m, member in enumerate(members):
        if capacity := member.section.shear_capacity:
            yield _against_capacity("shear", member, capacity, strength.shear.worst(m))


def _against_capacity(kind: Literal["moment", "shear"], member: Member, capacity: float, worst: Extreme) -> Utilisation:
    joints = member.start.name, member.end.name
    return Utilisation(kind, (member.name,), joints, False, member.length, capacity, worst, member.name)
