"""Text that is still to be given a place."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from calcreport.figures.lettering import printable, width_of
from calcreport.figures.plane import RIGHT, dot
from calcreport.figures.style import Face

# Between a label and what it stands beside, and around a row that has a box or a rule, in mm.
GAP, PADDING = 0.7, 0.5

# What becomes of a label when none of its spots is free: it moves away on a leader line, it is left off and the figure
# says so, or it is left off without a word.
Need = Literal["essential", "wanted", "spare"]
Trim = Literal["", "box", "rule"]


class Spot(NamedTuple):
    """A label stands just clear of `point`, on its `side`: a unit direction, or a quadrant such as 1 + 1j."""

    point: complex
    side: complex


class Row(NamedTuple):
    """A "rule" goes over the row."""

    text: str
    face: Face
    trim: Trim = ""

    @property
    def size(self) -> complex:
        padding = PADDING * {"": 0, "box": 1.6j, "rule": 1j}[self.trim]
        return complex(width_of(self.text, self.face), self.face.leading) + padding


@dataclass(frozen=True)
class Label:
    """Rows set flush right, running `along` a direction. Spots are in order of preference; low ranks choose first.

    A leader line starts from `target`, or without one from the first spot.
    """

    rows: Sequence[Row]
    spots: Sequence[Spot]
    need: Need = "essential"
    rank: float = 0.0
    along: complex = RIGHT
    target: complex | None = None

    @cached_property
    def margin(self) -> float:
        return PADDING * any(row.trim for row in self.rows)

    @cached_property
    def size(self) -> complex:
        sizes = [row.size for row in self.rows]
        return complex(max(size.real for size in sizes) + 2 * self.margin, sum(size.imag for size in sizes))

    def reach(self, side: complex) -> float:
        """How far the label extends from its centre towards that side."""
        return (abs(dot(side, self.along)) * self.size.real + abs(dot(side, self.along * 1j)) * self.size.imag) / 2

    def centre_at(self, spot: Spot) -> complex:
        point, side = spot
        if abs(side) > 1.2:
            return point + complex(side.real * (self.size.real / 2 + GAP), side.imag * (self.size.imag / 2 + GAP))
        return point + side * (GAP + self.reach(side))


def line(text: str, face: Face) -> tuple[Row]:
    return (Row(printable(text), face),)
