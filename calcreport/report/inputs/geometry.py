"""The frame as read: its drawing, joints, supports, members and sections."""

import math
from collections.abc import Callable, Iterator, Sequence

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.model import Frame, Support
from calcreport.model import Section as CrossSection
from calcreport.report.diagrams import room_for
from calcreport.report.document import Beside, Block, Equations, Figure, Paragraph, Section
from calcreport.report.style import Style
from calcreport.units import Kind
from calcreport.working.expression import Equation, Quantity
from calcreport.working.numbers import significant
from calcreport.working.table import Cell, Column, Row, Table, rows_of
from calcreport.working.text import Symbol, Text

_MOST_ECHOES = 40

_PROPERTIES: tuple[tuple[Text, Kind, Callable[[CrossSection], float | None]], ...] = (
    (Symbol("E"), "modulus", lambda s: s.material.E),
    (Symbol("b"), "dimension", lambda s: s.b),
    (Symbol("h"), "dimension", lambda s: s.h),
    (Symbol("A"), "area", lambda s: s.A),
    (Symbol("I"), "inertia", lambda s: s.I),
    (("Factor on ", Symbol("I")), "number", lambda s: None if s.stiffness_factor == 1 else s.stiffness_factor),
    (Symbol("γ"), "unit_weight", lambda s: s.material.unit_weight),
    (Symbol("α"), "expansion", lambda s: s.material.alpha),
    (Symbol("M", "cap"), "moment", lambda s: s.moment_capacity),
    (Symbol("V", "cap"), "force", lambda s: s.shear_capacity),
)


def frame_section(results: FrameResults, style: Style) -> Section:
    frame, room = results.frame, room_for(results.skeleton, alone=True)
    drawing = Figure(figures.geometry(frame, style.units, **room))
    names = section_names(frame)
    tables = (_joints(results, style), _members(results, names, style))
    # Long tables set themselves in runs across the sheet.
    blocks: list[Block] = [Beside((drawing, *tables))] if len(frame.members) < 16 else [drawing, *tables]
    if not frame.relative:
        blocks += [_sections(names, style), Equations(tuple(_rectangles(names)))]
    if frame.echoes:
        blocks.append(_echoes(frame))
    notes = [Paragraph(frame.notes, "verbatim")] if frame.notes else []
    return Section("Frame", (*notes, *blocks))


def section_names(frame: Frame) -> dict[CrossSection, str]:
    """A section that stands on a member has no name of its own, and is called after the first member to use it."""
    names: dict[CrossSection, str] = {}
    for member in frame.members.values():
        names.setdefault(member.section, member.section.name or f"as {member.name}")
    return names


def _length_places(results: FrameResults, style: Style) -> int:
    return max(3, style.places(results.skeleton.length, "length"))


def _joints(results: FrameResults, style: Style) -> Table:
    frame, points = results.frame, results.skeleton.points
    places = _length_places(results, style)
    columns = (Column("Joint"), *(style.column(Symbol(axis), "length", places) for axis in "xy"), Column("Support"))
    supports = [_support(frame.supports[name], style) if name in frame.supports else "" for name in frame.joints]
    x, y = (style.shown(points[:, axis], "length") for axis in (0, 1))
    return Table(columns, rows_of(tuple(frame.joints), x, y, supports), "Joints")


def _support(support: Support, style: Style) -> str:
    held = (support.x, support.y, support.rz)
    ways = [way for way, holds in zip(("x", "y", "rotation"), held, strict=True) if holds]
    parts = [support.usual_name or f"holds {' and '.join(ways)}"] if ways else []
    parts += [f"{way} spring {style.words(k, 'spring')}" for way, k in (("x", support.kx), ("y", support.ky)) if k]
    if support.krz:
        parts.append(f"rotational spring {style.words(support.krz, 'rotational_spring')}")
    return "; ".join(parts)


def _members(results: FrameResults, names: dict[CrossSection, str], style: Style) -> Table:
    frame, skeleton = results.frame, results.skeleton
    members = frame.members.values()
    length = style.column(Symbol("L"), "length", _length_places(results, style))
    listing: list[tuple[Column, list[Cell]]] = [
        (Column("Member"), [*frame.members]),
        (Column("From"), [member.start.name for member in members]),
        (Column("To"), [member.end.name for member in members]),
        (length, [*style.shown(skeleton.length, "length")]),
    ]
    if abs(skeleton.along.prod(axis=1)).max() > 1e-12:
        slopes = [math.degrees(math.atan2(abs(y), abs(x))) for x, y in skeleton.along.tolist()]
        listing.append((Column(("Slope ", Symbol("β")), "°", 3), [*slopes]))
    if frame.relative:
        listing.append((Column(("Relative ", Symbol("I"))), [member.section.EI for member in members]))
    else:
        listing.append((Column("Section"), [names[member.section] for member in members]))
    if skeleton.hinged.any():
        listing.append((Column("Hinged at"), [", ".join(member.hinged_joints) for member in members]))
    return Table(tuple(column for column, _ in listing), rows_of(*(cells for _, cells in listing)), "Members")


def _sections(names: dict[CrossSection, str], style: Style) -> Table:
    columns = [Column("Section")]
    cells: list[Sequence[Cell]] = [list(names.values())]
    if any(section.material.name for section in names):
        columns.append(Column("Material"))
        cells.append([section.material.name for section in names])
    for title, kind, read in _PROPERTIES:
        values = [read(section) for section in names]
        if any(value is not None for value in values):
            columns.append(style.column(title, kind, None))
            cells.append([None if value is None else value * style.units.scale(kind) for value in values])
    return Table(tuple(columns), rows_of(*cells), "Sections")


def _rectangles(names: dict[CrossSection, str]) -> Iterator[Equation]:
    for section, name in names.items():
        if section.b and section.h:
            b, h = Quantity("b", section.b, "dimension"), Quantity("h", section.h, "dimension")
            # The file may give I or A beside b and h, and then they are not the rectangle's.
            if significant((b * h**3 / 12).value) == significant(section.I):
                yield Equation(Symbol("I"), b * h**3 / 12, "inertia", remark=name)
            if section.A and significant((b * h).value) == significant(section.A):
                yield Equation(Symbol("A"), b * h, "area", remark=name)


def _echoes(frame: Frame) -> Table:
    distinct = {(echo.typed, echo.understood): echo.key for echo in reversed(frame.echoes)}
    rows = [Row((key, typed, understood)) for (typed, understood), key in reversed(distinct.items())]
    left_out = len(rows) - _MOST_ECHOES
    note = f"And {left_out} more, whose values are in the other tables." if left_out > 0 else ""
    columns = (Column("First at"), Column("Typed"), Column("Understood as"))
    return Table(columns, tuple(rows[:_MOST_ECHOES]), "Spellings that took some reading", note)
