"""A table as lines of fixed-width text. No cell is ever cut short or wrapped."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Literal

from calcreport.working.numbers import MINUS, fixed
from calcreport.working.table import Cell, Column, Number, Row, Table
from calcreport.working.text import plain

Line = tuple[str, Literal["", "heading", "faint", "failed"]]
_GAP = "   "


def lines_of(table: Table, safe: Callable[[str], str], room: int) -> Iterator[Line]:
    """A table wider than `room` breaks between groups, and repeats its stub."""
    columns = table.columns
    heads = [[safe(plain(c.title)) for c in columns], [safe(c.unit) for c in columns]]
    body = [[safe(_text(*pair, row)) for pair in zip(row.cells, columns, strict=True)] for row in table.rows]
    widths = [max(map(_width, cells)) for cells in zip(*heads, *body, strict=True)]
    titles = [safe(plain(c.group)) for c in columns]
    groups = [list(run) for _, run in groupby(range(len(columns)), lambda n: titles[n] or n)]
    for group in groups:
        widths[group[0]] += max(0, _width(titles[group[0]]) - _span(group, widths))

    for count, part in enumerate(_parts(groups, table.stub, widths, room)):
        shown = [n for group in part for n in group]

        def line(cells: Sequence[str], shown: Sequence[int] = shown) -> str:
            return _GAP.join(_padded(cells[n], widths[n], columns[n].decimals is not None) for n in shown).rstrip()

        if count:
            yield "", ""
        over = _GAP.join(_padded(titles[group[0]], _span(group, widths), True) for group in part).rstrip()
        yield from ((text, "") for text in (over, *map(line, heads)) if text)
        yield safe("─") * _span(shown, widths), "faint"
        for row, cells in zip(table.rows, body, strict=True):
            yield line(cells), "heading" if row.style == "total" else "" if row.style == "ruled" else row.style


def _parts(groups: list[list[int]], stub: int, widths: list[int], room: int) -> Iterator[list[list[int]]]:
    repeated = [group for group in groups if group[0] < stub]
    part = repeated
    for group in groups[len(repeated) :]:
        if part != repeated and _span([n for each in (*part, group) for n in each], widths) > room:
            yield part
            part = repeated
        part = [*part, group]
    yield part


def _text(cell: Cell, column: Column, row: Row) -> str:
    """Numbers have a plain hyphen, so that they can be pasted into a spreadsheet."""
    if isinstance(cell, float | int):
        cell = Number(cell, (column.decimals or 0) if row.decimals is None else row.decimals)
    if isinstance(cell, Number):
        return fixed(cell.value, cell.decimals).replace(MINUS, "-")
    return "" if cell is None else plain(cell)


def _span(group: Sequence[int], widths: Sequence[int]) -> int:
    return sum(widths[n] for n in group) + len(_GAP) * (len(group) - 1)


def _padded(text: str, width: int, right: bool) -> str:
    spaces = " " * (width - _width(text))
    return spaces + text if right else text + spaces


def _width(text: str) -> int:
    """East Asian letters take two cells of a terminal, and combining marks none."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if unicodedata.category(c) != "Mn")
