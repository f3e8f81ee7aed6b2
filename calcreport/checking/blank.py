"""A table of every figure that can be checked, with the values left for someone to fill in."""

import io
from collections.abc import Iterator

from calcreport.checking.quantities import QUANTITIES
from calcreport.errors import Fault, InputError
from calcreport.model import Frame, Project
from calcreport.reading import limits
from calcreport.report.spreadsheet import rows_to_csv
from calcreport.units import SYSTEMS, UnitSystem

_HEADER = ("frame", "case", "quantity", "member", "joint", "value", "unit")


def blank_table(project: Project, *, workbook: bool) -> bytes:
    rows: list[tuple[str, ...]] = [_HEADER]
    for frame in project.frames.values():
        for row in _rows(frame, SYSTEMS[project.report.units]):
            rows.append(row)
            if len(rows) > limits.FIGURE_ROWS:
                cause = f"A blank table would have more than the limit of {limits.FIGURE_ROWS:,} rows."
                raise InputError(
                    Fault(cause, "Give one frame's file, or write a table of the figures wanted.", frame.source)
                )
    return _workbook(rows) if workbook else rows_to_csv(rows)


def _rows(frame: Frame, units: UnitSystem) -> Iterator[tuple[str, ...]]:
    factors, *others = QUANTITIES
    wanted = [("", factors), *((case, name) for case in frame.set_names for name in others)]
    for case, name in wanted:
        unit = units.label(QUANTITIES[name].kind).replace("·", " ")
        yield from ((frame.name, case, name, member, joint, "", unit) for member, joint in _places(frame, name))


def _places(frame: Frame, quantity: str) -> list[tuple[str, str]]:
    match QUANTITIES[quantity].on:
        case "end":
            return [(name, joint.name) for name, m in frame.members.items() for joint in (m.start, m.end)]
        case "member":
            return [(name, "") for name in frame.members]
    resists = {name: {"fx": s.x or s.kx, "fy": s.y or s.ky, "mz": s.rz or s.krz} for name, s in frame.supports.items()}
    return [("", name) for name in frame.supports if resists[name][quantity]]


def _workbook(rows: list[tuple[str, ...]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Figures", "A2"
    for row, texts in enumerate(rows, 1):
        for column, text in enumerate(texts, 1):
            if text:
                # Said outright to be text, a name such as =A1 is never run as a formula.
                sheet.cell(row, column, ILLEGAL_CHARACTERS_RE.sub(" ", text)).data_type = "s"
    for letter, texts in zip("ABCDEFG", zip(*rows, strict=True), strict=True):
        sheet.column_dimensions[letter].width = min(40, max(10, *map(len, texts)) + 2)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
