"""Reads a table of someone else's figures, from CSV or Excel, as they typed it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from calcreport.checking.amounts import BARE, DIMENSIONS, decimal_mark, is_unit, split_value, unit_of
from calcreport.checking.headings import MOST_COLUMNS, Header, header_of, is_header
from calcreport.checking.lines import HEADER_WITHIN, Line, separator_of, text_lines
from calcreport.checking.quantities import QUANTITIES, quantity_named
from calcreport.checking.workbook import is_workbook, too_many_rows, workbook_lines
from calcreport.errors import Fault, InputError
from calcreport.reading import (
    Unit,
    Unreadable,
    code_page_warning,
    decode,
    limits,
    parse_number,
    parse_unit,
    read_capped,
)
from calcreport.reading.faults import FaultLog, shown
from calcreport.reading.files import other_code_page
from calcreport.reading.numbers import DecimalMark
from calcreport.units import UnitSystem
from calcreport.wording import listed

_LARGEST, _SMALLEST = 1e18, 1e-30
_DECIMAL = re.compile(r"[-−]?\d+[.,]\d+")
_HEADINGS = 'Above the figures put the headings "member", "joint" and "value", or "end" and "value".'


class Claim(NamedTuple):
    """One row. Names are as typed, and None where there is no such column. `step` is one unit of the last digit."""

    sheet: str
    row: int
    frame: str | None
    case: str | None
    quantity: str
    member: str
    joint: str
    end: str
    value: float
    step: float
    unit: Unit


@dataclass(frozen=True)
class Claims:
    """`notes` say what was assumed in reading, and what was not read."""

    file: str
    data: bytes
    rows: tuple[Claim, ...]
    notes: tuple[str, ...]


class _Entry(NamedTuple):
    line: Line
    header: Header
    numeral: str
    unit: str


def read_claims(path: Path, usual: UnitSystem) -> Claims:
    """Figures with no unit anywhere are taken in the `usual` ones."""
    file, data = str(path), read_capped(path, limits.FIGURES_BYTES)
    reader = _Reader(file, usual)
    if is_workbook(data):
        return Claims(file, data, reader.read(workbook_lines(data, file)), tuple(reader.notes))
    text, assumed = decode(data, file)
    if text.count("\n") > 2**20:
        raise too_many_rows(file)
    if assumed and (warning := code_page_warning(text, path.name)):
        reader.notes[warning] = None
    reader.separator = separator_of(text)
    rows = reader.read(text_lines(text, reader.separator, file))
    # A title in another code page does no harm, but a name would match nothing.
    for claim in rows if assumed else ():
        if fault := other_code_page(f"{claim.frame} {claim.case} {claim.member} {claim.joint} {claim.end}", file):
            raise InputError(replace(fault, line=claim.row))
    return Claims(file, data, rows, tuple(reader.notes))


def place_in_file(sheet: str, row: int) -> str:
    return f"row {row} of sheet {shown(sheet)}" if sheet else f"row {row}"


class _Reader:
    def __init__(self, file: str, usual: UnitSystem) -> None:
        self.file, self.usual, self.separator = file, usual, ""
        self.notes: dict[str, None] = {}
        self.faults = FaultLog()

    def read(self, lines: Iterable[Line]) -> tuple[Claim, ...]:
        entries = list(self._entries(self._under_headers(lines)))
        typed = (entry.numeral for entry in entries if entry.header.columns["value"] not in entry.line.numeric)
        mark = decimal_mark(typed, self.separator)
        several = len({entry.line.sheet for entry in entries}) > 1
        claims = []
        for entry in entries:
            try:
                claims.append(self._claim(entry, mark, entry.line.sheet if several else ""))
            except Unreadable as error:
                self._refuse(error, entry.line)
        self.faults.raise_any()
        if not claims:
            raise InputError(Fault("The table holds no figures.", 'Fill in the column "value".', self.file))
        return tuple(claims)

    def _fault(self, error: Unreadable, line: Line) -> Fault:
        return error.at(self.file, f"sheet {shown(line.sheet)}" if line.sheet else "", line.row)

    def _refuse(self, error: Unreadable, line: Line) -> None:
        self.faults.add(self._fault(error, line))

    def _under_headers(self, lines: Iterable[Line]) -> list[tuple[Line, Header]]:
        """A later header starts a new table, which may have other columns and another unit."""
        headers: dict[str, Header | None] = {}
        found: list[tuple[Line, Header]] = []
        above: list[Line] = []
        for line in (line for line in lines if any(line.cells)):
            header = headers.setdefault(line.sheet, None)
            value = header.cell(line.cells, "value") if header else ""
            if not value[-1:].isdigit() and (header or line.row <= HEADER_WITHIN) and is_header(line.cells):
                headers[line.sheet] = self._header(line)
            elif header is None:
                above.append(line._replace(cells=line.cells[:MOST_COLUMNS]))
            elif sum(bool(cell.strip("-–")) for cell in line.cells) == 1 and is_unit(value):
                headers[line.sheet] = replace(header, row=line.row, unit=value)
            else:
                found.append((line, header))
            if max(len(found), len(above)) > limits.FIGURE_ROWS:
                raise too_many_rows(self.file)
        if not any(headers.values()):
            raise InputError(Fault("No row names the columns of a table of figures.", _HEADINGS, self.file))
        if unread := [shown(sheet) for sheet, header in headers.items() if header is None]:
            self.notes[f"Sheets without the headings of a table of figures were not read: {listed(unread)}."] = None
        numbered = (line for line in above if headers[line.sheet] and any(map(_DECIMAL.fullmatch, line.cells)))
        if rows := [str(line.row) for line in numbered]:
            self.notes[f"Rows with numbers that stand above the headings, and were not read: {listed(rows)}."] = None
        return found

    def _header(self, line: Line) -> Header:
        try:
            header = header_of(line.row, line.cells)
        except Unreadable as error:
            raise InputError(self._fault(error, line)) from None
        if header.unread:
            self.notes[f"Columns that were not read: {listed(map(shown, header.unread))}."] = None
        return header

    def _entries(self, rows: list[tuple[Line, Header]]) -> Iterator[_Entry]:
        empty = []
        for line, header in rows:
            try:
                self._require_in_line(line, header)
                if value := header.cell(line.cells, "value"):
                    yield _Entry(line, header, *split_value(value))
                else:
                    empty.append(str(line.row))
            except Unreadable as error:
                self._refuse(error, line)
        if empty:
            self.notes[f"Rows with no value, and so nothing to check: {listed(empty)}."] = None

    def _require_in_line(self, line: Line, header: Header) -> None:
        """A row that is split otherwise than its header would lose its decimals, its unit or its whole figure."""
        cells, after = line.cells, header.columns["value"] + 1
        value, beside = header.cell(cells, "value"), "".join(cells[after : after + 1])
        if self.separator and len(cells) < after and re.search(r"[,;\t ][-−]?\d+(?:[.,]\d+)?$", _joined(cells)):
            raise Unreadable("The row has fewer cells than the header.", "Give it one cell under each heading.")
        if not beside or (len(cells) <= len(header.titles) and header.titles[after]):
            return
        if self.separator == "," and re.fullmatch(r"\D?\d+", value) and beside[0].isdigit():
            cause = f"{shown(f'{value},{beside}')} is split in two, because commas also part the columns."
            raise Unreadable(cause, "Use a decimal point, or put the number in quotation marks.")
        if not "".join(header.titles[after : after + 1]) and (not value or is_unit(beside)):
            raise Unreadable(f"{shown(beside)} stands under no heading.", "Move it, or give its column a heading.")

    def _claim(self, entry: _Entry, mark: DecimalMark | None, sheet: str) -> Claim:
        line, header = entry.line, entry.header
        frame, case, typed, member, joint, end, in_column = (
            header.cell(line.cells, role)[: 2 * limits.NAME_LENGTH + 10]
            for role in ("frame", "case", "quantity", "member", "joint", "end", "unit")
        )
        symbol = re.match(r"(?i)(FEM|DF)[_ (]", end)
        typed = typed or (symbol[1] if symbol else header.quantity or "end_moment")
        quantity = typed if typed in QUANTITIES else quantity_named(typed) or typed
        unit = self._unit(quantity, entry, in_column)
        is_number = header.columns["value"] in line.numeric
        value, step, _ = parse_number(entry.numeral, "." if is_number else mark or ("." if unit.us else None))
        if not abs(value) < _LARGEST or step > _LARGEST:
            raise Unreadable(f"{shown(entry.numeral)} is too large to be meant.", "Check the exponent.")
        named = (frame if "frame" in header.columns else None, case if "case" in header.columns else None)
        value = value if abs(value) > _SMALLEST else 0.0
        return Claim(sheet, line.row, *named, quantity, member, joint, end, value, step, unit)

    def _unit(self, quantity: str, entry: _Entry, in_column: str) -> Unit:
        if quantity not in QUANTITIES:
            return BARE
        kind = QUANTITIES[quantity].kind
        try:
            unit = unit_of(kind, entry.unit, in_column, entry.header.unit)
        except Unreadable as error:
            # A fault in the header is one fault, however many rows rely on it.
            self._refuse(error, entry.line if entry.unit or in_column else entry.line._replace(row=entry.header.row))
            return BARE
        if unit is None:
            label = self.usual.label(kind)
            self.notes[f"Where the table gives a {kind} no unit, it is taken to be in {label}."] = None
            return parse_unit(label, DIMENSIONS[kind])
        return unit


def _joined(cells: list[str]) -> str:
    """A short row's text, unless it is a remark in words."""
    return "" if len(cells) == 1 and not re.search(r"[;\t]|,\S|\d\.\d+$", cells[0]) else " ".join(cells)
