"""The rows of an Excel workbook. Nothing in it is run: a formula gives the value that Excel last saved."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

from calcreport.checking.headings import MOST_COLUMNS
from calcreport.checking.lines import Line
from calcreport.errors import Fault, InputError
from calcreport.reading import limits

UNCALCULATED = "=(a formula with no saved value)"
_SAVE_AGAIN = "Save it again as .xlsx, without a password, or as CSV."


def is_workbook(data: bytes) -> bool:
    """By the first bytes, whatever the file is called: a zip archive, or the older compound file."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0"))


def workbook_lines(data: bytes, file: str) -> list[Line]:
    """Every sheet's rows that hold anything."""
    if not data.startswith(b"PK"):
        raise InputError(Fault("This is an old .xls workbook, or one with a password.", _SAVE_AGAIN, file))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return list(_lines(data, _has_formulas(data, file), file))
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever its parsers raise on a damaged part
        raise InputError(Fault("This is not an .xlsx workbook, or it is damaged.", _SAVE_AGAIN, file)) from None


def _has_formulas(data: bytes, file: str) -> bool:
    """Refuses a workbook that is too large, before any of it is parsed."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES:
            cause = f"Unpacked, the workbook is larger than the limit of {limits.WORKBOOK_BYTES / limits.MB:g} MB."
            raise InputError(Fault(cause, "Copy the figures into a workbook of their own.", file))
        filled, formulas = 0, False
        for part in parts:
            xml = archive.read(part)
            filled += xml.count(b"</v></c></row>") + xml.count(b"</is></c></row>")
            formulas |= b"<f>" in xml or b"<f " in xml or b":f>" in xml
    if filled > limits.FIGURE_ROWS + 1000:
        raise too_many_rows(file)
    return formulas


def too_many_rows(file: str) -> InputError:
    cause = f"The table has more than the limit of {limits.FIGURE_ROWS:,} rows."
    return InputError(Fault(cause, "Split it, and check each part.", file))


def _lines(data: bytes, has_formulas: bool, file: str) -> Iterator[Line]:
    from openpyxl import load_workbook

    def sheets(values: bool) -> Any:
        return load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False).worksheets

    saved, count = sheets(True), 0
    for sheet, written in zip(saved, sheets(False) if has_formulas else saved, strict=True):
        formulas = None if written is sheet else _rows(written)
        for row, cells in enumerate(_rows(sheet), 1):
            texts = [_text(cell) for cell in cells]
            for n, cell in enumerate(next(formulas) if formulas else ()):
                if cell.data_type == "f" and cells[n].value is None and cells[n].data_type == "n":
                    texts[n] = UNCALCULATED
            count += 1 if any(texts) else 0
            if count > limits.FIGURE_ROWS + 1000 or row > 2**20:
                raise too_many_rows(file)
            if any(texts):
                numeric = frozenset(n for n, cell in enumerate(cells) if type(cell.value) in (int, float))
                yield Line(row, texts, sheet.title, numeric)


def _rows(sheet: Any) -> Iterator[list[Any]]:
    # The size that a sheet states for itself may be too small, which would hide rows.
    sheet.reset_dimensions()
    return (list(islice(row, MOST_COLUMNS)) for row in sheet.iter_rows())


def _text(cell: Any) -> str:
    """A number keeps all the digits that it has, and any trailing zeros that its format shows."""
    value = cell.value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"the date {value}"
    if type(value) not in (int, float):
        return "" if value is None else str(value).strip()
    text = f"{value:.15g}"
    shown = re.search(r"0\.(0+)(?![0#]*[Ee])", cell.number_format or "")
    if shown and re.fullmatch(r"-?[\d.]+", text) and len(text.partition(".")[2]) < len(shown[1]) <= 15:
        return f"{Decimal(text):.{len(shown[1])}f}"
    return text
