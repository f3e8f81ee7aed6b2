"""A table's rows: as cells, or packed into lines of text.

WeasyPrint's time and memory go by the box. A row whose widths are all known exactly can be one line of text, each
value put in its place with spaces, and several such lines can share one cell. It looks the same and is many times
quicker.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from markupsafe import Markup

from calcreport.figures.typefaces import Typeface
from calcreport.report.typeset.fonts import spaces_for
from calcreport.report.typeset.lettering import Run
from calcreport.report.typeset.widths import PADDING

# A sheet cannot break inside a cell, so a cell holds no more lines than this.
_LINES = 4


class Slot(NamedTuple):
    """A cell's content and its place: `width` in ems, over `span` columns. One that `opens` a group is ruled off.

    `inset` draws numbers in from the right, towards the middle of a column that has room to spare.
    """

    run: Run
    width: float
    align: Literal["text", "number", "group"]
    opens: bool = False
    span: int = 1
    inset: float = 0.0

    @property
    def padding(self) -> float:
        return round(PADDING + self.inset, 2)


@dataclass(frozen=True)
class SetRow:
    """`lines` stands in for the cells when the row is packed. A sheet does not end with a row that is `kept`."""

    style: str
    slots: Sequence[Slot]
    lines: Markup | None = None
    kept: bool = False

    @property
    def count(self) -> int:
        """How many of the table's rows it holds."""
        return self.lines.count("\n") + 1 if self.lines else 1


def packed(row: SetRow, face: Typeface) -> SetRow:
    """The row as one line in that face, if every value is known to fit its place."""
    line, edge, pen = [], 0.0, 0.0
    for run, width, align, _, _, inset in row.slots:
        if run.html:
            slack = width - 2 * PADDING - inset - run.width
            if not run.exact or slack < 0:
                return row
            start = edge + PADDING + (slack if align == "number" else slack / 2 if align == "group" else 0)
            spaces, taken = spaces_for(round(start - pen, 2), face)
            line += [spaces, run.html]
            pen += taken + run.width
        edge += width
    return replace(row, lines=Markup("".join(line) or " "))


def merged(rows: Iterable[SetRow]) -> list[SetRow]:
    """Packed rows joined into one cell, where no rule or change of style comes between them."""
    result: list[SetRow] = []
    for row in rows:
        last = result[-1] if result else None
        if last and last.lines and row.lines and _continues(last.style, row.style) and last.count < _LINES:
            result[-1] = replace(last, lines=last.lines + "\n" + row.lines, kept=row.kept)
        else:
            result.append(row)
    return result


def _continues(above: str, below: str) -> bool:
    return (above in ("", "ruled") and below == "") or (above == below and above in ("faint", "factors"))
