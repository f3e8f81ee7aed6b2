"""Warnings: input that is legal, and probably not what was meant."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

import numpy as np

from calcreport.model import Frame, LineLoad, place_of
from calcreport.reading.straighten import NOISE, ROUNDING
from calcreport.wording import listed

_GPA = 1e6
# From below the softest structural timber and plastics to above the stiffest carbon fibre.
_MODULI = (0.5 * _GPA, 700 * _GPA)
_HEAVIEST = 230.0  # kN/m³: denser than any metal
_EXPANSIONS = (1e-6, 3e-4)
_LONGEST_MEMBER = 500.0
_SMALLEST_FRAME = 0.05
_DEEPEST_SECTION = 20.0
_MOST_OF_A_KIND = 10
_BLOCK = 64


def doubts(frame: Frame) -> Iterator[str]:
    for kind in (_materials, _sections, _lengths, _near_misses, _pieces, _cases, _loads):
        found = list(islice(kind(frame), _MOST_OF_A_KIND + 1))
        yield from found[:_MOST_OF_A_KIND]
        if len(found) > _MOST_OF_A_KIND:
            yield "There are more warnings like the last, which are not listed."


def _materials(frame: Frame) -> Iterator[str]:
    if frame.relative:
        return
    users = {member.section.material: member.name for member in reversed(list(frame.members.values()))}
    for material, member in users.items():
        owner = f"material {material.name}" if material.name else f"member {member}"
        if not _MODULI[0] <= material.E <= _MODULI[1]:
            usual = "timber is near 10 GPa, concrete 30 and steel 200"
            yield f"E of {owner} is {material.E / _GPA:.4g} GPa, which is implausible: {usual}. Check its unit."
        if material.unit_weight is not None and not 1 <= material.unit_weight <= _HEAVIEST:
            yield f"The unit weight of {owner} is {material.unit_weight:.4g} kN/m³, which is implausible."
        if material.alpha is not None and not _EXPANSIONS[0] <= material.alpha <= _EXPANSIONS[1]:
            yield f"alpha of {owner} is {material.alpha:.3g} /K, which is implausible: steel is near 12e-6 /K."


def _sections(frame: Frame) -> Iterator[str]:
    if frame.relative:
        return
    users = {member.section: member.name for member in reversed(list(frame.members.values()))}
    for section, member in users.items():
        owner = f"section {section.name}" if section.name else f"member {member}"
        if (side := max(section.b or 0, section.h or 0)) > _DEEPEST_SECTION:
            yield f"A side of {owner} is {side:.4g} m, which is implausible. Check its unit."
        # The most that an area can give is with all of it in the two outer faces.
        if section.A and section.h and 1.001 * section.A * section.h**2 / 4 < section.I:
            yield f"I of {owner} is more than any shape of its area A and depth h can have. Check their units."


def _lengths(frame: Frame) -> Iterator[str]:
    lengths = {name: member.length for name, member in frame.members.items()}
    if (longest := max(lengths.values())) < _SMALLEST_FRAME:
        yield f"The longest member is only {longest * 1000:.3g} mm long. Check the unit of the coordinates."
    if long := [name for name, length in lengths.items() if length > _LONGEST_MEMBER]:
        yield f"These members are over {_LONGEST_MEMBER:g} m long: {listed(long)}. Check the unit of the coordinates."


def _near_misses(frame: Frame) -> Iterator[str]:
    """Joints that touch a member without joining it. Members are taken in blocks, each against the joints near it."""
    names = list(frame.joints)
    points = np.array([complex(joint.x, joint.y) for joint in frame.joints.values()])
    members = sorted(frame.members.values(), key=lambda member: (member.start.y, member.start.x))
    seen = set()
    for first in range(0, len(members), _BLOCK):
        block = members[first : first + _BLOCK]
        ends = np.array([(complex(m.start.x, m.start.y), complex(m.end.x, m.end.y)) for m in block])
        start, span = ends[:, :1], ends[:, 1:] - ends[:, :1]
        margin = ROUNDING * np.abs(span).max()
        inside = [
            (p >= e.min() - margin) & (p <= e.max() + margin)
            for p, e in ((points.real, ends.real), (points.imag, ends.imag))
        ]
        near = np.flatnonzero(inside[0] & inside[1])
        local = (points[near] - start) * (1 / span)
        touching = (np.abs(local.imag) < ROUNDING) & (np.abs(local.real - 0.5) < 0.5 + ROUNDING)
        for row, column in np.argwhere(touching).tolist():
            member, joint = block[row], names[near[column]]
            if joint in (member.start.name, member.end.name):
                continue
            along = local[row, column].real
            if ROUNDING < along < 1 - ROUNDING:
                yield f"Joint {joint} lies on member {member.name} without joining it. Split the member to join them."
            elif (pair := tuple(sorted((joint, (member.start if along < 0.5 else member.end).name)))) not in seen:
                seen.add(pair)
                yield f"Joints {pair[0]} and {pair[1]} are at one point, but are separate joints."


def _pieces(frame: Frame) -> Iterator[str]:
    neighbours = defaultdict(list)
    for member in frame.members.values():
        neighbours[member.start.name].append(member.end.name)
        neighbours[member.end.name].append(member.start.name)
    firsts = []
    for name in frame.joints:
        if name in neighbours:
            firsts.append(name)
            reached = [name]
            while reached:
                reached += neighbours.pop(reached.pop(), ())
    if len(firsts) > 1:
        yield f"The frame is in {len(firsts)} pieces that no member joins: those with joints {listed(firsts)}."


def _cases(frame: Frame) -> Iterator[str]:
    combined = frame.combined_cases
    for name, case in frame.cases.items():
        if case.pattern and name not in combined:
            yield f"Case {name} is patterned but is in no combination, so it is only ever worked fully loaded."
        if not case.combine and name in combined:
            yield f"Case {name} says combine = false, but a combination names it, and it is combined there."
    for folded, count in Counter(name.strip().casefold() for name in frame.cases).items():
        if count > 1:
            alike = listed(name for name in frame.cases if name.strip().casefold() == folded)
            yield f"Cases {alike} differ only in letter case or spaces, and are worked as separate cases."


def _loads(frame: Frame) -> Iterator[str]:
    for name, case in frame.cases.items():
        repeated = [load for load, count in Counter(case.loads).items() if count > 1]
        if repeated:
            places = listed(dict.fromkeys(" ".join(place_of(load)) for load in repeated))
            yield f"Case {name} has the same load more than once on {places}. They are added together."
        edge_on = [load.member for load in case.loads if isinstance(load, LineLoad) and _is_edge_on(frame, load)]
        if edge_on:
            members = listed(dict.fromkeys(edge_on))
            yield f"In case {name}, a projected load runs along {members}, and so adds nothing there."


def _is_edge_on(frame: Frame, load: LineLoad) -> bool:
    if not load.projected or load.direction == "normal":
        return False
    member = frame.members[load.member]
    across = member.end.x - member.start.x if load.direction in ("down", "up") else member.end.y - member.start.y
    return abs(across) <= NOISE * member.length
