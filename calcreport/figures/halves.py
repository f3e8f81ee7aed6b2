"""The half of a symmetric frame that is worked."""

from dataclasses import replace

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.labels import Spot
from calcreport.figures.plane import LEFT, RIGHT, UP
from calcreport.figures.skeleton import draw_members, name_joints
from calcreport.figures.style import CHAIN, FAINT_SYMBOL, GHOST, HEIGHT, JOINT, NOTE, WIDTH
from calcreport.figures.supports import draw_support
from calcreport.figures.view import View
from calcreport.model import Frame, Joint, Member, Support


def half_frame(
    frame: Frame, axis_x: float, antisymmetric: bool, *, width: float = WIDTH, height: float = HEIGHT
) -> Drawing:
    """The left half, with the supports that stand in for the right half, which is faint."""
    tolerance = 1e-6 * max(member.length for member in frame.members.values())
    sides = {name: (j.x > axis_x + tolerance) - (j.x < axis_x - tolerance) for name, j in frame.joints.items()}
    half = _left_half(frame, axis_x, sides, antisymmetric)
    cuts = _cuts(frame, half, sides, antisymmetric)

    def paint(canvas: Canvas, view: View) -> None:
        canvas.draw(GHOST, *(bar[:2] for bar in view.bars.values()))
        worked = View(half, view.project)
        draw_members(canvas, worked)
        for name, support in frame.supports.items():
            if name not in half.joints:
                draw_support(canvas, view.points[name], support, view.arms[name], FAINT_SYMBOL)
            elif name not in cuts:
                draw_support(canvas, view.points[name], support, worked.arms[name])
        for name, support in cuts.items():
            draw_support(canvas, worked.points[name], support, [LEFT])
        x = view.project(axis_x).real
        top = complex(x, view.box.top + 7)
        canvas.draw(CHAIN, [complex(x, view.box.bottom - 7), top])
        canvas.label(
            "axis of antisymmetry" if antisymmetric else "axis of symmetry", NOTE, [Spot(top, UP), Spot(top, RIGHT)]
        )
        named = [name for name in half.joints if name in frame.joints]
        name_joints(canvas, worked, [] if view.is_crowded else named, JOINT, "spare", rank=1)

    return to_scale(frame, paint, width, height)


def _left_half(frame: Frame, axis_x: float, sides: dict[str, int], antisymmetric: bool) -> Frame:
    """A column on the axis bends only under antisymmetric load. A member that the axis cuts ends at a new joint."""
    members: dict[str, Member] = {}
    for name, member in frame.members.items():
        start, end = sides[member.start.name], sides[member.end.name]
        if start * end < 0:
            kept, hinged = (member.start, member.hinges[0]) if start < 0 else (member.end, member.hinges[1])
            label = f"{name} on the axis"
            while label in frame.joints:
                label += "′"
            share = (axis_x - member.start.x) / (member.end.x - member.start.x)
            cut = Joint(label, axis_x, member.start.y + share * (member.end.y - member.start.y))
            members[name] = replace(member, start=kept, end=cut, hinges=(hinged, False))
        elif start + end < 0 or (antisymmetric and start == end == 0):
            members[name] = member
    joints = {joint.name: joint for member in members.values() for joint in (member.start, member.end)}
    return replace(frame, joints=joints, members=members)


def _cuts(frame: Frame, half: Frame, sides: dict[str, int], antisymmetric: bool) -> dict[str, Support]:
    """What the other half does for each joint on the axis, together with the joint's own support."""
    columns = [
        (m.start.name, m.end.name) for m in frame.members.values() if sides[m.start.name] == sides[m.end.name] == 0
    ]
    propped = {name for name, support in frame.supports.items() if support.y}
    for _ in columns:
        propped |= {name for ends in columns if propped.intersection(ends) for name in ends}
    cuts = {}
    for name in half.joints:
        own = frame.supports.get(name, Support())
        if sides.get(name, 0):
            continue
        if not antisymmetric:
            rigid = any(
                joint.name == name and not hinged
                for member in half.members.values()
                for joint, hinged in zip((member.start, member.end), member.hinges, strict=True)
            )
            cuts[name] = Support(x=True, y=name in propped, rz=rigid, ky=own.ky)
        elif name not in propped:
            cuts[name] = replace(own, y=True, ky=0.0)
    return cuts
