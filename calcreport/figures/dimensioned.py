"""The dimensioned drawing of a frame."""

import itertools
import math
from collections.abc import Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.labels import Need, Spot
from calcreport.figures.lettering import quantity, shortened, width_of
from calcreport.figures.plane import DOWN, LEFT, RIGHT, UP, dot, readable
from calcreport.figures.skeleton import draw_frame, name_joints
from calcreport.figures.style import GUIDE, HEIGHT, JOINT, NAME, PLAIN, QUIET_JOINT, WIDTH
from calcreport.figures.symbols import alongside, dimension_line
from calcreport.figures.view import View, position
from calcreport.model import Frame
from calcreport.units import UnitSystem

# In mm: between a chain and the overall dimension, the shortest link that can be drawn, and the length of member
# below which there is no room for names inside the frame.
_TIER, _SHORTEST, _SHORTEST_NAMED = 5.5, 2.0, 7.0

# A link of a chain of dimensions: its start and end in m, and its number of equal parts.
_Link = tuple[float, float, int]


def geometry(frame: Frame, units: UnitSystem, *, width: float = WIDTH, height: float = HEIGHT) -> Drawing:
    """The frame with its supports, hinges, names and dimensions."""

    def paint(canvas: Canvas, view: View) -> None:
        canvas.apology = "The tables give the names and dimensions that have no room here."
        draw_frame(canvas, view)
        _names(canvas, view)
        bounds = canvas.bounds()
        _dimensions(canvas, view, units, RIGHT, DOWN, 3 - bounds.bottom)
        _dimensions(canvas, view, units, UP, LEFT, 3 - bounds.left)

    return to_scale(frame, paint, width, height)


def _names(canvas: Canvas, view: View) -> None:
    if view.is_crowded:
        canvas.complete = False
        if view.usual_span > _SHORTEST_NAMED:
            name_joints(canvas, view, view.points, QUIET_JOINT, "wanted", rank=2)
        else:
            _name_edges(canvas, view)
        return
    few = len(view.bars) <= 40
    need: Need = "essential" if few else "wanted"
    name_joints(canvas, view, view.points, JOINT if few else QUIET_JOINT, need, rank=2)
    for name, bar in view.bars.items():
        # A column's name goes inside the frame, away from the dimensions.
        side = (
            -bar.upper if abs(bar.upper.real) > 0.8 and dot(bar.upper, view.box.centre - bar.start) < 0 else bar.upper
        )
        spots = alongside(bar.start, bar.end, side) + alongside(bar.start, bar.end, -side)
        text = shortened(name, NAME)
        canvas.label(text, NAME, spots, need, rank=3, along=readable(bar.along) if len(text) > 3 else RIGHT)


def _name_edges(canvas: Canvas, view: View) -> None:
    """Only the joints down either side, each exactly at its own level."""
    for name, point in view.points.items():
        for side, edge in ((LEFT, view.box.left), (RIGHT, view.box.right)):
            if point.real == edge:
                spot = Spot(point + side * (3.2 if name in view.frame.supports else 0.3), side)
                canvas.label(shortened(name, QUIET_JOINT), QUIET_JOINT, [spot], "wanted", rank=2)


def _dimensions(canvas: Canvas, view: View, units: UnitSystem, axis: complex, side: complex, level: float) -> None:
    """Dimensions along `axis`, on a line that lies `level` towards `side`."""
    nearest: dict[float, complex] = {}
    for name in sorted(view.points, key=lambda name: dot(view.points[name], side)):
        nearest[round(dot(position(view.frame.joints[name]), axis), 9)] = view.points[name]
    paper = {value: dot(point, axis) for value, point in nearest.items()}
    values = sorted(nearest)
    if paper[values[-1]] - paper[values[0]] < _SHORTEST / 2:
        return
    links = _legible(canvas, _links(values, paper, units), paper)
    stations = [links[0][0], *(end for _, end, _ in links)]
    feet = [paper[value] * axis + level * side for value in stations]
    if view.usual_span > _SHORTEST_NAMED:
        canvas.draw(GUIDE, *([nearest[value] + 1.5 * side, foot] for value, foot in zip(stations, feet, strict=True)))
    texts = [_wording(start, end, count, units) for start, end, count in links]
    dimension_line(canvas, feet, texts, side, "essential" if len(links) < 8 else "wanted")
    if len(values) > 2 and len(links) + links[0][2] > 2:
        ends = [feet[0] + _TIER * side, feet[-1] + _TIER * side]
        canvas.draw(GUIDE, [feet[0], ends[0]], [feet[-1], ends[1]])
        dimension_line(canvas, ends, [_wording(values[0], values[-1], 1, units)], side)


def _wording(start: float, end: float, count: int, units: UnitSystem) -> str:
    each = quantity((end - start) / count, "length", units)
    return f"{count} × {each}" if count > 1 else each


def _links(values: Sequence[float], paper: dict[float, float], units: UnitSystem) -> list[_Link]:
    """Equal neighbours that are too short for their text become one link."""
    links: list[_Link] = []
    for start, end in itertools.pairwise(values):
        tight = paper[end] - paper[start] < width_of(_wording(start, end, 1, units), PLAIN) + 2.5
        if tight and links and math.isclose((links[-1][1] - links[-1][0]) / links[-1][2], end - start, rel_tol=1e-6):
            links[-1] = (links[-1][0], end, links[-1][2] + 1)
        else:
            links.append((start, end, 1))
    return links


def _legible(canvas: Canvas, links: Sequence[_Link], paper: dict[float, float]) -> list[_Link]:
    """A link that is too short to see joins its neighbour."""
    kept = [links[0]]
    for start, end, count in links[1:]:
        if min(paper[end] - paper[start], paper[start] - paper[kept[-1][0]]) < _SHORTEST:
            kept[-1] = (kept[-1][0], end, 1)
            canvas.complete = False
        else:
            kept.append((start, end, count))
    return kept
