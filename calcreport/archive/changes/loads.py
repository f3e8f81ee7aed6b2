"""Loads have no names, so each old one is paired with the new one on the same place that is most like it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from calcreport.archive.changes.facts import Amount, Facts, amount, differing, said, same
from calcreport.model import (
    Couple,
    Frame,
    JointCouple,
    JointForce,
    LineLoad,
    Load,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
    place_of,
)
from calcreport.units import Kind, UnitSystem

_OPPOSITE = {"down": "up", "left": "right", "clockwise": "anticlockwise"}
_OPPOSITE |= {b: a for a, b in _OPPOSITE.items()}
# Beyond so many changed loads of one kind on one place, they are paired in order.
_MOST_MATCHED = 50


class Site(NamedTuple):
    """Loads can be paired only within one site. `noun` and `place` read as "point load on" and "BC"."""

    case: str
    noun: str
    place: str
    kind: type


def paired_loads(old: Frame, new: Frame) -> Iterator[tuple[Site, Facts | None, Facts | None]]:
    """The loads that changed, went (None second) or came (None first)."""
    before, after = _by_site(old), _by_site(new)
    for site in {**after, **before}:
        gone, come = _without_equals(before.get(site, []), after.get(site, []))
        while gone and come:
            pairs = [(a, b) for a in gone for b in come] if len(gone) * len(come) <= _MOST_MATCHED**2 else []
            a, b = min(pairs, key=lambda pair: _distance(*pair), default=(gone[0], come[0]))
            gone.remove(a)
            come.remove(b)
            yield site, a, b
        yield from ((site, facts, None) for facts in gone)
        yield from ((site, None, facts) for facts in come)


def described(facts: Facts, units: UnitSystem) -> str:
    """Such as "20 kN, down, at 2.5 m"."""
    lead = {"position": "at ", "extent": "over ", "change": "change ", "difference": "difference "}
    usual = (None, "the whole length", "along the member")
    return ", ".join(lead.get(name, "") + said(fact, units) for name, fact in facts.items() if fact not in usual)


def _by_site(frame: Frame) -> dict[Site, list[Facts]]:
    sites = defaultdict(list)
    for load in (load for case in frame.cases.values() for load in case.loads):
        noun, facts = _facts(load, frame)
        sites[Site(load.case, noun, place_of(load)[1], type(load))].append(facts)
    return sites


def _without_equals(old: list[Facts], new: list[Facts]) -> tuple[list[Facts], list[Facts]]:
    """Sorted, equal loads mostly meet at once, and the search for the rest is short."""
    gone, come = [], sorted(new, key=_order, reverse=True)
    for facts in sorted(old, key=_order):
        twin = next((n for n in reversed(range(len(come))) if not differing(facts, come[n])), None)
        if twin is None:
            gone.append(facts)
        else:
            del come[twin]
    return gone, come[::-1]


def _order(facts: Facts) -> list[tuple[str, tuple[float, ...]]]:
    return [
        ("", fact.values) if isinstance(fact, Amount) else (str(fact), ()) for fact in reversed(list(facts.values()))
    ]


def _distance(old: Facts, new: Facts) -> tuple[int, bool]:
    """Of two equally unlike, a load in the same position is the likelier to be the same load."""
    return len(differing(old, new)), same(old.get(""), new.get(""))


def _facts(load: Load, frame: Frame) -> tuple[str, Facts]:
    match load:
        case JointForce():
            return "point load at", _directed((load.P,), "force", load.direction)
        case JointCouple():
            return "moment at", _directed((load.M,), "moment", load.direction)
        case Settlement():
            turns = load.direction.endswith("clockwise")
            return "settlement of", _directed((load.by,), "rotation" if turns else "movement", load.direction)
        case PointLoad():
            size = _directed((load.P,), "force", load.direction)
            return "point load on", {**size, "position": amount(load.at, "length")}
        case Couple():
            size = _directed((load.M,), "moment", load.direction)
            return "moment on", {**size, "position": amount(load.at, "length")}
        case LineLoad():
            return "load on", _line(load, frame.members[load.member].length)
        case Temperature():
            sizes = {"change": load.change, "difference": load.difference}
            return "temperature of", {name: amount(size or None, "temperature") for name, size in sizes.items()}
        case SelfWeight():
            return "self-weight of", {}


def _line(load: LineLoad, length: float) -> Facts:
    """A load over the whole length is the same load when the member grows."""
    extent = Amount((load.start, load.end), "length")
    uniform = same(amount(load.w1), amount(load.w2))
    return {
        **_directed((load.w1,) if uniform else (load.w1, load.w2), "line_load", load.direction),
        "measured": "projected" if load.projected else "along the member",
        "extent": "the whole length" if same(extent, Amount((0.0, length), "length")) else extent,
    }


def _directed(sizes: tuple[float, ...], kind: Kind, direction: str) -> Facts:
    """A negative load upwards is a positive one downwards."""
    if direction in _OPPOSITE and next((size for size in sizes if size), 0) < 0:
        sizes, direction = tuple(-size for size in sizes), _OPPOSITE[direction]
    return {"": Amount(sizes, kind), "direction": direction}
