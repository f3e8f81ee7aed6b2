"""The customary symbols for supports. Each is drawn pointing along +x, then turned to the side that is free."""

import cmath
import math
from collections.abc import Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.plane import DOWN, LEFT, RIGHT, UP, circle, clearest, dot, rectangle
from calcreport.figures.style import SYMBOL, Pen
from calcreport.model import Support

_Lines = list[list[complex]]

# How far a roller reaches from its joint, in mm. No other symbol reaches much farther.
DEPTH = 5.4


def draw_support(
    canvas: Canvas, point: complex, support: Support, arms: Sequence[complex], pen: Pen = SYMBOL, box: complex = 0
) -> list[complex]:
    """Returns the sides that the symbols took. They stand outside a `box` of that size around the joint."""
    taken = list(arms)
    for lines, sides in _parts(support, arms):
        side = clearest(sides, taken)
        taken.append(side)
        origin = point + side * abs(dot(side, box)) / 2
        canvas.draw(pen, *([origin + side * corner for corner in stroke] for stroke in lines))
    return taken[len(arms) :]


def _parts(support: Support, arms: Sequence[complex]) -> list[tuple[_Lines, list[complex]]]:
    """Each symbol, with the sides on which it may stand, the best first."""

    def away(*sides: complex) -> list[complex]:
        # A sloping leg stands on level ground.
        return sorted(sides, key=lambda side: round(dot(side, sum(arms)) * (2 if side.imag else 1), 3))

    sideways, upright = away(LEFT, RIGHT), [DOWN, UP]
    held = [*upright, *sideways] if support.x and support.y else sideways if support.x else upright
    parts = []
    if support.rz and (support.x or support.y):
        sides = [clearest(away(*held), arms)]
        # A clamp that would lie along a member stands off on a stub.
        stub = 1.8 * any(dot(arm, sides[0]) > -0.3 for arm in arms)
        parts.append((_clamp(stub, slides=not (support.x and support.y)), sides))
    elif support.x or support.y:
        parts.append((_pin(rolls=not (support.x and support.y)), held))
    if support.kx:
        parts.append((_spring(), sideways))
    if support.ky:
        parts.append((_spring(), upright))
    if support.krz:
        parts.append((_coil(), [*sideways, UP, DOWN]))
    if support.rz and not (support.x or support.y):
        parts.append(([rectangle(0, 2.6 + 2.6j), [-1.3 - 1.3j, 1.3 + 1.3j], [-1.3 + 1.3j, 1.3 - 1.3j]], [DOWN]))
    return parts


def _ground(at: float, half: float = 2.7) -> _Lines:
    count = round(2 * half / 0.9)
    feet = (complex(at, half * (2 * step / count - 1)) for step in range(1, count + 1))
    return [[complex(at, -half), complex(at, half)], *([foot, foot + 1.1 - 0.9j] for foot in feet)]


def _wheels(at: float) -> _Lines:
    return [circle(complex(at + 0.55, across), 0.55) for across in (-1.1, 1.1)] + _ground(at + 1.1)


def _pin(rolls: bool) -> _Lines:
    return [[0, 3 + 1.8j, 3 - 1.8j, 0], *(_wheels(3) if rolls else _ground(3))]


def _clamp(stub: float, slides: bool) -> _Lines:
    plate = rectangle(stub + 0.12, 0.24 + (4.2j if slides else 5.4j))
    stem = [rectangle(stub / 2, stub + 0.24j)] if stub else []
    return [*stem, plate, *(_wheels(stub + 0.3) if slides else _ground(stub + 0.24))]


def _spring() -> _Lines:
    zigzag = [complex(1.6 + 0.6 * step, (-1) ** step * 1.1) for step in range(6)]
    return [[0, 1.3, *zigzag, 4.9, 5.8], *_ground(5.8, 1.8)]


def _coil() -> _Lines:
    spiral = [cmath.rect(2.5 * (0.15 + 0.85 * step / 40), math.tau * step / 20) for step in range(41)]
    return [[0, *spiral, 4.4], *_ground(4.4, 1.4)]
