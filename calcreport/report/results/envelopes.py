"""Envelopes: each extreme with its combination, its pattern, and the forces that go with it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Bound, Extreme
from calcreport.report.diagrams import envelope_diagram, room_for
from calcreport.report.document import Block, Equations, Figure, Paragraph, Section
from calcreport.report.results.along import Place
from calcreport.report.results.cases import DIAGRAMS
from calcreport.report.results.tables import REACTIONS, M, N, V, X, reaction_columns
from calcreport.report.style import Style, digits_of
from calcreport.report.words import anchor, pattern, see
from calcreport.stages.skeleton import Skeleton
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import factored
from calcreport.working.table import Cell, Column, Row, Table
from calcreport.working.text import Symbol, Text


class _Entry(NamedTuple):
    """One row. `forces` are the moment, shear and axial force that act together at the extreme."""

    title: Text
    extreme: Extreme
    forces: list[float]


_MOST_TERMS = 30
_MOST_MEMBERS = 400


def envelope_section(results: FrameResults, envelope: Envelope, style: Style) -> Section:
    frame, room = results.frame, room_for(results.skeleton, alone=True)
    text = f"Over the strength combinations ({', '.join(mix.name for mix in envelope.mixes)})"
    if results.sets.parts:
        text += ", and over every pattern: at each place, just those parts are on that add to the value"
    has_axial = envelope.axial.size.max() > 1e-9 * envelope.shear.size.max()
    kinds = [kind for kind in DIAGRAMS if kind != "axial" or has_axial]
    sections: list[Block] = [Paragraph(f"{text}.")]
    for kind in kinds:
        drawing = envelope_diagram(results, getattr(envelope, kind), kind, style.units, **room)
        blocks: list[Block] = [Figure(drawing, f"{DIAGRAMS[kind]} envelope")]
        if style.full or (kind == "moment" and len(frame.members) <= _MOST_MEMBERS):
            blocks.append(member_table(results, envelope, (kind,), style))
        else:
            blocks.append(Paragraph(f"Each member’s extremes are in {style.csv('envelope')}.", "note"))
        if style.full and kind == "moment":
            blocks += _traced(results, envelope, style)
        sections.append(Section(DIAGRAMS[kind], tuple(blocks)))
    sections.append(Section("Reactions", (reaction_table(results, envelope, style),)))
    return Section("Envelopes", tuple(sections), anchor(frame, "envelopes"))


def _bounds(envelope: Envelope, kind: str, flip: float) -> tuple[Bound, Bound]:
    """The greatest, then the least, with moments as sagging."""
    found = getattr(envelope, kind)
    return (found.low, found.high) if kind == "moment" and flip < 0 else (found.high, found.low)


def _extremes(envelope: Envelope, kind: str, m: int, sagging: float) -> Iterator[_Entry]:
    spans, letter = envelope.response.spans, {"moment": M, "shear": V, "axial": N}[kind]
    for bound, word in zip(_bounds(envelope, kind, sagging), ("max ", "min "), strict=True):
        extreme = bound[m]
        yield _Entry(
            (word, letter), extreme, [extreme.with_it(own) for own in (spans.moment, spans.shear, spans.axial)]
        )


def _other_ends(skeleton: Skeleton, envelope: Envelope, m: int, governing: float) -> Iterator[_Entry]:
    """A beam is designed for hogging at both of its ends, and not only at the worse."""
    forces, found, length = envelope.response.forces, envelope.end_moments, skeleton.length[m]
    for end, at, bending in ((2 * m, 0.0, -1), (2 * m + 1, length, 1)):
        bound = found.low if bending * skeleton.sagging[m] > 0 else found.high
        if abs(at - governing) > 1e-9 * length and bound.sense * bound.value[end] > 1e-6 * envelope.moment.size.max():
            extreme = replace(bound[end], at=at)
            values = np.array([bending * forces.moments[end], forces.shears[end], forces.axials[end]])
            yield _Entry(("min ", M, f" at {skeleton.end(end)[1]}"), extreme, (values @ extreme.weights).tolist())


def member_table(
    results: FrameResults, envelope: Envelope, kinds: tuple[str, ...], style: Style, *, export: bool = False
) -> Table:
    """For `export`, every list of loaded parts is whole."""
    skeleton, digits = results.skeleton, digits_of(results, None, style)
    sagging, beams = skeleton.sagging, ~skeleton.columns
    rows: list[tuple[Cell, ...]] = []
    for m, name in enumerate(skeleton.members):
        found = [entry for kind in kinds for entry in _extremes(envelope, kind, m, sagging[m])]
        if "moment" in kinds and beams[m]:
            greatest, least, *others = found
            found = [greatest, least, *_other_ends(skeleton, envelope, m, least.extreme.at), *others]
        for title, extreme, (moment, shear, axial) in found:
            values = (*style.shown(extreme.at, "length"), *style.shown(sagging[m] * moment, "moment"))
            cells: tuple[Cell, ...] = (name, title, *values)
            rows.append((*cells, *style.shown([shear, axial], "force"), *_origin(extreme, export)))
    columns = (
        Column("Member"),
        Column("Extreme"),
        style.column(X, "length", digits.position),
        style.column(("Sagging ", M), "moment", digits.moment),
        *(style.column(letter, "force", digits.force) for letter in (V, N)),
    )
    return _with_origins(results, columns, rows, "", export)


def reaction_table(results: FrameResults, envelope: Envelope, style: Style, *, export: bool = False) -> Table:
    skeleton, digits, lifting = results.skeleton, digits_of(results, None, style), envelope.uplift
    reactions, found = envelope.response.forces.reactions, envelope.reactions
    acting = skeleton.resists & (found.size >= 1e-9 * found.size.max()).reshape(-1, 3)
    rows: list[tuple[Cell, ...]] = []
    for name in results.frame.supports:
        joint = skeleton.joint_index[name]
        for axis in np.flatnonzero(acting[joint]).tolist():
            bounds = (found.low, found.high) if axis == 2 and style.sign < 0 else (found.high, found.low)
            for bound, word in zip(bounds, ("max", "min"), strict=True):
                extreme = bound[3 * joint + axis]
                values = reactions[joint] @ extreme.weights
                flag = ", UPLIFT" if axis == 1 and word == "min" and joint in lifting else ""
                cells: tuple[Cell, ...] = (
                    name,
                    (f"{word} ", REACTIONS[axis], flag),
                    *style.shown(values[:2], "force"),
                )
                rows.append((*cells, *style.turning(values[2]), *_origin(extreme, export)))
    columns = (Column("Joint"), Column("Extreme"), *reaction_columns(digits, style))
    note = "UPLIFT: the support must hold the frame down." if lifting else ""
    return _with_origins(results, columns, rows, note, export)


def _origin(extreme: Extreme, export: bool) -> tuple[str, str]:
    return extreme.combination, pattern(extreme, None) if export else pattern(extreme)


def _with_origins(
    results: FrameResults, columns: tuple[Column, ...], rows: list[tuple[Cell, ...]], note: str, export: bool
) -> Table:
    width = len(columns) + (2 if export or results.sets.parts else 1)
    every = (*columns, Column("Combination"), Column("Loaded"))
    firsts = [n > 0 and cells[0] != rows[n - 1][0] for n, cells in enumerate(rows)]
    ruled = (Row(cells[:width], "ruled" if first else "") for cells, first in zip(rows, firsts, strict=True))
    note = f"The other forces in a row are those that act with its extreme. {note}".strip()
    return Table(every[:width], tuple(ruled), note=note, stub=2)


def _traced(results: FrameResults, envelope: Envelope, style: Style) -> Iterator[Block]:
    """Each governing moment as a sum of values that the earlier tables give."""
    skeleton, frame, digits = results.skeleton, results.frame, digits_of(results, None, style)
    sagging, columns = skeleton.sagging, skeleton.columns
    alike: dict[str, Equation] = {}
    for m, name in enumerate(skeleton.members):
        bounds = _bounds(envelope, "moment", sagging[m])
        extremes = [envelope.moment.worst(m)] if columns[m] else [bound[m] for bound in bounds]
        for extreme in extremes:
            if abs(extreme.value) * style.units.scale("moment") >= 0.5 * 10.0**-digits.moment:
                terms = _terms(results, envelope, extreme, sagging[m], style)
                remark = f"{name} at {style.words(extreme.at, 'length', digits.position)}, {extreme.combination}"
                symbol = Symbol("M", "max" if sagging[m] * extreme.value > 0 else "min")
                key = f"{extreme.combination} {extreme.loaded} {[round(term.value, 8) for term in terms]}"
                if key in alike:
                    remark = f"{alike[key].remark}; {remark}"
                alike[key] = Equation(symbol, total(terms), "moment", digits.moment, remark, len(terms) < 9)
    parts: Text = tuple(
        (f", and a part of {case} from ", see(frame, "parts", case))
        for case in dict.fromkeys(part.case for part in results.sets.parts)
    )
    lead = (
        "The governing moments, sagging positive, traced back to the loads. Each term is the unfactored bending "
        "moment at that place. At a joint it is the end moment, with the sign of sagging; between joints it follows "
        "from the end moments by statics. A case’s end moments are taken from ",
        see(frame, "combinations"),
        parts,
        ":",
    )
    if alike:
        yield from (Paragraph(lead), Equations(tuple(alike.values())))
    yield from _by_statics(results, envelope, style)


def _by_statics(results: FrameResults, envelope: Envelope, style: Style) -> Iterator[Block]:
    """The largest moment between joints, as a sample."""
    skeleton = results.skeleton
    inner = [
        (m, bound)
        for bound in (envelope.moment.high, envelope.moment.low)
        for m in np.flatnonzero(np.abs(bound.at / skeleton.length - 0.5) < 0.499).tolist()
    ]
    if inner:
        m, bound = min(inner, key=_largest_first)
        extreme, name = bound[m], skeleton.members[m]
        place = Place(results, extreme.weights, m, extreme.at, style, digits_of(results, None, style))
        yield Paragraph("The largest between joints once more, by statics from its factored end forces and loads:")
        yield Equations((place.moment(extreme.value, f"{name}, {extreme.combination}"),))


def _largest_first(peak: tuple[int, Bound]) -> tuple[float, int]:
    """Of equals, that on the first member."""
    m, bound = peak
    return -round(abs(bound.value[m]), 8), m


def _terms(
    results: FrameResults, envelope: Envelope, extreme: Extreme, sagging: float, style: Style
) -> list[Expression]:
    sets = results.sets
    here = sagging * envelope.response.spans.moment.values(np.array([extreme.piece]), np.array([extreme.at]))[0]
    terms = []
    for case, (factor, value) in extreme.shares.items():
        places = digits_of(results, sets.cases.index(case), style).moment
        parts = [
            Quantity(Symbol("M", f"{case}, {part.name}"), here[n], "moment", places)
            for n, part in enumerate(sets.parts, len(sets.cases))
            if part.case == case and extreme.weights[n]
        ]
        if case not in extreme.patterned or len(parts) > _MOST_TERMS:
            parts = [Quantity(Symbol("M", case), sagging * value, "moment", places)]
        if parts:
            terms.append(factored(factor, total(parts)))
    return terms
