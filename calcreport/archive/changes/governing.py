"""The governing results of a frame, each a size in a named sense, and how they moved."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.archive.agreement import TOLERANCE, envelope_scales
from calcreport.archive.results import FrameResult, Place
from calcreport.model import Frame, Member
from calcreport.units import Kind

# What a positive and a negative value are called.
_SENSES = {
    "shear": ("shear in {}", "shear in {}"),
    "axial": ("tension in {}", "compression in {}"),
    "deflection": ("deflection of {}", "deflection of {}"),
    "fx": ("reaction at {}, to the right", "reaction at {}, to the left"),
    "fy": ("reaction at {}, upward", "reaction at {}, downward"),
    "mz": ("reaction at {}, anticlockwise", "reaction at {}, clockwise"),
    "dx": ("movement of {}, to the right", "movement of {}, to the left"),
    "dy": ("movement of {}, upward", "movement of {}, downward"),
}


class Worst(NamedTuple):
    """`under` is the case or combination. It is empty where nothing acts in that sense.

    `fully_loaded` marks a combination whose patterns were not searched: stored results have those for moments only.
    """

    size: float
    kind: Kind
    under: str = ""
    fully_loaded: bool = False


@dataclass(frozen=True)
class Moved:
    """`share` is the size of the change as a share of the frame's largest result of that kind, before or after."""

    what: str
    old: Worst
    new: Worst
    share: float


def moved(old: FrameResult, was: Frame, new: FrameResult, frame: Frame) -> tuple[Moved, ...]:
    """Those of the members and joints that both versions have, the largest change first."""
    before, after = _governing(old, was, frame), _governing(new, frame, frame)
    rounding = envelope_scales(new, frame)
    every = [*before.values(), *after.values()]
    largest = {kind: max((worst.size for worst in every if worst.kind == kind), default=0.0) for kind in rounding}
    found = []
    for what, now in after.items():
        then = before.get(what, now)
        if (change := abs(now.size - then.size)) > TOLERANCE * rounding[now.kind]:
            then, now = (w if w.size > TOLERANCE * rounding[w.kind] else Worst(0.0, w.kind) for w in (then, now))
            found.append(Moved(what, then, now, change / largest[now.kind]))
    return tuple(sorted(found, key=lambda each: -round(each.share, 9)))


def _governing(results: FrameResult, frame: Frame, like: Frame) -> dict[str, Worst]:
    """Faces are named as in the frame `like`, so that a member that turns a little keeps its names."""
    worst: dict[str, Worst] = {}
    patterned = {c.name for c in frame.combinations.values() if any(frame.cases[case].pattern for case in c.factors)}
    for place, value, under in _candidates(results, frame):
        if place.quantity.startswith("moment_") and (member := frame.members.get(place.member or "")):
            senses = _faces(member, like.members.get(member.name, member))
        elif place.quantity in _SENSES:
            senses = _SENSES[place.quantity]
        else:
            continue
        for sense, size in zip(senses, (value, -value), strict=True):
            what = sense.format(place.member or place.joint)
            # Of equals, the first governs, whichever way they round.
            if size > worst.setdefault(what, Worst(0.0, place.kind)).size * (1 + 1e-9):
                searched = place.quantity.startswith("moment_")
                worst[what] = Worst(size, place.kind, under, under in patterned and not searched)
    return worst


def _candidates(results: FrameResult, frame: Frame) -> Iterator[tuple[Place, float, str]]:
    """Forces come from the strength combinations and movements from the service ones, or without any from the cases."""
    if results.envelope:
        yield from ((place, peak.value, peak.combination) for place, peak in results.envelope.peaks())
    for kind in ("strength", "service"):
        names = [name for name, combination in frame.combinations.items() if combination.kind == kind]
        sets = set(names or results.cases)
        for name, result in ((name, result) for name, result in results.sets.items() if name in sets):
            for place, value in result.values().items():
                if (place.kind == "movement") == (kind == "service"):
                    yield place, value, name


def _faces(member: Member, like: Member) -> tuple[str, str]:
    """A positive moment stretches the side that is on the right, looking from the member's start."""
    run, rise = member.end.x - member.start.x, member.end.y - member.start.y
    if abs(like.end.y - like.start.y) > abs(like.end.x - like.start.x):
        faces, ahead = ("moment in {}, stretching its right face", "moment in {}, stretching its left face"), rise > 0
    else:
        faces, ahead = ("sagging moment in {}", "hogging moment in {}"), run > 0
    return faces if ahead else (faces[1], faces[0])
