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
from calcreport.report.results.along import Place
from calcreport.report.style import Style, digits_of
from calcreport.report.words import anchor, at_end, member_names
from calcreport.stages.statics import Forces
from calcreport.wording import counted
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import signed
from calcreport.working.table import without_blanks
from calcreport.working.text import Symbol, Text

DIAGRAMS: dict[DiagramKind, str] = {"moment": "Bending moment", "shear": "Shear", "axial": "Axial force"}
# Beyond this many members times cases, a summary leaves each case's tables to the CSV files.
_MOST_ROWS = 1000


def results_sections(results: FrameResults, case: int, style: Style) -> list[Section]:
    forces = _forces_section(results, case, style)
    return [forces, Section("Diagrams", (Beside(tuple(_diagrams(results, case, style))),))]


def _forces_section(results: FrameResults, case: int, style: Style) -> Section:
    frame = results.frame
    blocks: list[Block] = []
    at_joints = [without_blanks(tables.reactions(results, case, style))]
    if style.full or len(frame.members) * len(frame.cases) <= _MOST_ROWS:
        if not frame.relative:
            at_joints.append(tables.displacements(results, case, style))
        blocks.append(tables.end_forces(results, case, style, working=style.full))
        if style.full:
            loads = results.sets.loads[case]
            blocks += _axial_working(results, case, style)
            blocks += free_body(results, loads, results.reported.forces, case, style, "Free bodies")
            blocks += _peak_working(results, case, style)
        blocks.append(tables.span_peaks(results, case, style, zeros=style.full))
    else:
        blocks.append(Paragraph("The members’ forces, and any movements of the joints, are in the CSV files."))
    blocks.append(Beside(tuple(at_joints)))

    return Section("Forces and reactions", tuple(blocks), anchor(frame, "results", results.names[case]))


def _diagrams(results: FrameResults, case: int, style: Style) -> Iterator[Figure]:
    """A summary of several cases has only the bending moment of each."""
    room = room_for(results.skeleton)

    def diagram(kind: DiagramKind) -> Figure:
        return Figure(force_diagram(results, case, kind, style.units, **room), DIAGRAMS[kind])

    yield diagram("moment")
    if style.full or len(results.frame.cases) == 1:
        yield diagram("shear")
        if _prints(results.reported.forces.axials[:, case], results, case, style):
            yield diagram("axial")
        yield Figure(deflected_shape(results, case, style.units, **room), "Deflected shape")


def _prints(forces: np.ndarray, results: FrameResults, case: int, style: Style) -> bool:
    return max(map(abs, style.shown(forces, "force"))) >= 0.5 * 10.0 ** -digits_of(results, case, style).force


def _axial_working(results: FrameResults, case: int, style: Style) -> Iterator[Block]:
    frame, redundant = results.frame, results.task.structure.truss.redundant
    if frame.analysis.elastic or not _prints(results.reported.forces.axials[:, case], results, case, style):
        return
    yield from _joint_balance(results, case, style)
    if redundant:
        areas = "their real EA" if frame.has_areas else "equal EA, since not every area is given"
        yield Paragraph(
            f"Statics leaves {counted(redundant, 'axial force')} open. The members share the load so that ΣN²L/EA is "
            f"least, with {areas}."
        )
    locked_in = results.task.locked.locked_in[:, case]
    if _prints(locked_in, results, case, style):
        members = np.flatnonzero(np.abs(locked_in) > 1e-6 * np.abs(locked_in).max())
        yield Paragraph(
            f"The imposed movement cannot be followed by {member_names(results.skeleton, members)} without a change "
            "of length. EA/L times that change is locked in, and is part of N."
        )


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


def _joint_balance(results: FrameResults, case: int, style: Style) -> list[Block]:
    """The forces on one joint, as a sample of how the axial forces are found."""
    skeleton, forces, places = results.skeleton, results.reported.forces, digits_of(results, case, style).force
    outward = np.repeat(skeleton.along, 2, axis=0) * np.tile([[1.0], [-1.0]], (len(skeleton.members), 1))
    ways = {"N": (forces.axials[:, case], outward), "V": (forces.shears[:, case], outward[:, ::-1] * [1, -1])}
    applied = results.task.locked.loading.applied[:, :2, case]
    left = applied + skeleton.at_joints.sum(np.sum([size[:, None] * way for size, way in ways.values()], axis=0))
    # Not a support, nor a joint beside which a member has a point load on its very end.
    plain = np.abs(left).max(axis=1) < 1e-9 * np.abs(forces.axials[:, case]).max()
    pull = skeleton.at_joints.sum(np.abs(forces.axials[:, case])) * plain * ~skeleton.tips
    if not pull.any():
        return []
    joint, lines = int(np.argmax(pull > 0.1 * pull.max())), []
    for axis, name in enumerate("xy"):
        terms: list[Expression] = []
        if force := applied[joint, axis]:
            terms.append(Quantity(Symbol("F", name), force, "force", places))
        for end in np.flatnonzero(skeleton.joint_of == joint).tolist():
            for letter, (size, way) in ways.items():
                if abs(share := way[end, axis]) > 1e-12:
                    own = Quantity(at_end(letter, skeleton, end), size[end], "force", places)
                    slope = Quantity("cos β" if (letter == "N") == (axis == 0) else "sin β", abs(share))
                    terms.append(signed(own if abs(share) > 1 - 1e-12 else own * slope, share))
        lines.append(Equation(("Σ", Symbol("F", name)), total(terms), "force", places))
    lead = f"Axial forces and reactions follow from the balance of forces at each joint. At {skeleton.joints[joint]}:"
    return [Paragraph(lead), Equations(tuple(lines))]


def _peak_working(results: FrameResults, case: int, style: Style) -> list[Block]:
    """The moment at each peak inside a member, and the largest deflection."""
    skeleton, reported, lines = results.skeleton, results.reported, []
    weights, digits = np.eye(1, len(results.sets.loads), case)[0], digits_of(results, case, style)
    for m, length in enumerate(skeleton.length):
        for peaks in reported.moment_peaks:
            if 1e-6 * length < (x := float(peaks.at[m, case])) < (1 - 1e-6) * length:
                side = "sagging" if skeleton.sagging[m] * peaks.value[m, case] > 0 else "hogging"
                place = Place(results, weights, m, x, style, digits)
                lines.append(place.moment(peaks.value[m, case], f"{skeleton.members[m]}, {side}"))
    lead: Text = ("Peaks between the joints, at ", tables.X, " from the first joint, with sagging positive:")
    blocks: list[Block] = [Paragraph(lead), Equations(tuple(lines))] if lines else []
    bows = reported.deflections.value[:, case]
    if not results.frame.relative and bows.max() * style.units.scale("movement") > 10.0**-digits.movement:
        m = int(np.argmax(bows >= bows.max() * (1 - 1e-9)))
        place = Place(results, weights, m, reported.deflections.at[m, case], style, digits)
        lead = "The largest deflection from a member’s chord, where φ is the turn of its first end from that chord:"
        blocks += [Paragraph(lead), Equations(place.deflection(skeleton.members[m]))]
    return blocks
