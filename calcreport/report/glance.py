"""Results at a glance, without their working: for the terminal, the preview and a notebook."""

from collections.abc import Iterator
from dataclasses import replace

from calcreport import figures
from calcreport.analysis import FrameResults, ProjectResults
from calcreport.figures import DiagramKind
from calcreport.report.diagrams import deflected_shape, force_diagram, room_for
from calcreport.report.document import Beside, Block, Figure, Notice, Paragraph
from calcreport.report.results import tables
from calcreport.report.results.envelope_tables import member_table, reaction_table
from calcreport.report.results.governing import governing_table
from calcreport.report.results.limits import limits_table
from calcreport.report.style import Style, style_for
from calcreport.report.summary import failures
from calcreport.report.words import frame_title, method_title, recipe, set_title, share_words
from calcreport.wording import abridged
from calcreport.working.numbers import NEGLIGIBLE
from calcreport.working.table import Table

_DIAGRAMS: dict[DiagramKind, str] = {"moment": "Bending moment", "shear": "Shear force", "axial": "Axial force"}
# A notebook keeps its pictures in its own file, and stalls under hundreds of them.
_MOST_IN_NOTEBOOK = 12


def frame_heading(results: FrameResults) -> str:
    return f"{frame_title(results.frame)}, by {method_title(results)}"


def set_heading(results: FrameResults, load_set: int) -> str:
    frame, name = results.frame, results.names[load_set]
    if name in frame.cases:
        return set_title(frame, name)
    patterned = [case for case in frame.combinations[name].factors if frame.cases[case].pattern]
    loaded = f", with {abridged(patterned)} on everywhere" if patterned else ""
    return f"{set_title(frame, name)}: {recipe(frame, name)}{loaded}"


def verdicts(results: FrameResults) -> Iterator[Notice]:
    """The verification, any limits exceeded, and the warnings."""
    if results.verified:
        difference = share_words(float(results.verification.difference.max()))
        yield Notice("passed", "Verified", f"Every case passes the independent check (difference {difference}).")
    yield from (notice for notice, _ in failures(results))
    yield from (Notice("warning", "Warning", warning) for warning in results.warnings)


def governing_tables(results: FrameResults, style: Style) -> list[Table]:
    governing = governing_table(results, style)
    return [governing, limits_table(results, style)] if results.utilisations else [governing]


def envelope_tables(results: FrameResults, style: Style) -> Iterator[Table]:
    if envelope := results.envelope:
        over = " over the strength combinations" + (" and all patterns" if results.sets.parts else "")
        yield replace(member_table(results, envelope, ("moment",), style), caption=f"Moments{over}")
        yield replace(reaction_table(results, envelope, style), caption=f"Reactions{over}")


def set_tables(results: FrameResults, load_set: int, style: Style) -> list[Table]:
    found = [tables.end_forces(results, load_set, style), tables.span_peaks(results, load_set, style)]
    found.append(tables.reactions(results, load_set, style))
    return found if results.frame.relative else [*found, tables.displacements(results, load_set, style)]


def frame_figure(results: FrameResults, style: Style) -> Figure:
    return Figure(figures.geometry(results.frame, style.units, **room_for(results.skeleton)), "The frame")


def set_figures(results: FrameResults, load_set: int, style: Style) -> Iterator[Figure]:
    """A case's loads, then its diagrams. That of axial force is left out where there is none."""
    frame, units, room = results.frame, style.units, room_for(results.skeleton)
    if case := frame.cases.get(results.names[load_set]):
        yield Figure(figures.loading(frame, case.loads, units, **room), "Loads")
    axial = abs(results.reported.forces.axials[:, load_set]).max() > NEGLIGIBLE
    for kind, caption in _DIAGRAMS.items():
        if kind != "axial" or axial:
            drawing = force_diagram(results, load_set, kind, units, width=room["width"], height=room["height"])
            yield Figure(drawing, caption)
    yield Figure(deflected_shape(results, load_set, units, **room), "Deflected shape")


def set_blocks(results: FrameResults, load_set: int, style: Style, *before: Figure) -> Iterator[Block]:
    """A frame that is reported in summary has diagrams only."""
    yield Paragraph(set_heading(results, load_set), "lead")
    yield Beside((*before, *set_figures(results, load_set, style)))
    if style.full:
        yield Beside(tuple(set_tables(results, load_set, style)))


def notebook(results: ProjectResults) -> Iterator[Block]:
    room = _MOST_IN_NOTEBOOK
    for frame in results.frames.values():
        style, shown = style_for(results.project, frame.frame), min(room, len(frame.names))
        yield Paragraph(frame_heading(frame), "lead")
        yield from verdicts(frame)
        if shown:
            yield frame_figure(frame, style)
        yield from governing_tables(frame, style)
        for load_set in range(shown):
            yield from set_blocks(frame, load_set, style)
        if left := frame.names[shown:]:
            yield Paragraph(
                f"Not shown: {abridged(left)}. All the results are in to_dict() and in the package.", "note"
            )
        room -= shown
