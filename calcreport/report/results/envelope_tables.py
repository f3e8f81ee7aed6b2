"""The tables of an envelope: each extreme with its combination, its pattern, and the forces that go with it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Bound, Extreme
from calcreport.report.digits import digits_of
from calcreport.report.results.tables import REACTIONS, M, N, V, X, reaction_columns
from calcreport.report.style import Style
from calcreport.report.words import pattern
from calcreport.stages.skeleton import Skeleton
from calcreport.wording import listed
from calcreport.working.table import Cell, Column, Row, Table
from calcreport.working.text import Text


class _Entry(NamedTuple):
    """One row. `forces` are the moment, shear and axial force that act together at the extreme."""

    title: Text
    extreme: Extreme
    forces: list[float]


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
    caption = f"Extremes of {listed(kinds).replace('axial', 'axial force')}"
    return _with_origins(results, columns, rows, caption, "", export)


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
    return _with_origins(results, columns, rows, "Extremes of the reactions", note, export)


def bounds_of(envelope: Envelope, kind: str, flip: float) -> tuple[Bound, Bound]:
    """The greatest, then the least, with moments as sagging."""
    found = getattr(envelope, kind)
    return (found.low, found.high) if kind == "moment" and flip < 0 else (found.high, found.low)


def _extremes(envelope: Envelope, kind: str, m: int, sagging: float) -> Iterator[_Entry]:
    spans, letter = envelope.response.spans, {"moment": M, "shear": V, "axial": N}[kind]
    for bound, word in zip(bounds_of(envelope, kind, sagging), ("max ", "min "), strict=True):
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


def _origin(extreme: Extreme, export: bool) -> tuple[str, str]:
    return extreme.combination, pattern(extreme, None) if export else pattern(extreme)


def _with_origins(
    results: FrameResults,
    columns: tuple[Column, ...],
    rows: list[tuple[Cell, ...]],
    caption: str,
    note: str,
    export: bool,
) -> Table:
    width = len(columns) + (2 if export or results.sets.parts else 1)
    every = (*columns, Column("Combination"), Column("Loaded"))
    firsts = [n > 0 and cells[0] != rows[n - 1][0] for n, cells in enumerate(rows)]
    ruled = (Row(cells[:width], "ruled" if first else "") for cells, first in zip(rows, firsts, strict=True))
    note = f"The other forces in a row are those that act with its extreme. {note}".strip()
    return Table(every[:width], tuple(ruled), caption, note, stub=2)
