"""Combinations as tables of factored sums, and the parts of patterned cases from which any pattern can be added up."""

from collections.abc import Iterator, Sequence

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.diagrams import HALF_WIDTH, force_diagram, room_for
from calcreport.report.document import Beside, Block, Figure, Paragraph, Section
from calcreport.report.results.tables import REACTIONS
from calcreport.report.style import Style, digits_of
from calcreport.report.words import anchor, end_stubs, method_title, recipe, rows_of, see
from calcreport.stages.arrays import Floats
from calcreport.units import Kind
from calcreport.working.table import Column, Row, Table
from calcreport.working.text import Text

_MOST_DIAGRAMS = 8


def combinations_section(results: FrameResults, style: Style) -> Section:
    frame = results.frame
    rows = tuple(Row((c.name, c.kind, recipe(frame, c.name))) for c in frame.combinations.values())
    left_out = ", ".join(
        name for name in frame.cases if not any(name in c.factors for c in frame.combinations.values())
    )
    note = f"In no combination: {left_out}." * bool(left_out)
    blocks: list[Block] = [Table((Column("Combination"), Column("Kind"), Column("Factored sum")), rows, note=note)]
    if style.full:
        patterned = ", with patterned cases fully loaded" * bool(results.sets.parts)
        blocks.append(Paragraph(f"Each combination is the factored sum of the cases to its left{patterned}:"))
        blocks += _sums(results, style)
        blocks += _diagrams(results, style)
        blocks += _parts(results, style)
    else:
        blocks.append(Paragraph("The factored sums are in the CSV files, beside the cases."))
    return Section("Combinations", tuple(blocks), anchor(frame, "combinations"))


def _sums(results: FrameResults, style: Style) -> Iterator[Table]:
    skeleton, forces, cases = results.skeleton, results.reported.forces, len(results.frame.cases)
    digits = [digits_of(results, n if n < cases else None, style) for n in range(len(results.names))]

    def table(caption: str, stubs: dict[str, Sequence[Text]], values: Floats, kind: Kind) -> Table:
        columns = [
            style.column(name, kind, getattr(digits[n], kind), "Case" if n < cases else "Sum")
            for n, name in enumerate(results.names)
        ]
        cells = rows_of(*stubs.values(), *(style.shown(column, kind) for column in values.T))
        return Table((*map(Column, stubs), *columns), cells, caption, stub=len(stubs))

    ends: dict[str, Sequence[Text]] = dict(zip(("Member", "At"), end_stubs(skeleton), strict=True))
    yield table(f"End moments, {style.positive}", ends, style.sign * forces.moments, "moment")
    yield table("End shears", ends, forces.shears, "force")
    resists = skeleton.held | (skeleton.springs > 0)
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
    moments = results.governing.response.forces.moments
    for case in dict.fromkeys(part.case for part in sets.parts):
        n = sets.cases.index(case)
        places = digits_of(results, n, style).moment
        parts = [(k, part) for k, part in enumerate(sets.parts, len(sets.cases)) if part.case == case]
        columns = [style.column(p.name, "moment", places, f"Loaded {p.on}") for _, p in parts]
        cells = [style.turning(moments[:, k]) for k in (*(k for k, _ in parts), n)]
        table = Table(
            (Column("Member"), Column("At"), *columns, style.column("All", "moment", places)),
            rows_of(*end_stubs(results.skeleton), *cells),
            f"End moments, {style.positive}, unfactored",
            stub=2,
        )
        text = (
            f"The loads of case {case} on each member or joint are solved alone, by {method_title(results)}, and "
            "verified like a case. Any pattern is a sum of these columns, and all of them add up to the case as "
            "worked in ",
            see(frame, "case", case),
            ".",
        )
        yield Section(f"Case {case}, part by part", (Paragraph(text), table), anchor(frame, "parts", case))
