"""From each [[loads]] entry to one record for every member or joint that it acts on."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from calcreport.model import (
    Couple,
    JointCouple,
    JointForce,
    LineLoad,
    Load,
    Member,
    PointLoad,
    SelfWeight,
    Settlement,
    Support,
    Temperature,
)
from calcreport.reading import limits, schema
from calcreport.reading.document import Document, Entry
from calcreport.reading.faults import shown
from calcreport.reading.lines import KeyPath
from calcreport.reading.sections import describe
from calcreport.reading.straighten import NOISE, ROUNDING
from calcreport.reading.structure import NEEDS_REAL_STIFFNESS, Structure
from calcreport.reading.tables import fold
from calcreport.reading.targets import Targets
from calcreport.wording import listed

DEFAULT_CASE = "loads"
_NEEDS_HELD = {"down": "y", "up": "y", "left": "x", "right": "x", "clockwise": "rz", "anticlockwise": "rz"}


def load_entries(top: Entry) -> list[Entry | None]:
    """Each load read against the table of its type; None where the type is unknown."""
    raw = top.get("loads")
    if raw is None:
        return [None]
    if not isinstance(raw, list) or not raw:
        cause = "The frame has no loads." if raw in ([], {}) else f"This must be a list of loads, not {shown(raw)}."
        top.fault("loads", cause, "Begin each load with [[loads]], in double brackets.")
        return [None]
    path = top.place("loads")
    return [_entry(top.document, item, (*path, index)) for index, item in enumerate(raw)]


def _entry(document: Document, raw: Any, path: KeyPath) -> Entry | None:
    keys = raw if isinstance(raw, dict) else {}
    key = "type" if "type" in keys else next((key for key in keys if fold(key) in ("type", "kind")), None)
    if key is None:
        document.fault(path, "The load has no type.", f"Add type = {listed(map(shown, schema.LOADS), 'or')}.")
        return None
    kind = document.value(schema.LOAD_TYPE, raw[key], (*path, key))
    if kind is None:
        return None
    entry = Entry(document, schema.LOADS[kind], raw, path)
    if raw[key] != kind:
        _check_shape(entry, fold(raw[key]))
    return entry if entry.get("type") == kind else None  # they differ when both type and kind are given


def _check_shape(entry: Entry, word: str) -> None:
    """A synonym of "distributed" that names a shape must agree with w."""
    if "w" in entry.values:
        first, last = entry["w"]
        fits = {"udl": first == last, "uniform": first == last, "trapezoidal": first != last}
        if not (fits | {"triangular": (first == 0) != (last == 0)}).get(word, True):
            mend = 'Use type = "distributed", with one value, or with those at its start and end, like w = [0, 10].'
            entry.fault("w", f"The type is {word}, and w does not have that shape.", mend)


class LoadReader:
    """Makes the records of one frame's loads. `room` is how many more the project may have."""

    def __init__(self, structure: Structure, room: int) -> None:
        self._structure, self._room = structure, room
        self._members = Targets("member", structure.members)
        self._joints = Targets("joint", structure.joints)
        self._makers = {
            "point": self._point,
            "distributed": self._distributed,
            "moment": self._moment,
            "settlement": self._settlement,
            "temperature": self._temperature,
            "self_weight": self._self_weight,
        }

    def records(self, entry: Entry) -> list[Load]:
        if not self._structure.complete or self._room < 0:
            return []
        records = list(self._makers[entry["type"]](entry, entry.get("case", DEFAULT_CASE)))
        self._room -= len(records)
        if self._room < 0:
            cause = f"The project has more than the limit of {limits.LOADS:,} loads, counting each member and joint."
            entry.fault(None, cause, "Split the work into several projects.")
        return records

    def _point(self, entry: Entry, case: str) -> Iterator[Load]:
        direction = _direction(entry, "P", entry.get("P", 0.0))
        if "joint" in entry and direction in ("normal", "axial"):
            entry.fault("direction", f"A joint has no {direction} direction.", "Use down, up, left or right.")
        _on_joint_or_member(entry)
        for joint in self._on_joints(entry):
            yield JointForce(case, joint, entry["P"], direction)
        for member in self._on_members(entry):
            yield PointLoad(case, member.name, entry["P"], self._position(entry, "at", member), direction)

    def _moment(self, entry: Entry, case: str) -> Iterator[Load]:
        _on_joint_or_member(entry)
        for joint in self._on_joints(entry):
            if joint not in self._resist_turning:
                cause = f"Every member at joint {shown(joint)} is hinged there, so nothing resists a couple on it."
                entry.fault("joint", cause, "Put the couple on the end of one member, or remove a hinge.")
            yield JointCouple(case, joint, entry["M"], entry["direction"])
        for member in self._on_members(entry):
            yield Couple(case, member.name, entry["M"], self._position(entry, "at", member), entry["direction"])

    def _distributed(self, entry: Entry, case: str) -> Iterator[Load]:
        w1, w2 = entry.get("w", (0.0, 0.0))
        direction, projected = _direction(entry, "w", min(w1, w2)), entry.get("projected", False)
        if projected and direction == "axial":
            entry.fault("projected", "A member has no length across its own axis.", "Remove projected.")
        for member in self._on_members(entry):
            start = self._position(entry, "start", member) if "start" in entry else 0.0
            end = self._position(entry, "end", member) if "end" in entry else member.length
            if end <= start and entry.sound:
                cause = f"On member {shown(member.name)} the load does not end beyond its start."
                mend = f"Measure both from joint {shown(member.start.name)}, with start less than end."
                entry.fault("end" if "end" in entry else "start", cause, mend)
            yield LineLoad(case, member.name, w1, w2, start, end, direction, projected)

    def _settlement(self, entry: Entry, case: str) -> Iterator[Load]:
        self._needs_real_stiffness(entry, "A settlement")
        by, turns = entry.get("by", (0.0, False))
        direction = _direction(entry, "by", by)
        way = _NEEDS_HELD[direction]
        if by and turns != (way == "rz") and not entry.lost("direction"):
            needed = "clockwise or anticlockwise" if turns else "down, up, left or right"
            entry.fault("by", f"This is {'an angle' if turns else 'a length'}.", f"Give it the direction {needed}.")
        for joint in self._on_joints(entry):
            support = self._structure.supports.get(joint, Support())
            if support is not None and not getattr(support, way):
                cause = f"Joint {shown(joint)} has no support that rigidly holds {way}, to move it {direction}."
                entry.fault("joint", cause, f"Restrain {way} there under [supports], or choose a joint that is held.")
            yield Settlement(case, joint, by, direction)

    def _temperature(self, entry: Entry, case: str) -> Iterator[Load]:
        self._needs_real_stiffness(entry, "A temperature load")
        if "change" not in entry and "difference" not in entry:
            entry.fault(None, "No temperature is given.", 'Add change, difference or both, like change = "20 K".')
        for member in self._on_members(entry):
            _needs(entry, member, "alpha", member.section.material.alpha)
            if entry.get("difference"):
                _needs(entry, member, "h", member.section.h)
            yield Temperature(case, member.name, entry.get("change", 0.0), entry.get("difference", 0.0))

    def _self_weight(self, entry: Entry, case: str) -> Iterator[Load]:
        self._needs_real_stiffness(entry, "Self-weight")
        for member in self._on_members(entry, all_when_absent=True):
            _needs(entry, member, "A", member.section.A)
            _needs(entry, member, "unit_weight", member.section.material.unit_weight)
            yield SelfWeight(case, member.name)

    def _on_members(self, entry: Entry, all_when_absent: bool = False) -> list[Member]:
        members = self._structure.members
        names = list(members) if all_when_absent and "member" not in entry else self._members.of(entry)
        return [member for name in names if (member := members[name])] if entry.sound else []

    def _on_joints(self, entry: Entry) -> list[str]:
        names = self._joints.of(entry)
        return names if entry.sound else []

    def _needs_real_stiffness(self, entry: Entry, what: str) -> None:
        if self._structure.relative:
            entry.fault("type", f"{what} cannot be worked with relative stiffnesses.", NEEDS_REAL_STIFFNESS)

    def _position(self, entry: Entry, key: str, member: Member) -> float:
        """A position at the member's end stays there, however the length was rounded or straightened."""
        at: float = entry[key]
        start, end = (self._structure.typed_joints[joint.name] for joint in (member.start, member.end))
        length, typed = member.length, math.hypot(end.x - start.x, end.y - start.y)
        if not -ROUNDING * length <= at <= (1 + ROUNDING) * max(length, typed):
            unit = entry.document.reading.bare.length
            scale, label = (unit.factor, unit.label) if unit else (1.0, "m")
            position, span = (f"{value / scale:.6g} {label}" for value in (at, length))
            cause = f"{position} is off member {shown(member.name)}, whose length is {span}."
            entry.fault(key, cause, f"Measure along the member from joint {shown(start.name)}.")
        if at >= (1 - NOISE) * min(length, typed):
            return length
        return at if at > NOISE * length else 0.0

    @cached_property
    def _resist_turning(self) -> set[str]:
        members, supports = self._structure.members.values(), self._structure.supports
        if not all(members):
            return set(self._structure.joints)
        rigid = {joint.name for m in members if m for joint in (m.start, m.end) if joint.name not in m.hinged_joints}
        return rigid | {name for name, support in supports.items() if support is None or support.rz or support.krz}


def _direction(entry: Entry, key: str, least: float) -> Any:
    if least < 0 and "direction" not in entry:
        cause = "A negative value with no direction could mean up or down."
        entry.fault(key, cause, 'Give a positive value, with direction = "up" or direction = "down".')
    return entry.get("direction", "down")


def _on_joint_or_member(entry: Entry) -> None:
    if ("joint" in entry) == ("member" in entry):
        cause = "The load names both a joint and a member." if "joint" in entry else "The load acts on nothing."
        entry.fault("joint", cause, "Give either joint, or member and at.")
    elif "joint" in entry and "at" in entry:
        entry.fault("at", "A load on a joint has no position.", "Remove at, or name a member in place of the joint.")
    elif "member" in entry and "at" not in entry:
        entry.fault("member", "The load has no position on the member.", "Add at, the distance from its from joint.")


def _needs(entry: Entry, member: Member, key: str, value: float | None) -> None:
    if value is None:
        material = member.section.material.name if key in schema.MATERIAL.keys else ""
        owner = f"material {shown(material)}" if material else describe(member.section, member.name)
        described = schema.SECTION.keys[key].description
        entry.fault("member", f"This load needs {key}, and {owner} has none.", f"Add {key} there. {described}")
