"""The loads of every set as arrays, with their directions resolved."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import assert_never

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.model import (
    Couple,
    Direction,
    JointCouple,
    JointForce,
    JointLoad,
    LineLoad,
    Load,
    MemberLoad,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
)
from calcreport.stiffness.arrays import Floats, Indices
from calcreport.stiffness.structure import Structure

_SENSE = {
    "right": (1.0, 0.0, 0.0),
    "left": (-1.0, 0.0, 0.0),
    "up": (0.0, 1.0, 0.0),
    "down": (0.0, -1.0, 0.0),
    "anticlockwise": (0.0, 0.0, 1.0),
    "clockwise": (0.0, 0.0, -1.0),
}
_AT_THE_END = 1e-12  # of the member's length

# Gauss's three points on 0 to 1 integrate up to the fifth degree: a linear load times a cubic is exact.
_GAUSS_POINTS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
_GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """Concentrated actions on members, one to an entry, in the members' own axes. A line load is three of them."""

    member: Indices
    load_set: Indices
    at: Floats
    along: Floats
    across: Floats
    couple: Floats
    shape: tuple[int, int]

    def total(self, values: Floats) -> Floats:
        """One value for each action, added up as (member, set)."""
        sums = np.zeros(self.shape)
        np.add.at(sums, (self.member, self.load_set), values)
        return sums


@dataclass(frozen=True, eq=False)
class Loading:
    """A force at the very end of a member is counted at the joint there, since no result can tell the two apart."""

    at_joints: Floats  # (joint, freedom, set)
    settlements: Floats  # (joint, freedom, set)
    spans: SpanLoads
    free_stretch: Floats  # (member, set), from temperature
    free_curvature: Floats  # (member, set), from temperature, sagging positive


def resolve(structure: Structure, load_sets: Sequence[Sequence[Load]]) -> Loading:
    ledger = _Ledger(structure, len(load_sets))
    for load_set, loads in enumerate(load_sets):
        for load in loads:
            if isinstance(load, JointLoad):
                ledger.add_to_joint(load, load_set)
            else:
                ledger.add_to_member(load, load_set)
    return ledger.loading()


class _Ledger:
    """Collects loads one at a time."""

    def __init__(self, structure: Structure, sets: int) -> None:
        self.structure = structure
        self.joint_number = {name: index for index, name in enumerate(structure.frame.joints)}
        self.member_number = {name: index for index, name in enumerate(structure.frame.members)}
        self.at_joints, self.settlements = np.zeros((2, len(structure.points), 3, sets))
        self.stretch, self.curvature = np.zeros((2, len(structure.length), sets))
        self.points: list[tuple[float, ...]] = []  # member, set, at, along, across, couple
        self.lines: list[tuple[float, ...]] = []  # member, set, start, end, w1, w2, along, across

    def add_to_joint(self, load: JointLoad, load_set: int) -> None:
        place = np.s_[self.joint_number[load.joint], :, load_set]
        sense = np.array(_SENSE[load.direction])
        match load:
            case JointForce():
                self.at_joints[place] += load.P * sense
            case JointCouple():
                self.at_joints[place] += load.M * sense
            case Settlement():
                self.settlements[place] += load.by * sense
            case _:
                assert_never(load)

    def add_to_member(self, load: MemberLoad, load_set: int) -> None:
        member = self.member_number[load.member]
        match load:
            case LineLoad():
                self._add_line(load, member, load_set)
            case PointLoad():
                self._add_point(load, member, load_set)
            case Couple():
                self.points.append((member, load_set, load.at, 0.0, 0.0, load.M * _SENSE[load.direction][2]))
            case SelfWeight():
                section = self.structure.frame.members[load.member].section
                w = self._known(section.material.unit_weight, "unit_weight", load) * self._known(section.A, "A", load)
                whole = LineLoad(load.case, load.member, w, w, 0.0, self.structure.length[member])
                self._add_line(whole, member, load_set)
            case Temperature():
                self._add_temperature(load, member, load_set)
            case _:
                assert_never(load)

    def loading(self) -> Loading:
        member, load_set, start, end, w1, w2, along, across = np.reshape(self.lines, (-1, 8)).T[:, :, None]
        at = start + (end - start) * _GAUSS_POINTS
        force = (w1 + (w2 - w1) * _GAUSS_POINTS) * (end - start) * _GAUSS_WEIGHTS
        lumps = np.reshape(np.broadcast_arrays(member, load_set, at, force * along, force * across, 0.0), (6, -1))
        member, load_set, at, along, across, couple = np.hstack([np.reshape(self.points, (-1, 6)).T, lumps])
        shape = self.stretch.shape
        spans = SpanLoads(member.astype(np.intp), load_set.astype(np.intp), at, along, across, couple, shape)
        return Loading(self.at_joints, self.settlements, spans, self.stretch, self.curvature)

    def _add_line(self, load: LineLoad, member: int, load_set: int) -> None:
        along, across = self._in_member_axes(load.direction, member)
        seen = abs(across) if load.projected else 1.0
        self.lines.append((member, load_set, load.start, load.end, load.w1 * seen, load.w2 * seen, along, across))

    def _add_point(self, load: PointLoad, member: int, load_set: int) -> None:
        structure = self.structure
        along, across = (load.P * part for part in self._in_member_axes(load.direction, member))
        position = load.at / structure.length[member]
        if _AT_THE_END < position < 1 - _AT_THE_END:
            self.points.append((member, load_set, load.at, along, across, 0.0))
        else:
            cos, sin = structure.cos[member], structure.sin[member]
            joint = structure.ends[member, round(position)]
            self.at_joints[joint, :2, load_set] += (along * cos - across * sin, along * sin + across * cos)

    def _add_temperature(self, load: Temperature, member: int, load_set: int) -> None:
        section = self.structure.frame.members[load.member].section
        alpha = self._known(section.material.alpha, "alpha", load)
        self.stretch[member, load_set] += alpha * load.change * self.structure.length[member]
        if load.difference:
            # A warmer left-hand face grows longer, which hogs the member.
            self.curvature[member, load_set] -= alpha * load.difference / self._known(section.h, "h", load)

    def _in_member_axes(self, direction: Direction, member: int) -> tuple[float, float]:
        if direction == "axial":
            return 1.0, 0.0
        if direction == "normal":
            return 0.0, -1.0
        x, y, _ = _SENSE[direction]
        cos, sin = self.structure.cos.item(member), self.structure.sin.item(member)
        return x * cos + y * sin, y * cos - x * sin

    def _known(self, value: float | None, key: str, load: MemberLoad) -> float:
        if value is None:
            cause = f"A load of case {load.case} needs {key} for member {load.member}."
            raise InputError(Fault(cause, f"Give {key}, or remove the load.", self.structure.frame.source, "loads"))
        return value
