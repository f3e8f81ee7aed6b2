"""A table as lines of fixed-width text. No cell is ever cut short or wrapped."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Literal

from calcreport.working.numbers import MINUS, fixed
from calcreport.working.table import Cell, Column, Number, Row, Table
from calcreport.working.text import Text, plain

_Tone = Literal["", "heading", "faint", "failed"]
Line = tuple[str, _Tone]
_GAP = "   "
_TONES: dict[str, _Tone] = {"": "", "ruled": "", "total": "heading", "faint": "faint", "failed": "failed"}


def lines_of(table: Table, safe: Callable[[str], str], room: int) -> Iterator[Line]:
    """A table wider than `room` breaks between groups, and repeats its stub."""
    columns = table.columns
    heads = [[safe(plain(c.title)) for c in columns], [safe(c.unit) for c in columns]]
    filled = [_column(table, n, safe) for n in range(len(columns))]
    numeric, body = [right for right, _ in filled], list(zip(*(cells for _, cells in filled), strict=True))
    widths = [max(map(_width, cells)) for cells in zip(*heads, *body, strict=True)]
    titles = [safe(plain(c.group)) for c in columns]
    groups = [list(run) for _, run in groupby(range(len(columns)), lambda n: titles[n] or n)]
    for group in groups:
        widths[group[0]] += max(0, _width(titles[group[0]]) - _span(group, widths))

    for count, part in enumerate(_parts(groups, table.stub, widths, room)):
        shown = [n for group in part for n in group]

        def line(cells: Sequence[str], shown: Sequence[int] = shown) -> str:
            return _GAP.join(_padded(cells[n], widths[n], numeric[n]) for n in shown).rstrip()

        if count:
            yield "", ""
        over = _GAP.join(_padded(titles[group[0]], _span(group, widths), True) for group in part).rstrip()
        yield from ((text, "") for text in (over, *map(line, heads)) if text)
        yield safe("─") * _span(shown, widths), "faint"
        for row, cells in zip(table.rows, body, strict=True):
            yield line(cells), _TONES[row.style]


def _column(table: Table, n: int, safe: Callable[[str], str]) -> tuple[bool, list[str]]:
    """Whether the column holds numbers, and its cells. Numbers line up on the point."""
    column = table.columns[n]
    cells = [_with_decimals(row.cells[n] if n < len(row.cells) else None, column, row) for row in table.rows]
    tail = max((_tail(cell) for cell in cells if isinstance(cell, Number)), default=None)
    texts = [
        # With a plain hyphen, a number can be pasted into a spreadsheet.
        fixed(cell.value, cell.decimals).replace(MINUS, "-") + " " * ((tail or 0) - _tail(cell))
        if isinstance(cell, Number)
        else safe(plain(cell))
        for cell in cells
    ]
    return column.decimals is not None or tail is not None, texts


def _parts(groups: list[list[int]], stub: int, widths: list[int], room: int) -> Iterator[list[list[int]]]:
    repeated = [group for group in groups if group[0] < stub]
    part = repeated
    for group in groups[len(repeated) :]:
        if part != repeated and _span([n for each in (*part, group) for n in each], widths) > room:
            yield part
            part = repeated
        part = [*part, group]
    yield part


def _with_decimals(cell: Cell, column: Column, row: Row) -> Number | Text:
    if isinstance(cell, float | int):
        return Number(cell, (column.decimals or 0) if row.decimals is None else row.decimals)
    return "" if cell is None else cell


def _tail(number: Number) -> int:
    return number.decimals + bool(number.decimals)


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
