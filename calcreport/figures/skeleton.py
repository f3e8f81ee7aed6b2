"""The frame itself: members, hinges, supports and names."""

from collections import Counter
from collections.abc import Iterable

from calcreport.figures.canvas import Canvas
from calcreport.figures.labels import Need, Spot
from calcreport.figures.lettering import shortened
from calcreport.figures.plane import DOWN, LEFT, RIGHT, UP, circle, dot, unit
from calcreport.figures.style import HINGE, MEMBER, QUIET_JOINT, SLENDER, Face, Pen
from calcreport.figures.supports import draw_support
from calcreport.figures.view import View

_HINGE_RADIUS = 0.8
_SIDES = (-1 + 1j, 1 + 1j, UP, LEFT, RIGHT, -1 - 1j, 1 - 1j, DOWN)
_MOST_QUIET_NAMES = 30


def draw_frame(canvas: Canvas, view: View, pen: Pen | None = None) -> dict[str, list[complex]]:
    """Returns the directions that members and supports take up at each joint."""
    draw_members(canvas, view, pen)
    taken = {name: list(arms) for name, arms in view.arms.items()}
    for name, support in view.frame.supports.items():
        taken[name] += draw_support(canvas, view.points[name], support, view.arms[name])
    return taken


def draw_members(canvas: Canvas, view: View, pen: Pen | None = None) -> None:
    canvas.draw(pen or (SLENDER if view.is_crowded else MEMBER), *(bar[:2] for bar in view.bars.values()))
    hinged = [
        (name, joint.name)
        for name, member in view.frame.members.items()
        for joint, hinge in zip((member.start, member.end), member.hinges, strict=True)
        if hinge
    ]
    counts = Counter(joint for _, joint in hinged)
    centres: dict[complex, None] = {}
    for member, joint in hinged:
        # A hinge stands on its own member, unless the whole joint is one.
        point, inwards = view.end(member, joint)
        centres[point if counts[joint] == len(view.arms[joint]) else point + 1.7 * _HINGE_RADIUS * inwards] = None
    canvas.draw(HINGE, *(circle(centre, _HINGE_RADIUS) for centre in centres))


def name_joints(canvas: Canvas, view: View, joints: Iterable[str], face: Face, need: Need, rank: float) -> None:
    """Each name goes opposite the joint's members if it can, and never so far that it could be another joint's."""
    clearances = [clear for clear in (0.3, 1.3, 2.6, 4.0) if clear < max(0.5, 0.13 * view.usual_span)]
    for name in joints:
        point, crowd = view.points[name], sum(view.arms[name])
        sides = sorted(_SIDES, key=lambda side: round(dot(unit(side), crowd), 1))
        if name in view.frame.supports and view.is_flat:
            sides.sort(key=lambda side: side != UP)
        spots = [Spot(point + clear * unit(side), side) for clear in clearances for side in sides]
        canvas.label(shortened(name, face), face, spots, need, rank=rank)


def name_joints_quietly(canvas: Canvas, view: View) -> None:
    """To find one's way about a figure whose subject is something else. The names take what room is left."""
    if len(view.points) <= _MOST_QUIET_NAMES and not view.is_crowded:
        name_joints(canvas, view, view.points, QUIET_JOINT, "spare", rank=9)
