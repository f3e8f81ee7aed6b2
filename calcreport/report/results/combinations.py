"""Combinations as tables of factored sums, and the parts of patterned cases from which any pattern can be added up."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.diagrams import HALF_WIDTH, force_diagram, room_for
from calcreport.report.digits import Digits, digits_of
from calcreport.report.document import Beside, Block, Figure, Paragraph, Section
from calcreport.report.results.tables import REACTIONS
from calcreport.report.style import Style
from calcreport.report.words import anchor, end_stubs, method_title, recipe, see
from calcreport.stages.arrays import Floats
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.statics import Forces
from calcreport.units import Kind
from calcreport.working.table import Column, Row, Table, rows_of
from calcreport.working.text import Text

_MOST_DIAGRAMS = 8


class Heading(NamedTuple):
    title: str
    group: str
    digits: Digits


def combinations_section(results: FrameResults, style: Style) -> Section:
    frame = results.frame
    rows = tuple(Row((c.name, c.kind, recipe(frame, c.name))) for c in frame.combinations.values())
    left_out = ", ".join(name for name in frame.cases if name not in frame.combined_cases)
    note = f"In no combination: {left_out}." if left_out else ""
    blocks: list[Block] = [Table((Column("Combination"), Column("Kind"), Column("Factored sum")), rows, note=note)]
    if style.full:
        patterned = ", with patterned cases fully loaded" if results.sets.parts else ""
        blocks.append(Paragraph(f"Each combination is the factored sum of the cases to its left{patterned}:"))
        blocks += _sums(results, style)
        blocks += _diagrams(results, style)
        blocks += _parts(results, style)
    else:
        blocks.append(Paragraph("The factored sums are in the CSV files, beside the cases."))
    return Section("Combinations", tuple(blocks), anchor(frame, "combinations"))


def _sums(results: FrameResults, style: Style) -> Iterator[Table]:
    cases = len(results.frame.cases)
    headings = [
        Heading(name, "Case" if n < cases else "Sum", digits_of(results, n if n < cases else None, style))
        for n, name in enumerate(results.names)
    ]
    return _side_by_side(results.skeleton, results.reported.forces, headings, style, in_members=True)


def _side_by_side(
    skeleton: Skeleton, forces: Forces, headings: Sequence[Heading], style: Style, *, in_members: bool
) -> Iterator[Table]:
    """A table for each kind of force, with a column to each load set. Shears and axial forces only `in_members`."""

    def table(caption: str, stubs: dict[str, Sequence[Text]], values: Floats, kind: Kind) -> Table:
        columns = (style.column(title, kind, getattr(digits, kind), group) for title, group, digits in headings)
        cells = rows_of(*stubs.values(), *(style.shown(column, kind) for column in values.T))
        return Table((*map(Column, stubs), *columns), cells, caption, stub=len(stubs))

    ends: dict[str, Sequence[Text]] = dict(zip(("Member", "At"), end_stubs(skeleton), strict=True))
    yield table(f"End moments, {style.positive}", ends, style.sign * forces.moments, "moment")
    if in_members:
        yield table("End shears", ends, forces.shears, "force")
        if np.abs(forces.axials).max() > 1e-9 * np.abs(forces.shears).max():
            yield table("Axial forces", ends, forces.axials, "force")
    resists = skeleton.resists
    for caption, axes in (("Reaction forces", [True, True, False]), ("Support moments", [False, False, True])):
        joint, axis = np.nonzero(resists & axes)
        if len(joint):
            stubs: dict[str, Sequence[Text]] = {
                "Joint": [skeleton.joints[j] for j in joint],
                "": [REACTIONS[a] for a in axis],
            }
            values = forces.reactions[joint, axis] * (style.sign if axes[2] else 1)
            yield table(caption, stubs, values, "moment" if axes[2] else "force")


def _diagrams(results: FrameResults, style: Style) -> Iterator[Beside]:
    """For a small frame. A larger one is better read from its envelope."""
    frame, room = results.frame, room_for(results.skeleton)
    if room["width"] == HALF_WIDTH and len(frame.combinations) <= _MOST_DIAGRAMS:
        sets = enumerate(frame.combinations, len(frame.cases))
        drawn = ((name, force_diagram(results, n, "moment", style.units, **room)) for n, name in sets)
        yield Beside(tuple(Figure(drawing, f"Bending moment, {name}") for name, drawing in drawn))


def _parts(results: FrameResults, style: Style) -> Iterator[Section]:
    sets, frame = results.sets, results.frame
    for case in dict.fromkeys(part.case for part in sets.parts):
        n = sets.cases.index(case)
        parts = {k: p for k, p in enumerate(sets.parts, len(sets.cases)) if p.case == case}
        digits = digits_of(results, n, style)
        headings = [*(Heading(p.name, f"Loaded {p.on}", digits) for p in parts.values()), Heading("All", "", digits)]
        forces = results.governing.response.forces.mixed(np.eye(len(sets.loads))[:, [*parts, n]])
        text = (
            f"The loads of case {case} on each member or joint are solved alone, by {method_title(results)}, and "
            "verified like a case. Any pattern is a sum of these unfactored columns, and its shears follow from its "
            "end moments. All of the columns add up to the case as worked in ",
            see(frame, "case", case),
            ":",
        )
        blocks: tuple[Block, ...] = (
            Paragraph(text),
            *_side_by_side(results.skeleton, forces, headings, style, in_members=False),
        )
        yield Section(f"Case {case}, part by part", blocks, anchor(frame, "parts", case))
