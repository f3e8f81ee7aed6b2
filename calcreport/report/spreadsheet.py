"""Tables as CSV that Excel opens correctly, and in which no text can turn into a formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from calcreport.working.table import Cell, Column, Number, Table
from calcreport.working.text import plain

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def lines_of(table: Table) -> Iterator[Sequence[Cell]]:
    yield [heading(column) for column in table.columns]
    yield from (row.cells for row in table.rows)


def heading(column: Column) -> str:
    title = " ".join(filter(None, (plain(column.group), plain(column.title))))
    return f"{title} ({column.unit})" if column.unit else title


def rows_to_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """The byte-order mark tells Excel that this is UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _cell(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, Number | float | int):
        # Nine places: well below anything that matters in the report's units, and above the round-off.
        return f"{round(cell.value if isinstance(cell, Number) else cell, 9):z.12g}"
    text = plain(cell)
    return f"'{text}" if _FORMULA.match(text) else text
