"""A table's rows as text, and how those of a CSV file are found."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from calcreport.checking.headings import is_header
from calcreport.errors import Fault, InputError

_SEPARATORS = ",;\t|"
HEADER_WITHIN = 500  # lines
_LONGEST_LINE = 100_000  # characters


class Line(NamedTuple):
    """`row` counts from 1, as a spreadsheet does. `numeric` lists the cells that a workbook held as numbers."""

    row: int
    cells: list[str]
    sheet: str = ""
    numeric: frozenset[int] = frozenset()


def separator_of(text: str) -> str:
    """The one that splits some line into the headings of a table of figures."""
    for line in text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN]:
        for separator in _SEPARATORS:
            if separator in line and is_header(next(_reader(line[:2000], separator), [])):
                return separator
    return max(_SEPARATORS, key=text[:2000].count)


def text_lines(text: str, separator: str, file: str) -> Iterator[Line]:
    row = 0
    if long := re.search(rf"^.{{{_LONGEST_LINE}}}", text, re.MULTILINE):
        cause = f"The line is longer than the limit of {_LONGEST_LINE:,} characters."
        raise InputError(Fault(cause, "Put one figure on each line.", file, line=text.count("\n", 0, long.start()) + 1))
    try:
        for row, cells in enumerate(_reader(text, separator), 1):
            # A quote that is never closed takes in the rows below it, which would then go unchecked.
            if any(re.search(rf"\n.*[{separator}].*\d", cell) for cell in cells if "\n" in cell):
                raise csv.Error
            yield Line(row, [cell.strip() for cell in cells])
    except csv.Error:
        cause = "A cell here runs on over the rows below it."
        raise InputError(Fault(cause, "Close its quotation mark, or remove it.", file, line=max(row, 1))) from None


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
