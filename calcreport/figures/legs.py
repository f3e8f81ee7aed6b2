"""The point where the lines of two inclined legs meet, about which their axial forces have no moment."""

from collections.abc import Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.joint_loads import LoadedJoint
from calcreport.figures.lettering import quantity
from calcreport.figures.plane import AXES, Box, circle, dot, unit
from calcreport.figures.records import Axis
from calcreport.figures.skeleton import draw_frame, name_joints
from calcreport.figures.style import DASHED, GUIDE, HEIGHT, JOINT, SHAPE, STRONG_VALUE, VALUE, WIDTH
from calcreport.figures.symbols import dimension_line, fan
from calcreport.figures.view import View, position
from calcreport.model import Frame, Member
from calcreport.units import UnitSystem

# Farther than this many frame sizes from the frame's middle, the point is drawn nearer than it is.
_FARTHEST = 1.8


def leg_intersection(
    frame: Frame,
    legs: Sequence[str],
    point: tuple[float, float],
    restraint: tuple[str, Axis],
    units: UnitSystem,
    *,
    width: float = WIDTH,
    height: float = HEIGHT,
) -> Drawing:
    """The point O, with the lever arms of the legs' shears and of the restraint force about it."""
    meeting, extent = complex(*point), Box.around(map(position, frame.joints.values()))
    size = max(extent.width, extent.height)
    distant = abs(meeting - extent.centre) > _FARTHEST * size
    shown = extent.centre + unit(meeting - extent.centre) * 1.2 * size if distant else meeting
    joint, axis = restraint[0], AXES[restraint[1]]

    def paint(canvas: Canvas, view: View) -> None:
        if distant:
            canvas.notes.append("O is farther off than it is drawn.")
        taken, pole = draw_frame(canvas, view), view.project(shown)
        canvas.draw(SHAPE.filled, circle(pole, 0.7))
        canvas.label("O", JOINT, fan(pole, 0.8, unit(pole - view.box.centre)))
        for leg in legs:
            _draw_leg(canvas, view, frame.members[leg], meeting, pole, units)
        LoadedJoint(canvas, view.points[joint], taken[joint]).force(axis, "R", face=STRONG_VALUE)
        name_joints(canvas, view, view.points, JOINT, "essential", rank=2)
        arm = abs(dot(position(frame.joints[joint]) - meeting, axis * 1j))
        _draw_arm(canvas, view.points[joint], pole, axis, quantity(arm, "length", units))

    return to_scale(frame, paint, width, height, also=[shown])


def _draw_leg(canvas: Canvas, view: View, leg: Member, meeting: complex, pole: complex, units: UnitSystem) -> None:
    near, far = sorted((leg.start, leg.end), key=lambda joint: abs(position(joint) - meeting))
    head, foot = view.points[near.name], view.points[far.name]
    canvas.draw(DASHED, [head, pole])
    for start, end, length in ((pole, head, abs(position(near) - meeting)), (head, foot, leg.length)):
        if abs(end - start) > 1:
            normal = unit(end - start) * 1j
            side = normal if dot(normal, (head + foot) / 2 - view.box.centre) > 0 else -normal
            canvas.draw(GUIDE, [start + side, start + 6 * side], [end + side, end + 6 * side])
            dimension_line(canvas, [start + 6 * side, end + 6 * side], [quantity(length, "length", units)], side)


def _draw_arm(canvas: Canvas, joint: complex, pole: complex, axis: complex, text: str) -> None:
    """The restraint's lever arm, outside all else."""
    side = axis if dot(joint - pole, axis) >= 0 else -axis
    level = max(dot(corner, side) for corner in canvas.bounds().diagonal) + 3
    ends = [point + side * (level - dot(point, side)) for point in (joint, pole)]
    if abs(ends[1] - ends[0]) > 1:
        canvas.draw(GUIDE, [joint, ends[0]], [pole, ends[1]])
        dimension_line(canvas, ends, [text], side, face=VALUE)
