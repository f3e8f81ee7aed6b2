"""The joints, supports and members of the frames that `new` writes. Lengths are in metres."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from string import ascii_uppercase
from typing import NamedTuple

Lengths = Sequence[float]
_ROOF_SLOPE = 0.2


class Bar(NamedTuple):
    name: str
    start: str
    end: str
    section: str


@dataclass(frozen=True)
class Layout:
    """`windward` holds the joints that take a side load."""

    joints: Mapping[str, tuple[float, float]]
    supports: Mapping[str, str]
    members: tuple[Bar, ...]
    windward: tuple[str, ...] = ()


def beam(spans: Lengths, _: Lengths) -> Layout:
    joints = {line: (x, 0.0) for line, x in _grid_lines(spans).items()}
    return Layout(joints, dict.fromkeys(joints, "roller") | {"A": "pin"}, _chain(list(joints), ["beam"] * len(spans)))


def portal(spans: Lengths, storeys: Lengths) -> Layout:
    (span,), (height,) = spans, storeys
    joints = {"A": (0.0, 0.0), "B": (0.0, height), "C": (span, height), "D": (span, 0.0)}
    return Layout(joints, dict.fromkeys("AD", "fixed"), _chain("ABCD", ("column", "beam", "column")))


def gable(spans: Lengths, storeys: Lengths) -> Layout:
    (span,), (eaves,) = spans, storeys
    ridge = (span / 2, eaves + _ROOF_SLOPE * span / 2)
    joints = {"A": (0.0, 0.0), "B": (0.0, eaves), "C": ridge, "D": (span, eaves), "E": (span, 0.0)}
    return Layout(joints, dict.fromkeys("AE", "fixed"), _chain("ABCDE", ("column", "rafter", "rafter", "column")))


def grid(spans: Lengths, storeys: Lengths) -> Layout:
    """Joint B2 is on line B at floor 2. Column cB2 stands under it, and beam bB2 runs to its right."""
    lines, floors, members = _grid_lines(spans), range(1, len(storeys) + 1), list[Bar]()
    levels = enumerate(accumulate(storeys, initial=0.0))
    joints = {f"{line}{n}": (x, y) for n, y in levels for line, x in lines.items()}
    for n in floors:
        members += [Bar(f"c{line}{n}", f"{line}{n - 1}", f"{line}{n}", "column") for line in lines]
        members += [Bar(f"b{left}{n}", f"{left}{n}", f"{right}{n}", "beam") for left, right in pairwise(lines)]
    return Layout(joints, {f"{line}0": "fixed" for line in lines}, tuple(members), tuple(f"A{n}" for n in floors))


class Shape(NamedTuple):
    """`spans` and `storeys` are the sizes when none are given, and `most` is how many of each there may be."""

    lay_out: Callable[[Lengths, Lengths], Layout]
    spans: Lengths
    storeys: Lengths
    most: tuple[int, int]


SHAPES = {
    "beam": Shape(beam, (6, 4.5), (), (50, 0)),
    "portal": Shape(portal, (7.5,), (4.5,), (1, 1)),
    "gable": Shape(gable, (15,), (6,), (1, 1)),
    # The largest grid is within the reader's limit of 10,000 members.
    "grid": Shape(grid, (6, 6), (3.6, 3.6), (50, 99)),
}


def _grid_lines(spans: Lengths) -> dict[str, float]:
    """Lettered as the columns of a spreadsheet are."""
    letters = (first + second for first in ("", *ascii_uppercase) for second in ascii_uppercase)
    return dict(zip(letters, accumulate(spans, initial=0.0), strict=False))


def _chain(joints: Sequence[str], sections: Sequence[str]) -> tuple[Bar, ...]:
    return tuple(Bar(a + b, a, b, section) for (a, b), section in zip(pairwise(joints), sections, strict=True))
