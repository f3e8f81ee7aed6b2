"""One case's results: forces, peaks, reactions, movements and diagrams."""

from collections.abc import Iterator

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.figures import DiagramKind
from calcreport.report.diagrams import deflected_shape, force_diagram, room_for
from calcreport.report.digits import digits_of
from calcreport.report.document import Beside, Block, Equations, Figure, Paragraph, Section
from calcreport.report.results import tables
from calcreport.report.results.along import Place
from calcreport.report.results.axial import axial_working, shows_force
from calcreport.report.results.free_bodies import free_body
from calcreport.report.style import Style
from calcreport.report.words import anchor
from calcreport.working.table import without_blanks
from calcreport.working.text import Text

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
            blocks += axial_working(results, case, style)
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
        if shows_force(results.reported.forces.axials[:, case], results, case, style):
            yield diagram("axial")
        yield Figure(deflected_shape(results, case, style.units, **room), "Deflected shape")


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
