"""A table laid out for the sheet: in parts if it is wide, in runs side by side if it is long and narrow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import ClassVar

from markupsafe import Markup

from calcreport.figures.typefaces import BOLD, REGULAR
from calcreport.report.document import TEXT_WIDTH
from calcreport.report.typeset.cells import face_of, is_summed, set_columns
from calcreport.report.typeset.lettering import Lettering, Run
from calcreport.report.typeset.rows import SetRow, Slot, merged, packed
from calcreport.report.typeset.widths import EM, PADDING, Sized, fitted, groups_of, size_columns, split, width_of
from calcreport.working.table import Row, Table

# Between things that stand side by side, in mm, as blocks.css sets it.
GAP = 6.0

# A table of no more rows than this stays on one sheet; of a longer one, this many rows stay together at each end.
_SHORT = 14
_WIDOWS = 3
# Columns that are added up are worth a larger gap at the foot of a sheet. Two such tables still share a Letter sheet.
_SHORT_SUM = 23
# Runs side by side cannot break, so they are kept low enough to leave no great hole at the foot of a sheet.
_RUN = 24


@dataclass(frozen=True)
class Grid:
    """One HTML table. Lengths are in mm. `rules` places the upright rules, where packed rows have no cells to do so."""

    widths: tuple[float, ...]
    head: Sequence[SetRow]
    body: Sequence[SetRow]
    rules: tuple[float, ...]
    short: bool

    @property
    def width(self) -> float:
        return sum(self.widths)

    @property
    def columns(self) -> tuple[float, ...]:
        """The widths that the renderer must be told: none when every row is packed."""
        return () if all(row.lines for row in (*self.head, *self.body)) else self.widths


@dataclass(frozen=True)
class SetTable:
    """The grids of each band stand side by side. In a table that is `parted`, each band holds some of the columns."""

    macro: ClassVar[str] = "table"
    caption: Markup
    bands: tuple[tuple[Grid, ...], ...]
    note: Markup
    parted: bool


class TableSetter:
    """Lays out one table. `pack` trades real cells for speed."""

    def __init__(self, table: Table, lettering: Lettering, pack: bool) -> None:
        self.table = table
        self.lettering = lettering
        self.pack = pack
        self.columns = size_columns(set_columns(table, lettering))

    @property
    def width(self) -> float:
        """In mm, with nothing wrapped and a little air."""
        return (width_of(self.columns) + 0.6 * len(self.columns)) * EM

    def set(self, room: float = TEXT_WIDTH) -> SetTable:
        rows = range(len(self.table.rows))
        if (runs := self._runs(room)) > 1:
            columns = fitted(self.columns, (room - GAP * (runs - 1)) / runs / EM)
            grids = [replace(self._grid(columns, run), short=True) for run in self._cut(runs)]
            bands = [tuple(grids[n : n + runs]) for n in range(0, len(grids), runs)]
        else:
            parts = split(self.columns, self.table.stub, room / EM)
            bands = [(self._grid(fitted(part, _spread(part, room / EM)), rows),) for part in parts]
        caption, note = self.lettering.markup(self.table.caption), self.lettering.markup(self.table.note)
        return SetTable(caption, tuple(bands), note, parted=runs <= 1 < len(bands))

    def _runs(self, room: float) -> int:
        """A column that is added up stays in one piece."""
        if is_summed(self.table):
            return 1
        return min(3, len(self.table.rows) // 8, int((room + GAP) / (width_of(self.columns) * EM + GAP)))

    def _cut(self, runs: int) -> list[range]:
        """The rows of each run. A row with no label of its own stays under the one above, if that is near."""
        total, labels = len(self.table.rows), self.columns[0].column.cells
        count = runs * math.ceil(total / (runs * _RUN))
        even = [math.ceil(total * n / count) for n in range(count)]
        starts = [next((n for n in range(start, start + 4) if labels[n].html), start) for start in even[1:]]
        return [range(start, stop) for start, stop in pairwise([0, *starts, total])]

    def _grid(self, columns: Sequence[Sized], rows: range) -> Grid:
        groups = groups_of(columns)
        openers = {id(b[0]) for a, b in pairwise(groups) if a[0].column.key or b[0].column.key}
        places = [_place(sized, id(sized) in openers) for sized in columns]
        wraps = any(s.column.cells[n].width > s.width - 2 * PADDING for s in columns for n in rows)
        body = []
        for count, n in enumerate(rows, 1):
            row = self.table.rows[n]
            slots = [Slot(s.column.cells[n], *place[1:]) for s, place in zip(columns, places, strict=True)]
            before_total = n + 1 < rows.stop and self.table.rows[n + 1].style == "total"
            kept = count < len(rows) and (count < _WIDOWS or count > len(rows) - _WIDOWS or before_total)
            set_row = SetRow(_style(row, ruled=wraps and count > 1 and bool(slots[0].run.html)), slots, kept=kept)
            body.append(packed(set_row, face_of(row)) if self.pack else set_row)
        widths = tuple(sized.width * EM for sized in columns)
        edges = accumulate(widths, initial=0.0)
        rules = tuple(edge for edge, place in zip(edges, places, strict=False) if place.opens and self.pack)
        short = len(rows) <= (_SHORT_SUM if is_summed(self.table) else _SHORT)
        return Grid(widths, self._head(columns, places), merged(body), rules, short)

    def _head(self, columns: Sequence[Sized], places: list[Slot]) -> list[SetRow]:
        headings, first = [], 0
        for group in groups_of(columns):
            heading = Slot(group[0].column.group, width_of(group), "group", places[first].opens, len(group))
            headings.append(heading._replace(align="text") if first == 0 and len(group) == 1 else heading)
            first += len(group)
        titles = [place._replace(run=s.column.title) for s, place in zip(columns, places, strict=True)]
        units = [place._replace(run=s.column.unit) for s, place in zip(columns, places, strict=True)]
        rows = ((SetRow("groups", headings), BOLD), (SetRow("titles", titles), BOLD), (SetRow("units", units), REGULAR))
        return [packed(row, face) if self.pack else row for row, face in rows if any(s.run.html for s in row.slots)]


def _place(sized: Sized, opens: bool) -> Slot:
    if not sized.column.numeric:
        return Slot(Run(), sized.width, "text", opens)
    spare = sized.width - sized.column.width - 2 * PADDING
    return Slot(Run(), sized.width, "number", opens, inset=round(max(0.0, spare / 2), 2))


def _spread(columns: Sequence[Sized], room: float) -> float:
    """A table that comes near the full width takes it. A narrower one is given air, but not pulled apart."""
    width = width_of(columns) + 2.0 * len(columns)
    return room if width > 0.78 * room else width


def _style(row: Row, ruled: bool) -> str:
    """A row with decimals of its own holds factors, which are no part of the column's sum.

    Where text wraps, plain rows are `ruled`, to show where each begins.
    """
    style = row.style or ("ruled" if ruled else "")
    return style if row.decimals is None else f"{style} factors".strip()
