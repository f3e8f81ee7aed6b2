"""Members drawn apart as free bodies."""

import itertools
from collections.abc import Mapping, Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import schematic
from calcreport.figures.joint_loads import LoadedJoint
from calcreport.figures.labels import Spot
from calcreport.figures.lettering import Digits
from calcreport.figures.loaded import draw_member_loads, style_for
from calcreport.figures.plane import AXES, circle, dot
from calcreport.figures.records import Axis, EndActions
from calcreport.figures.skeleton import name_joints
from calcreport.figures.style import FLAG, HEIGHT, JOINT, MEMBER, PLAIN, SLENDER, STRONG, WIDTH
from calcreport.figures.symbols import arrow, fan, turning_arrow
from calcreport.figures.view import Bar, View
from calcreport.model import Frame, JointCouple, JointForce, Load, Temperature
from calcreport.units import UnitSystem

# In mm from a member's end: the moment's arc, the shear's arrow, and the two ends of the axial force's arrow.
_ARC, _SHEAR, _AXIAL = 2.8, 4.6, (6.0, 11.5)
_SHORTEST_BODY = 11.0


def free_bodies(
    frame: Frame,
    loads: Sequence[Load],
    actions: Mapping[tuple[str, str], EndActions],
    units: UnitSystem,
    restraints: Sequence[tuple[str, Axis, float]] = (),
    *,
    width: float = WIDTH,
    height: float = HEIGHT,
) -> Drawing | None:
    """Every arrow is in its true sense and labelled with its size. None if there is no room."""
    sizes = [abs(force) for end in actions.values() for force in (end.shear, end.axial)]
    forces = Digits(max([0.0, *sizes, *(abs(force) for _, _, force in restraints)]), "force", units)
    moments = Digits(max((abs(end.moment) for end in actions.values()), default=0.0), "moment", units)
    pulled = any(forces.shows(end.axial) for end in actions.values())
    applied = [load for load in loads if not isinstance(load, Temperature)]

    def paint(canvas: Canvas, view: View) -> None:
        labels = f"{units.label('moment')} at curved arrows, {units.label('force')} at straight ones"
        canvas.notes.append(f"End actions in their true sense: {labels}. Not to scale.")
        gap = (_AXIAL[1] + 3.5) if pulled else _SHEAR + (4.0 if view.is_flat else 7.5)
        bars = {name: Bar(b.start + gap * b.along, b.end - gap * b.along, b.length) for name, b in view.bars.items()}
        canvas.complete = _has_room(view, gap)
        canvas.draw(MEMBER, *(bar[:2] for bar in bars.values()))
        canvas.draw(MEMBER.filled, *(circle(point, 0.7) for point in view.points.values()))
        draw_member_loads(canvas, view, bars, applied, style_for(view, applied, units), dimensioned=False)
        for (member, joint), end in actions.items():
            point, inwards = view.end(member, joint)
            _draw_end(canvas, point + gap * inwards, -inwards, bars[member], end, moments, forces)
        joints = {name: LoadedJoint(canvas, point, view.arms[name]) for name, point in view.points.items()}
        for load in loads:
            if isinstance(load, JointForce | JointCouple):
                joints[load.joint].draw(load, units)
        for joint, axis, force in restraints:
            text = f"restraint {forces.magnitude(force)} {units.label('force')}"
            joints[joint].force(AXES[axis] * (1 if force >= 0 else -1), text, FLAG, STRONG)
        name_joints(canvas, view, view.points, JOINT, "essential", rank=5)

    return schematic(frame, paint, width, height, 70, 58)


def _has_room(view: View, gap: float) -> bool:
    """Every member keeps some length, and no two leave a joint so close together that their arrows tangle."""
    apart = all(dot(a, b) < 0.87 for arms in view.arms.values() for a, b in itertools.combinations(arms, 2))
    return apart and all(bar.span >= 2 * gap + _SHORTEST_BODY for bar in view.bars.values())


def _draw_end(
    canvas: Canvas, point: complex, out: complex, bar: Bar, end: EndActions, moments: Digits, forces: Digits
) -> None:
    """Labels keep to their own arrows: the moment's on one side of the member, and the shear's on the other."""
    under = -bar.upper
    if moments.shows(end.moment):
        turning_arrow(canvas, point, _ARC, out, end.moment > 0, SLENDER)
        spots = [
            Spot(point + side * (_ARC + 0.4) - back * out, side) for side in (under, -under) for back in (1.5, 3, 5)
        ]
        canvas.label(moments.magnitude(end.moment), STRONG, spots, rank=-1)
    if forces.shows(end.shear):
        middle, half = point + _SHEAR * out, bar.along * (3.6j if end.shear > 0 else -3.6j)
        arrow(canvas, middle - half, middle + half, SLENDER, 1.8)
        spots = [Spot(middle + 3.8 * side + on * out, side) for on in (0, 1.5, 3) for side in (-under, under)]
        canvas.label(forces.magnitude(end.shear), PLAIN, spots + fan(middle - 3.6 * under, 0.3, -under), rank=-1)
    if forces.shows(end.axial):
        near, far = (point + reach * out for reach in _AXIAL)
        sides = (-under, under) if abs(out.imag) < 0.1 else (under, -under)
        arrow(canvas, *((near, far) if end.axial * dot(bar.along, out) > 0 else (far, near)), SLENDER, 1.8)
        spots = [Spot((near + far) / 2 + on * out + 0.3 * side, side) for side in sides for on in (0, 1, 2, 2.6)]
        canvas.label(forces.magnitude(end.axial), PLAIN, spots, rank=-1)
