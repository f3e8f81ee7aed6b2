"""Splits loads on a symmetric frame into (load + mirror image)/2 and (load − mirror image)/2."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from calcreport.model import Couple, JointLoad, LineLoad, Load, PointLoad, SelfWeight, Temperature
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.span_loads import bare, self_weight
from calcreport.stages.symmetry import ALIKE, Mirror

_SIZES = ("P", "M", "by", "w1", "w2", "change", "difference")
_POSITIONS = ("at", "start", "end")
_OPPOSITE = {"up": "down", "left": "right", "clockwise": "anticlockwise"}
_REVERSE = {way: other for other, way in _OPPOSITE.items()}


def split(skeleton: Skeleton, mirror: Mirror, loads: Iterable[Load], parity: int) -> tuple[Load, ...]:
    """The part of the loads with that parity. Halves that fall on one place are added, and those that cancel go."""
    plain = [_plain(skeleton, load) for load in loads]
    halves = [_times(load, 0.5) for load in plain] + [_times(_image(skeleton, mirror, x), parity / 2) for x in plain]
    sums: dict[Load, tuple[Load, float]] = {}
    for half in halves:
        place = _changed(half, {key: round(value, 9) for key, value in _fields(half, _POSITIONS).items()})
        key, sizes = _times(place, 0.0), _fields(half, _SIZES)
        earlier, most = sums.get(key, (_times(half, 0.0), 0.0))
        added = _changed(earlier, {name: getattr(earlier, name) + size for name, size in sizes.items()})
        sums[key] = added, max(most, *map(abs, sizes.values()))
    return tuple(
        _forward(load) for load, most in sums.values() if max(map(abs, _fields(load, _SIZES).values())) > ALIKE * most
    )


def _fields(load: Load, names: tuple[str, ...]) -> dict[str, float]:
    return {name: getattr(load, name) for name in names if hasattr(load, name)}


def _changed(load: Load, fields: dict[str, Any]) -> Load:
    return replace(load, **fields)


def _times(load: Load, factor: float) -> Load:
    return _changed(load, {name: size * factor for name, size in _fields(load, _SIZES).items()})


def _plain(skeleton: Skeleton, load: Load) -> Load:
    """The same load with a size, acting down, right or anticlockwise where it has the choice."""
    if isinstance(load, SelfWeight):
        member = skeleton.frame.members[load.member]
        w = self_weight(member, bare)
        return LineLoad(load.case, load.member, w, w, 0.0, member.length)
    direction = getattr(load, "direction", "")
    return _changed(_times(load, -1), {"direction": _OPPOSITE[direction]}) if direction in _OPPOSITE else load


def _forward(load: Load) -> Load:
    """The same load with positive sizes, where its direction can be reversed."""
    direction = getattr(load, "direction", "")
    backward = direction in _REVERSE and max(_fields(load, _SIZES).values()) <= 0
    return _changed(_times(load, -1), {"direction": _REVERSE[direction]}) if backward else load


def _image(skeleton: Skeleton, mirror: Mirror, load: Load) -> Load:
    signs = {"right": -1, "anticlockwise": -1}
    if isinstance(load, JointLoad):
        joint = skeleton.joints[mirror.joints[skeleton.joint_index[load.joint]]]
        return _times(replace(load, joint=joint), signs.get(load.direction, 1))
    member, reversed_ = divmod(int(mirror.ends[2 * skeleton.member_index[load.member]]), 2)
    # A mirror exchanges the right-hand and left-hand faces, and drawing the image backwards exchanges them again.
    signs |= {"normal": 1, "axial": -1} if reversed_ else {"normal": -1}
    own, length = skeleton.frame.members[load.member].length, float(skeleton.length[member])

    def moved(at: float) -> float:
        return length * (1 - at / own if reversed_ else at / own)

    load = replace(load, member=skeleton.members[member])
    if isinstance(load, Temperature):
        return replace(load, difference=load.difference * signs["normal"])
    if isinstance(load, LineLoad):
        (start, w1), (end, w2) = sorted([(moved(load.start), load.w1), (moved(load.end), load.w2)])
        return _times(replace(load, w1=w1, w2=w2, start=start, end=end), signs.get(load.direction, 1))
    assert isinstance(load, PointLoad | Couple)
    return _times(replace(load, at=moved(load.at)), signs.get(load.direction, 1))
