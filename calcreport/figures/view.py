"""Where a frame's joints and members fall on the paper."""

import statistics
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from calcreport.figures.plane import Box, readable, unit
from calcreport.model import Frame, Joint

# With members shorter than this on the paper, in mm, a frame has no room for all its labels.
_CROWDED = 13.0


def position(joint: Joint) -> complex:
    return complex(joint.x, joint.y)


class Bar(NamedTuple):
    """A member on the paper. `length` is its real one, in m."""

    start: complex
    end: complex
    length: float

    @property
    def along(self) -> complex:
        return unit(self.end - self.start)

    @property
    def upper(self) -> complex:
        """The normal that points up, or to the left of a column, whichever way the member was drawn."""
        return readable(self.along) * 1j

    @property
    def span(self) -> float:
        return abs(self.end - self.start)

    def at(self, x: float) -> complex:
        return self.start + (self.end - self.start) * (x / self.length)


class View:
    """`project` takes a point of the frame, in m, to the paper."""

    def __init__(self, frame: Frame, project: Callable[[complex], complex]) -> None:
        self.frame, self.project = frame, project
        self.points = {name: project(position(joint)) for name, joint in frame.joints.items()}
        self.bars = {
            name: Bar(self.points[member.start.name], self.points[member.end.name], member.length)
            for name, member in frame.members.items()
        }

    @classmethod
    def to_scale(cls, frame: Frame, scale: float) -> "View":
        # Survey coordinates are large, and would cost digits.
        origin = position(next(iter(frame.joints.values())))
        return cls(frame, lambda point: (point - origin) * scale)

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points.values())

    @cached_property
    def arms(self) -> dict[str, list[complex]]:
        """The directions in which members leave each joint."""
        arms: dict[str, list[complex]] = {name: [] for name in self.points}
        for name, member in self.frame.members.items():
            along = self.bars[name].along
            arms[member.start.name].append(along)
            arms[member.end.name].append(-along)
        return arms

    @cached_property
    def usual_span(self) -> float:
        return statistics.median_low(bar.span for bar in self.bars.values())

    @property
    def is_flat(self) -> bool:
        """A beam, or a lone column: nothing stands in the way of what is drawn beside it."""
        return min(self.box.width, self.box.height) < 1

    @property
    def is_crowded(self) -> bool:
        return self.usual_span < _CROWDED and len(self.bars) > 12

    def end(self, member: str, joint: str) -> tuple[complex, complex]:
        """A member's end, and the direction from it into the member."""
        bar = self.bars[member]
        return (bar.start, bar.along) if self.frame.members[member].start.name == joint else (bar.end, -bar.along)
