"""One case's results: forces, peaks, reactions, movements and diagrams."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.figures import DiagramKind, EndActions
from calcreport.model import Load
from calcreport.report.diagrams import deflected_shape, force_diagram, in_least_room, room_for
from calcreport.report.document import Beside, Block, Equations, Figure, Paragraph, Section
from calcreport.report.results import tables
from calcreport.report.style import Style, digits_of
from calcreport.report.words import anchor, at_end, counted, member_names
from calcreport.stages.statics import Forces
from calcreport.units import Kind
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import signed
from calcreport.working.table import without_blanks
from calcreport.working.text import Symbol

DIAGRAMS: dict[DiagramKind, str] = {"moment": "Bending moment", "shear": "Shear", "axial": "Axial force"}
# Beyond this many members times cases, a summary leaves each case's tables to the CSV files.
_MOST_ROWS = 1000
# For each power of a Macaulay term: its letter, its kind, and the factorial that it was divided by.
_TERMS: tuple[tuple[str, Kind, int], ...] = (("C", "moment", 1), ("P", "force", 1), ("w", "line_load", 2))


def results_sections(results: FrameResults, case: int, style: Style) -> list[Section]:
    frame, room = results.frame, room_for(results.skeleton)
    blocks: list[Block] = []
    at_joints = [without_blanks(tables.reactions(results, case, style))]
    if style.full or len(frame.members) * len(frame.cases) <= _MOST_ROWS:
        at_joints += [] if frame.relative else [tables.displacements(results, case, style)]
        blocks.append(tables.end_forces(results, case, style, working=style.full))
        if style.full:
            loads = results.sets.loads[case]
            blocks += _axial_notes(results, case, style)
            blocks += free_body(results, loads, results.reported.forces, case, style, "Free bodies")
            blocks += _peak_working(results, case, style)
        blocks.append(tables.span_peaks(results, case, style, zeros=style.full))
    else:
        blocks.append(Paragraph("The members’ forces, and any movements of the joints, are in the CSV files."))
    blocks.append(Beside(tuple(at_joints)))

    forces = results.reported.forces
    acting = {"moment": True, "shear": True, "axial": _prints(forces.axials[:, case], results, case, style)}
    drawn = [
        Figure(force_diagram(results, case, kind, style.units, **room), title)
        for kind, title in DIAGRAMS.items()
        if acting[kind] and (style.full or kind == "moment" or len(frame.cases) == 1)
    ]
    if style.full or len(frame.cases) == 1:
        drawn.append(Figure(deflected_shape(results, case, style.units, **room), "Deflected shape"))
    return [
        Section("Forces and reactions", tuple(blocks), anchor(frame, "results", results.names[case])),
        Section("Diagrams", (Beside(tuple(drawn)),)),
    ]


def _prints(forces: np.ndarray, results: FrameResults, case: int, style: Style) -> bool:
    return max(map(abs, style.shown(forces, "force"))) >= 0.5 * 10.0 ** -digits_of(results, case, style).force


def _axial_notes(results: FrameResults, case: int, style: Style) -> Iterator[Paragraph]:
    frame, redundant = results.frame, results.task.structure.truss.redundant
    if frame.analysis.axial == "elastic" or not _prints(results.reported.forces.axials[:, case], results, case, style):
        return
    text = "Axial forces and reactions follow from the balance of forces at each joint."
    if redundant:
        areas = "their real EA" if frame.has_areas else "equal EA, since not every area is given"
        text += (
            f" That leaves {counted(redundant, 'force')} open, which the members share so that ΣN²L/EA is least, "
            f"with {areas}."
        )
    locked_in = results.task.locked.locked_in[:, case]
    if _prints(locked_in, results, case, style):
        members = np.flatnonzero(np.abs(locked_in) > 1e-6 * np.abs(locked_in).max())
        text += (
            f" The imposed movement cannot be followed by {member_names(results.skeleton, members)} without a change "
            "of length. EA/L times that change is locked in, and is part of N."
        )
    yield Paragraph(text, "note")


def free_body(
    results: FrameResults,
    loads: tuple[Load, ...],
    forces: Forces,
    load_set: int,
    style: Style,
    caption: str,
    restraints: tuple[tuple[str, figures.records.Axis, float], ...] = (),
) -> list[Block]:
    """The members drawn apart, where the frame is small enough for that to be read."""
    skeleton, outward = results.skeleton, np.tile([1.0, -1.0], len(results.skeleton.members))
    moments, shears, axials = (values[:, load_set] for values in (forces.moments, forces.shears, forces.axials))
    actions = {
        skeleton.end(end): EndActions(*values)
        for end, values in enumerate(zip(moments, shears * outward, -axials * outward, strict=True))
    }
    drawing = in_least_room(partial(figures.free_bodies, results.frame, loads, actions, style.units, restraints))
    return [Figure(drawing, caption)] if drawing else []


def _peak_working(results: FrameResults, case: int, style: Style) -> list[Block]:
    """The moment at each peak inside a member, from the forces at its first end."""
    skeleton, lines = results.skeleton, []
    for m, length in enumerate(skeleton.length):
        for peaks in results.reported.moment_peaks:
            if 1e-6 * length < (x := float(peaks.at[m, case])) < (1 - 1e-6) * length:
                lines.append(_moment_at(results, case, m, x, peaks.value[m, case], style))
    lead = (
        "Peaks between the joints, where the shear changes sign or a couple acts, at ",
        tables.X,
        " from the first joint:",
    )
    return [Paragraph(lead), Equations(tuple(lines))] if lines else []


def _moment_at(results: FrameResults, case: int, m: int, at: float, peak: float, style: Style) -> Equation:
    skeleton, forces, digits = results.skeleton, results.reported.forces, digits_of(results, case, style)
    terms, sagging = results.task.locked.loading.terms, skeleton.sagging[m]
    x = Quantity("x", at, "length", digits.position)
    end_moment = Quantity(
        at_end("M", skeleton, 2 * m), style.sign * forces.moments[2 * m, case], "moment", digits.moment
    )
    shear = Quantity(at_end("V", skeleton, 2 * m), forces.shears[2 * m, case], "force", digits.force)
    parts = [signed(end_moment, -style.sign * sagging), signed(shear * x, sagging)]
    sizes: dict[tuple[float, int], float] = {}
    for n in np.flatnonzero((terms.member == m) & (terms.load_set == case) & (terms.at <= at + 1e-12)):
        key = at if abs(terms.at[n] - at) <= 1e-12 else float(terms.at[n]), int(terms.power[n])
        sizes[key] = sizes.get(key, 0.0) + terms.size[n, 0]
    # The shear just inside the end already holds a point load on the end itself.
    sizes.pop((0.0, 1), None)
    for (start, power), size in sizes.items():
        if size and start < at:
            arm = x - Quantity("a", start, "length") if start else x
            parts.append(signed(_term(abs(size), arm, power), size * sagging))
    # Under a couple the moment has two values, and the peak may be the one after it.
    couple = sizes.get((at, 0), 0.0)
    if abs(total(parts).value - sagging * peak) > abs(couple) / 2 > 0:
        parts.append(signed(_term(abs(couple), x, 0), couple * sagging))
    side = "sagging" if sagging * peak > 0 else "hogging"
    return Equation(Symbol("M", "x"), total(parts), "moment", digits.moment, f"{skeleton.members[m]}, {side}")


def _term(size: float, arm: Expression, power: int) -> Expression:
    if power == 3:
        # A triangle of load, which has grown to w at x.
        return Quantity("w", 6 * size * arm.value, "line_load") * arm**2 / 6
    letter, kind, factorial = _TERMS[power]
    load = Quantity(letter, size * factorial, kind)
    return load if power == 0 else load * arm if power == 1 else load * arm**2 / 2
