"""Arrows and dimension lines."""

import cmath
import itertools
import math
from collections.abc import Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.labels import Need, Spot
from calcreport.figures.plane import arc, readable, unit
from calcreport.figures.style import PLAIN, SHAPE, THIN, TICK, Face, Pen

_SWEEP = math.radians(200)


def arrow(canvas: Canvas, tail: complex, tip: complex, pen: Pen = SHAPE, head: float = 2.1) -> None:
    head = min(head, abs(tip - tail))
    canvas.draw(pen, [tail, tip - 0.8 * head * unit(tip - tail)])
    _head(canvas, tip, unit(tip - tail), pen, head)


def turning_arrow(
    canvas: Canvas, centre: complex, radius: float, side: complex, anticlockwise: bool, pen: Pen = SHAPE
) -> None:
    """An arc about `centre`, with its middle on that side."""
    sense, head = (1 if anticlockwise else -1), 1.8
    start, shaft = cmath.phase(side) - sense * _SWEEP / 2, _SWEEP - 0.8 * head / radius
    points, tip = arc(centre, radius, start, sense * shaft), centre + cmath.rect(radius, start + sense * _SWEEP)
    canvas.draw(pen, points)
    _head(canvas, tip, unit(tip - points[-1]), pen, head)


def _head(canvas: Canvas, tip: complex, direction: complex, pen: Pen, size: float) -> None:
    canvas.draw(pen.filled, [tip, tip - direction * size * (1 + 0.3j), tip - direction * size * (1 - 0.3j), tip])


def fan(centre: complex, radius: float, side: complex) -> list[Spot]:
    """Spots around a point, from that side outwards."""
    turns = (cmath.rect(1, math.radians(angle)) for angle in (0, 30, -30, 60, -60, 90, -90, 135, -135, 180))
    return [Spot(centre + radius * side * turn, side * turn) for turn in turns]


def alongside(start: complex, end: complex, side: complex, clear: float = 0.0) -> list[Spot]:
    """Spots on one side of a line, from its middle outwards."""
    shares = (0.5, 0.38, 0.62, 0.27, 0.73, 0.16, 0.84)
    return [Spot(start + (end - start) * share + clear * side, side) for share in shares]


def dimension_line(
    canvas: Canvas,
    stations: Sequence[complex],
    texts: Sequence[str],
    side: complex,
    need: Need = "essential",
    face: Face = PLAIN,
) -> None:
    """A chain through the stations, with a text on that side of each link."""
    along = readable(unit(stations[-1] - stations[0]))
    canvas.draw(THIN, [stations[0], stations[-1]], *([point - 1.1 * side, point + 1.1 * side] for point in stations))
    canvas.draw(TICK, *([point - along * (0.6 + 0.6j), point + along * (0.6 + 0.6j)] for point in stations))
    for (start, end), text in zip(itertools.pairwise(stations), texts, strict=True):
        middle = (start + end) / 2
        spots = [Spot(middle - 0.2 * side, side), Spot(middle + 0.9 * side, side), Spot(middle - 0.9 * side, -side)]
        canvas.label(text, face, spots, need, rank=1, along=along)
