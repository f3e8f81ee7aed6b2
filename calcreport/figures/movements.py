"""Sway modes and deflected shapes."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.labels import Spot
from calcreport.figures.lettering import quantity
from calcreport.figures.plane import AXES, RIGHT, circle, clearest, dot, unit
from calcreport.figures.records import Axis, Floats
from calcreport.figures.skeleton import draw_frame, name_joints_quietly
from calcreport.figures.style import (
    ACCENT_SYMBOL,
    CURVE,
    DASHED,
    FAINT,
    GHOST,
    HEIGHT,
    NOTE,
    PLAIN,
    SHAPE,
    STRONG_VALUE,
    THIN,
    VALUE,
    WIDTH,
)
from calcreport.figures.supports import DEPTH, draw_support
from calcreport.figures.symbols import alongside, arrow, fan
from calcreport.figures.view import View
from calcreport.model import Frame, Support
from calcreport.units import UnitSystem
from calcreport.working.numbers import significant

# A movement below this share of the frame's longest member is round-off.
_STILL = 1e-11
# In mm: how far a prop stands off a member or a support that is in its way.
_ASIDE = 6.0


def sway_mode(
    frame: Frame,
    movements: Mapping[str, tuple[float, float]],
    restraints: Sequence[tuple[str, Axis, str]],
    measured: tuple[str, Axis],
    *,
    width: float = WIDTH,
    height: float = HEIGHT,
) -> Drawing:
    """The frame with its imaginary props, and dashed, its shape as hinged bars. Joints not listed stay still.

    Δ is marked at the `measured` joint, along that axis.
    """
    moves = {name: complex(*movements.get(name, (0.0, 0.0))) for name in frame.joints}
    largest = max(map(abs, moves.values())) or 1.0

    def paint(canvas: Canvas, view: View) -> None:
        taken = draw_frame(canvas, view)
        scale = min(8.0, max(3.0, 0.2 * view.usual_span)) / largest
        shifts = {name: move * scale for name, move in moves.items() if abs(move) > 1e-9 * largest}
        _draw_hinged_bars(canvas, view, shifts)
        # Props closer together than their own size would be a blot.
        packed = view.is_crowded and view.usual_span < DEPTH
        props = [prop for prop in restraints if not packed or abs(dot(shifts.get(prop[0], 0), AXES[prop[1]])) > 1e-6]
        if len(props) < len(restraints):
            canvas.notes.append("The props that hold still are not drawn.")
        for joint, axis, text in props:
            _draw_prop(canvas, view.points[joint], AXES[axis], taken[joint], shifts.get(joint, 0), text)
        joint, axis = measured
        if abs(dot(shifts.get(joint, 0), AXES[axis])) > 1e-6:
            _label_sway(canvas, view.points[joint], shifts[joint], AXES[axis], taken[joint])
        name_joints_quietly(canvas, view)

    return to_scale(frame, paint, width, height)


def _draw_hinged_bars(canvas: Canvas, view: View, shifts: Mapping[str, complex]) -> None:
    for member in view.frame.members.values():
        ends = (member.start.name, member.end.name)
        if any(name in shifts for name in ends):
            canvas.draw(DASHED, [view.points[name] + shifts.get(name, 0) for name in ends])
    if not view.is_crowded:
        canvas.draw(ACCENT_SYMBOL, *(circle(view.points[name] + shift, 0.6) for name, shift in shifts.items()))


def _draw_prop(canvas: Canvas, point: complex, axis: complex, taken: list[complex], shift: complex, text: str) -> None:
    """A roller on a link, which is long enough to clear the displaced joint. It steps aside from what is in its way."""
    side = clearest((axis, -axis) if axis.real else (-axis, axis), taken)
    elbow = point
    if any(dot(side, other) > 0.9 for other in taken):
        # Behind the joint, since Δ is marked ahead of it.
        side = -axis
        elbow += _ASIDE * clearest((1j * axis, -1j * axis), taken)
    taken.append(side)
    foot = elbow + side * (max(0.0, dot(shift, side)) + 1.5)
    canvas.draw(CURVE, [point, elbow, foot] if elbow != point else [point, foot])
    draw_support(canvas, foot, Support(x=bool(axis.real), y=bool(axis.imag)), [-side], ACCENT_SYMBOL)
    canvas.label(text, VALUE, [Spot(foot + DEPTH * side, side), *fan(foot + DEPTH / 2 * side, 3.2, side)], "wanted")


def _label_sway(canvas: Canvas, point: complex, moved: complex, axis: complex, taken: Sequence[complex]) -> None:
    shift = axis * dot(moved, axis)
    across = sorted((axis * 1j, axis * -1j), key=lambda side: -side.imag - 0.1 * side.real)
    side = clearest(across, taken)
    start = point + side * (max(0.0, dot(moved, side)) + 2.4)
    canvas.draw(GHOST, [point, start + side], [point + moved, start + shift + side])
    arrow(canvas, start, start + shift, CURVE, 1.6)
    canvas.label("Δ", STRONG_VALUE, alongside(start, start + shift, side, 0.5), rank=-1)


def deflected(
    frame: Frame,
    shapes: Mapping[str, Floats],
    units: UnitSystem,
    labelled: Sequence[tuple[str, int, str]] = (),
    *,
    width: float = WIDTH,
    height: float = HEIGHT,
) -> Drawing:
    """`shapes` has rows of x, y, dx, dy for each member. The note says how much the movements are exaggerated."""
    places = {name: shape[:, 0] + 1j * shape[:, 1] for name, shape in shapes.items()}
    moves = {name: shape[:, 2] + 1j * shape[:, 3] for name, shape in shapes.items()}
    largest = max((float(np.abs(move).max()) for move in moves.values()), default=0.0)
    still = largest <= _STILL * max(member.length for member in frame.members.values())

    def paint(canvas: Canvas, view: View) -> None:
        name_joints_quietly(canvas, view)
        if still:
            draw_frame(canvas, view)
            canvas.notes.append("Nothing moves.")
            return
        draw_frame(canvas, view, GHOST if view.is_crowded else FAINT)
        origin = view.project(0)
        scale = abs(view.project(1) - origin)
        times = _round_factor(min(11.0, max(0.25 * view.usual_span, 0.05 * view.box.height, 3.0)) / scale / largest)
        curves = {name: (origin + scale * (places[name] + times * moves[name])).tolist() for name in shapes}
        canvas.draw(CURVE if view.is_crowded else SHAPE, *curves.values())
        for member, index, text in labelled:
            point = curves[member][index]
            canvas.draw(SHAPE.filled, circle(point, 0.6))
            canvas.label(text, PLAIN, fan(point, 0.6, unit(complex(moves[member][index]))))
        if frame.relative:
            canvas.notes.append("The shape only: relative stiffnesses do not give its size.")
        else:
            _draw_scale_bar(canvas, scale * times, units)
            canvas.notes.append(f"Movements are drawn {significant(times)} times their size.")

    return to_scale(frame, paint, width, height)


def _draw_scale_bar(canvas: Canvas, scale: float, units: UnitSystem) -> None:
    """`scale` is in mm on the paper for each metre of movement."""
    movement = _round_factor(12 / scale * units.scale("movement")) / units.scale("movement")
    bounds = canvas.bounds()
    end = complex(bounds.centre.real, bounds.bottom - 2.5)
    start = end - movement * scale
    canvas.draw(THIN, [start + 0.8j, start - 0.8j], [start, end], [end + 0.8j, end - 0.8j])
    canvas.label(quantity(movement, "movement", units), NOTE, [Spot(end + 0.3, RIGHT)], rank=-1)


def _round_factor(most: float) -> float:
    power = 10.0 ** math.floor(math.log10(most))
    return power * max(step for step in (1, 1.5, 2, 3, 4, 5, 6, 8) if step * power <= most * (1 + 1e-9))
