"""A table's cells as they print, with the numbers of each column aligned on the point."""

import math
from dataclasses import dataclass
from functools import cached_property

from calcreport.figures.typefaces import BOLD, REGULAR, Typeface
from calcreport.report.typeset.fonts import FIGURE_SPACE, NARROW_SPACE
from calcreport.report.typeset.lettering import Lettering, Run, literal
from calcreport.working.numbers import MINUS, NEGLIGIBLE, fixed, significant
from calcreport.working.table import Cell, Column, Number, Row, Table
from calcreport.working.text import Text

# Source Sans has no punctuation space, but two narrow spaces are as wide as its point.
_POINT_SPACE = 2 * NARROW_SPACE


@dataclass(frozen=True)
class SetColumn:
    """`key` is the group as it was given, and `group` as it prints."""

    key: Text
    group: Run
    title: Run
    unit: Run
    numeric: bool
    cells: tuple[Run, ...]

    @cached_property
    def width(self) -> float:
        """In ems, with nothing wrapped."""
        return max(run.width for run in (self.title, self.unit, *self.cells))


def face_of(row: Row) -> Typeface:
    return BOLD if row.style in ("total", "failed") else REGULAR


def is_summed(table: Table) -> bool:
    return any(row.style == "total" for row in table.rows)


def set_columns(table: Table, lettering: Lettering) -> list[SetColumn]:
    if any(len(row.cells) > len(table.columns) for row in table.rows):
        raise ValueError("A row has more cells than its table has columns.")
    return [_set_column(column, n, table, lettering) for n, column in enumerate(table.columns)]


def _set_column(column: Column, index: int, table: Table, lettering: Lettering) -> SetColumn:
    rows, summed = table.rows, is_summed(table)
    cells = [row.cells[index] if index < len(row.cells) else None for row in rows]
    numbers = [_number(cell, row, column) for cell, row in zip(cells, rows, strict=True)]
    numeric = column.decimals is not None or any(numbers)
    # Factors above a sum stand flush right. On the point, 15626 and 0.5462 would make every column half as wide again.
    flush = [summed and row.decimals is not None and row.style != "total" for row in rows]
    longest = max((_tail(number) for number, apart in zip(numbers, flush, strict=True) if not apart), default=0)
    runs = []
    for cell, number, row, apart in zip(cells, numbers, rows, flush, strict=True):
        if number:
            runs.append(literal(number if apart else number + _padding(_tail(number), longest), face_of(row)))
        elif cell is None or isinstance(cell, Number | float | int):
            runs.append(Run())
        else:
            runs.append(lettering.run(cell, face_of(row)))
    group, title = lettering.run(column.group, BOLD), lettering.run(column.title, BOLD)
    return SetColumn(column.group, group, title, lettering.run(column.unit), numeric, tuple(runs))


def _number(cell: Cell, row: Row, column: Column) -> str:
    """The cell's number as it prints; empty if it holds none."""
    if isinstance(cell, Number):
        return _written(cell.value, cell.decimals)
    if isinstance(cell, float | int):
        return _written(cell, column.decimals if row.decimals is None else row.decimals)
    return ""


def _written(value: float, decimals: int | None) -> str:
    if math.isinf(value):
        return "∞" if value > 0 else f"{MINUS}∞"
    if decimals is None:
        return significant(0 if abs(value) < NEGLIGIBLE else value)
    return fixed(value, decimals)


def _tail(number: str) -> int:
    """How many characters stand from the point on."""
    return len(number) - number.index(".") if "." in number and "×" not in number else 0


def _padding(tail: int, longest: int) -> str:
    if tail or not longest:
        return FIGURE_SPACE * (longest - tail)
    return _POINT_SPACE + FIGURE_SPACE * (longest - 1)
