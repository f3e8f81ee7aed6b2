"""Points and directions on the paper are complex numbers, in mm: x + iy with y up. Times 1j turns anticlockwise."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
COMPASS = {"right": RIGHT, "up": UP, "left": LEFT, "down": DOWN}
AXES = {"x": RIGHT, "y": UP}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        listed = list(points)
        xs, ys = [point.real for point in listed], [point.imag for point in listed]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def diagonal(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else RIGHT


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def readable(direction: complex) -> complex:
    """The way along that line in which text runs: to the right, or up."""
    return direction if direction.real > 1e-3 or (direction.real > -1e-3 and direction.imag > 0) else -direction


def rectangle(centre: complex, size: complex, along: complex = RIGHT) -> list[complex]:
    """The closed outline of a rectangle, `size` being its width + i height."""
    half, other = size / 2 * along, size.conjugate() / 2 * along
    return [centre - half, centre + other, centre + half, centre - other, centre - half]


def arc(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    steps = max(4, math.ceil(abs(sweep) * (2.2 + 0.6 * radius)))
    return [centre + cmath.rect(radius, start + sweep * step / steps) for step in range(steps + 1)]


def circle(centre: complex, radius: float) -> list[complex]:
    points = arc(centre, radius, 0, math.tau)
    return [*points[:-1], points[0]]


def is_clear(direction: complex, taken: Iterable[complex]) -> bool:
    """Whether nothing that leaves a joint in the `taken` directions comes within 40° of this one."""
    return all(dot(direction, other) < 0.766 for other in taken)


def clearest(choices: Sequence[complex], taken: Sequence[complex]) -> complex:
    """The first choice that is clear, or else the one with the most room."""
    for choice in choices:
        if is_clear(choice, taken):
            return choice
    return min(choices, key=lambda choice: round(max(dot(choice, other) for other in taken), 6))
