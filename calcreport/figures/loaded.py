"""The drawing of a load case."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.joint_loads import LoadedJoint
from calcreport.figures.lettering import quantity
from calcreport.figures.member_loads import LoadedMember, LoadStyle, as_line_load, intensity
from calcreport.figures.plane import Box
from calcreport.figures.skeleton import draw_frame, name_joints_quietly
from calcreport.figures.style import HEIGHT, WIDTH
from calcreport.figures.view import Bar, View
from calcreport.model import Frame, JointLoad, LineLoad, Load, MemberLoad, SelfWeight
from calcreport.units import UnitSystem

# With more equal line loads than this, or more self-weights, a note speaks for them all.
_MOST_REPEATS = 6
_MOST_DIMENSIONED = 12


def loading(
    frame: Frame, loads: Sequence[Load], units: UnitSystem, *, width: float = WIDTH, height: float = HEIGHT
) -> Drawing:
    """Each load in its true sense, labelled with its size."""
    weights = [load for load in loads if isinstance(load, SelfWeight)]
    notes = [_weight_note(frame, weights, units)] if len(weights) > _MOST_REPEATS else []
    loads = [load for load in loads if not (notes and isinstance(load, SelfWeight))]
    values = [intensity(load, frame.members[load.member], units) for load in _spread(loads)]
    noted = len(values) > _MOST_REPEATS and len(set(values)) == 1 and " to " not in values[0]

    def paint(canvas: Canvas, view: View) -> None:
        canvas.apology = "The table of loads gives the values that have no room here."
        canvas.notes += ([f"Every line load: {values[0]}."] if noted else []) + notes
        taken = draw_frame(canvas, view)
        style = replace(style_for(view, loads, units), label_lines=not noted)
        draw_member_loads(canvas, view, view.bars, loads, style, dimensioned=len(view.bars) <= _MOST_DIMENSIONED)
        joints = {name: LoadedJoint(canvas, view.points[name], taken[name], style.need) for name in view.points}
        for load in loads:
            if isinstance(load, JointLoad):
                joints[load.joint].draw(load, units)
        name_joints_quietly(canvas, view)

    return to_scale(frame, paint, width, height)


def style_for(view: View, loads: Sequence[Load], units: UnitSystem) -> LoadStyle:
    spread = [as_line_load(load, view.frame.members[load.member]) for load in _spread(loads)]
    heaviest = max((abs(w) for load in spread for w in (load.w1, load.w2)), default=0.0)
    depth = 5.0 if view.is_flat or len(view.bars) <= 6 else min(5.0, max(1.6, 0.2 * view.usual_span))
    return LoadStyle(units, heaviest, depth, "wanted" if view.is_crowded else "essential")


def draw_member_loads(
    canvas: Canvas, view: View, bars: Mapping[str, Bar], loads: Sequence[Load], style: LoadStyle, *, dimensioned: bool
) -> None:
    by_member: defaultdict[str, list[MemberLoad]] = defaultdict(list)
    for load in loads:
        if isinstance(load, MemberLoad):
            by_member[load.member].append(load)
    for name, own in by_member.items():
        outside = _outside(view.bars[name], view.box)
        member = LoadedMember(canvas, bars[name], view.frame.members[name], outside, style)
        member.draw(own)
        if dimensioned:
            member.dimension(own)


def _weight_note(frame: Frame, weights: Sequence[SelfWeight], units: UnitSystem) -> str:
    sizes = sorted(as_line_load(load, frame.members[load.member]).w1 for load in weights)
    count = len({load.member for load in weights})
    least, most = (quantity(size, "line_load", units) for size in (sizes[0], sizes[-1]))
    whose = "every member" if count == len(frame.members) else f"{count} members"
    return f"Not drawn: the self-weight of {whose}, {most if least == most else f'{least} to {most}'}."


def _spread(loads: Sequence[Load]) -> list[LineLoad | SelfWeight]:
    return [load for load in loads if isinstance(load, LineLoad | SelfWeight)]


def _outside(bar: Bar, box: Box) -> complex | None:
    """The outer face of a member on the frame's left, right or top."""
    ends = Box.around(bar[:2])
    if min(box.width, box.height) < 1:
        return None
    if abs(bar.upper.real) > 0.8:
        leftward = bar.upper if bar.upper.real < 0 else -bar.upper
        return leftward if ends.left == box.left else -leftward if ends.right == box.right else None
    return bar.upper if ends.top == box.top else None
