"""Distributions written on the frame, as they are by hand."""

import itertools
from collections.abc import Iterable, Mapping, Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import schematic
from calcreport.figures.labels import Label, Row, Spot, Trim
from calcreport.figures.lettering import printable, shortened, width_of
from calcreport.figures.plane import rectangle
from calcreport.figures.records import EndColumn, KaniEnd, KaniSway
from calcreport.figures.skeleton import draw_frame, draw_members, name_joints
from calcreport.figures.style import FACTOR, FIGURE, HEADING, HEIGHT, JOINT, SYMBOL, TOTAL, WIDTH, Face
from calcreport.figures.supports import draw_support
from calcreport.figures.view import View
from calcreport.model import Frame

# In mm: the height of each tier of Kani's double box.
_TIER = 4.2


def cross_on_frame(
    frame: Frame, ends: Mapping[tuple[str, str], EndColumn], *, width: float = WIDTH, height: float = HEIGHT
) -> Drawing | None:
    """Each end's column stands on the right-hand side of its member, seen from its joint. None if there is no room."""
    columns = {
        key: _heading(frame, *key)
        + _rows([end.factor], FACTOR, "box")
        + _rows(end.entries)
        + _rows([end.rest], HEADING)
        + _rows([end.total], TOTAL, "rule")
        for key, end in ends.items()
    }

    def paint(canvas: Canvas, view: View) -> None:
        canvas.notes.append("Distribution factors are boxed, and each column adds down to its total. Not to scale.")
        if any(end.rest for end in ends.values()):
            canvas.notes.append("In italics: the rest of the table’s column.")
        draw_frame(canvas, view)
        for (member, joint), rows in columns.items():
            _write_beside(canvas, view, member, joint, rows, 1.0)
        name_joints(canvas, view, view.points, JOINT, "essential", rank=-1)

    return schematic(frame, paint, width, height, 66, max(30, 2 * _tallest(columns.values()) + 8))


def kani_on_frame(
    frame: Frame,
    joints: Mapping[str, str],
    ends: Mapping[tuple[str, str], KaniEnd],
    sways: Mapping[str, KaniSway],
    *,
    width: float = WIDTH,
    height: float = HEIGHT,
) -> Drawing | None:
    """The restraint moment in each joint's inner box, with the rotation factors around it. None if there is no room."""
    columns = {key: _rows([end.fixed_end], TOTAL) + _ruled(_rows(end.contributions)) for key, end in ends.items()}
    drifts = {name: _rows([sway.factor], FACTOR, "box") + _rows(sway.contributions) for name, sway in sways.items()}
    inner = max((width_of(text, TOTAL) for text in joints.values()), default=0.0) + 1.8
    ring = max((width_of(end.factor, FACTOR) for end in ends.values()), default=0.0) + 1.4
    box = complex(inner + 2 * ring, 3 * _TIER)

    def paint(canvas: Canvas, view: View) -> None:
        canvas.notes.append("Inner box: restraint moment. Outer box: rotation factors.")
        canvas.notes.append("At an end: fixed-end moment (bold), then rotation contributions.")
        if drifts:
            canvas.notes.append("Midway: displacement factor (boxed), then displacement contributions.")
        draw_members(canvas, view)
        for name, support in frame.supports.items():
            draw_support(canvas, view.points[name], support, view.arms[name], box=box if name in joints else 0)
        for name, moment in joints.items():
            factors = [(view.end(*key)[1], end.factor) for key, end in ends.items() if key[1] == name and end.factor]
            _double_box(canvas, view.points[name], name, moment, factors, inner, box)
        for (member, joint), rows in columns.items():
            inwards = view.end(member, joint)[1]
            clear = 0.5 / max(abs(inwards.real) / box.real, abs(inwards.imag) / box.imag) if joint in joints else 1.0
            if rows and view.is_flat and inwards.real and joint in joints:
                # A beam's figures go under the box, beside the support, so that short spans fit.
                below = Spot(view.points[joint] + 3 * inwards - 0.52j * box.imag, complex(_sign(inwards.real), -1))
                canvas.labels.append(Label(rows, [below], "wanted"))
            else:
                _write_beside(canvas, view, member, joint, rows, clear, under=True)
        for member, rows in drifts.items():
            _write_midway(canvas, view, member, rows)
        name_joints(canvas, view, [name for name in view.points if name not in joints], JOINT, "essential", rank=5)
        canvas.complete &= _boxes_apart([view.points[name] for name in joints], box)

    storey = max(36, _tallest(columns.values()) + _tallest(drifts.values()) + box.imag + 10)
    return schematic(frame, paint, width, height, 72, storey)


def _rows(texts: Iterable[str], face: Face = FIGURE, trim: Trim = "") -> list[Row]:
    return [Row(shown, face, trim) for text in texts if (shown := printable(text))]


def _heading(frame: Frame, name: str, joint: str) -> list[Row]:
    """The end's usual name, BA for the end at B that looks towards A, or with longer names where it looks."""
    member = frame.members[name]
    far = member.end.name if member.start.name == joint else member.start.name
    return _rows([joint + far if len(joint + far) == 2 else f"to {shortened(far, HEADING, 12)}"], HEADING)


def _boxes_apart(centres: Sequence[complex], box: complex) -> bool:
    pairs = itertools.combinations(centres, 2)
    return all(abs((a - b).real) > box.real + 2 or abs((a - b).imag) > box.imag + 2 for a, b in pairs)


def _ruled(rows: list[Row]) -> list[Row]:
    return [row._replace(trim="rule") for row in rows[:1]] + rows[1:]


def _tallest(columns: Iterable[Sequence[Row]]) -> float:
    return max((sum(row.size.imag for row in rows) for rows in columns), default=0.0)


def _sign(value: float) -> int:
    return 1 if value > 0 else -1


def _write_beside(
    canvas: Canvas,
    view: View,
    member: str,
    joint: str,
    rows: Sequence[Row],
    clear: float,
    *,
    under: bool = False,
) -> None:
    """A column of figures at a member's end, which may slide along its half of the member to find room.

    It stands under a beam's left end and over its right end, unless both are to go `under`; left of a column's top,
    and right of its bottom.
    """
    if not rows:
        return
    point, inwards = view.end(member, joint)
    is_beam, side = abs(inwards.real) >= abs(inwards.imag), inwards * -1j
    size = Label(rows, ()).size
    if is_beam:
        corner = complex(_sign(inwards.real), -1 if under else _sign(side.imag))
        lift = corner.imag * 1j * max(0.0, corner.imag * inwards.imag / abs(inwards.real)) * (size.real + 1)
        farthest = view.bars[member].span / 2 - size.real / 2
    else:
        corner = complex(_sign(side.real), _sign(inwards.imag))
        lift = corner.real * max(0.0, corner.real * inwards.real / abs(inwards.imag)) * (size.imag + 1)
        farthest = max(view.bars[member].span - size.imag, 0) / 2
    steps = [clear + 1.5 * step for step in range(1 + max(0, int((farthest - clear) / 1.5)))]
    spots = [Spot(point + step * inwards + lift + 0.2 * corner, corner) for step in steps]
    canvas.labels.append(Label(rows, spots, "wanted", rank=is_beam))


def _write_midway(canvas: Canvas, view: View, member: str, rows: Sequence[Row]) -> None:
    bar = view.bars[member]
    shares = sorted((step / 20 for step in range(4, 17)), key=lambda share: abs(share - 0.5))
    spots = [
        Spot(bar.at(share * bar.length) + 0.3 * side, side) for share in shares for side in (bar.upper, -bar.upper)
    ]
    if rows:
        canvas.labels.append(Label(rows, spots, "wanted", rank=2))


def _double_box(
    canvas: Canvas,
    point: complex,
    name: str,
    moment: str,
    factors: Sequence[tuple[complex, str]],
    inner: float,
    box: complex,
) -> None:
    """Each factor goes in the part of the ring through which its member leaves."""
    canvas.draw(SYMBOL, rectangle(point, box), rectangle(point, complex(inner, _TIER)))
    canvas.write_at(moment, TOTAL, point)
    slots = {complex(round(way.real * 0.9), round(way.imag * 0.9)): text for way, text in factors}
    canvas.complete &= len(slots) == len(factors)
    for slot, text in slots.items():
        canvas.write_at(text, FACTOR, point + complex(slot.real * (inner + box.real) / 4, slot.imag * _TIER))
    corners = [complex(x * box.real, y * box.imag) / 2 for y in (1, -1) for x in (-1, 1)]
    spots = [Spot(point + corner - _sign(corner.real) * 1.5, _sign(corner.imag) * 1j) for corner in corners]
    spots += [Spot(point + corner, complex(_sign(corner.real), _sign(corner.imag))) for corner in corners]
    canvas.label(shortened(name, JOINT), JOINT, spots, rank=5)
