"""How wide a table's columns are, and where a table that is too wide breaks. Widths are in ems."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from calcreport.report.typeset.cells import SetColumn

# The em of a table in mm, and the padding on each side of a cell, as blocks.css sets them.
EM = 10.7421875 * 25.4 / 96
PADDING = 0.5
# So that text which just fits is not wrapped by a rounding error.
_SIDES = 2 * PADDING + 0.1

# A title wraps rather than widen its column beyond the first. Text is never wrapped to less than the second.
_TITLE = 6.5
_TEXT = 10.0


@dataclass(frozen=True)
class Sized:
    """A column is `width` wide when nothing in it wraps, and no less than `least` when all does that can."""

    column: SetColumn
    least: float
    width: float


def groups_of(columns: Sequence[Sized]) -> list[list[Sized]]:
    """Neighbours under one heading. A column without a heading is a group of its own."""
    groups: list[list[Sized]] = []
    for key, members in groupby(columns, lambda sized: sized.column.key):
        neighbours = list(members)
        groups += [neighbours] if key else [[sized] for sized in neighbours]
    return groups


def width_of(columns: Sequence[Sized]) -> float:
    return sum(sized.width for sized in columns)


def size_columns(columns: Sequence[SetColumn]) -> list[Sized]:
    sized = []
    for group in groups_of([_size(column) for column in columns]):
        heading = group[0].column.group.width + _SIDES
        share, least_share = heading / len(group), min(heading, _TEXT) / len(group)
        sized += [Sized(s.column, max(s.least, least_share), max(s.width, share)) for s in group]
    return sized


def _size(column: SetColumn) -> Sized:
    cells = max((cell.width for cell in column.cells), default=0.0)
    least = max(min(cells, 2 * _TEXT if column.numeric else _TEXT), min(column.title.width, _TITLE), column.unit.width)
    return Sized(column, least + _SIDES, max(column.width, 2.0) + _SIDES)


def split(columns: Sequence[Sized], stub: int, room: float) -> list[list[Sized]]:
    """The fewest parts that fit, as even as they can be. Each starts with the stub."""
    if _least(columns) <= room or len(columns) <= stub:
        return [list(columns)]
    labels, room = list(columns[:stub]), room - _least(columns[:stub])
    groups: list[list[Sized]] = []
    for group in groups_of(columns[stub:]):
        groups += [group] if _least(group) <= room else [[member] for member in group]
    count = len(_filled(groups, room))
    limit = _least(columns[stub:]) / count
    while len(parts := _filled(groups, min(limit, room))) > count:
        limit += 1
    return [labels + part for part in parts]


def _least(columns: Sequence[Sized]) -> float:
    return sum(sized.least for sized in columns)


def _filled(groups: list[list[Sized]], room: float) -> list[list[Sized]]:
    parts: list[list[Sized]] = [[]]
    for group in groups:
        if parts[-1] and _least(parts[-1] + group) > room:
            parts.append([])
        parts[-1] += group
    return parts


def fitted(columns: Sequence[Sized], width: float) -> list[Sized]:
    """The columns, `width` wide in all. Spare room is shared evenly; a shortfall is taken from the widest."""
    spare = width - width_of(columns)
    if spare >= 0:
        return [replace(sized, width=sized.width + spare / len(columns)) for sized in columns]
    left = width - _least(columns)
    if left <= 0:
        return [replace(sized, width=sized.least * width / _least(columns)) for sized in columns]
    given = {}
    wanting = sorted(range(len(columns)), key=lambda n: columns[n].width - columns[n].least)
    for served, n in enumerate(wanting):
        given[n] = min(columns[n].width - columns[n].least, left / (len(columns) - served))
        left -= given[n]
    return [replace(sized, width=sized.least + given[n]) for n, sized in enumerate(columns)]
