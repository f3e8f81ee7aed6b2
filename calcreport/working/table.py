"""Tables as data. Their numbers are already in the units that the headings state."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from calcreport.working.text import Text


@dataclass(frozen=True)
class Number:
    """A number with decimal places of its own, whatever its row and column say."""

    value: float
    decimals: int


# None is an empty cell.
Cell = float | Number | Text | None


@dataclass(frozen=True)
class Column:
    """A column holds numbers when it has `decimals`. Neighbours with one `group` stand under one heading."""

    title: Text
    unit: str = ""
    decimals: int | None = None
    group: Text = ""


@dataclass(frozen=True)
class Row:
    """`decimals` overrides the columns'. "ruled" has a light rule above; "total" is bold under a rule."""

    cells: tuple[Cell, ...]
    style: Literal["", "ruled", "total", "faint", "failed"] = ""
    decimals: int | None = None


@dataclass(frozen=True)
class Table:
    """A table too wide for the sheet breaks between groups, and repeats its first `stub` columns."""

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    caption: Text = ""
    note: Text = ""
    stub: int = 1


def without_blanks(table: Table) -> Table:
    """The same table, less its empty columns."""
    kept = [n for n in range(len(table.columns)) if any(row.cells[n] is not None for row in table.rows)]
    rows = tuple(replace(row, cells=tuple(row.cells[n] for n in kept)) for row in table.rows)
    return replace(table, columns=tuple(table.columns[n] for n in kept), rows=rows)


def rows_of(*columns: Sequence[Cell]) -> tuple[Row, ...]:
    return tuple(Row(cells) for cells in zip(*columns, strict=True))
