"""The CSV tables, in the report's units and convention. Each holds every frame."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import repeat

from calcreport.analysis import FrameResults, ProjectResults
from calcreport.report.methods import working_of
from calcreport.report.results import envelope_tables, tables
from calcreport.report.results.limits import KINDS, where
from calcreport.report.spreadsheet import heading, lines_of, rows_to_csv
from calcreport.report.style import Style, style_for
from calcreport.report.words import pattern
from calcreport.working.numbers import rounded
from calcreport.working.table import Cell, Column, Row, Table

# One frame's part of a table: the headings, then the rows.
Lines = Iterator[Sequence[Cell]]


def csv_files(results: ProjectResults) -> dict[str, bytes]:
    """A table with no rows is not written."""
    frames = [(frame, style_for(results.project, frame.frame)) for frame in results.frames.values()]
    files = {}
    for name, lines in TABLES.items():
        each = {frame.frame.name: list(lines(frame, style)) for frame, style in frames}
        rows = [(frame, *row) for frame, own in each.items() for row in own[1:]]
        if rows:
            titles = max((own[0] for own in each.values() if own), key=len)
            files[f"{results.project.stem}-{name}.csv"] = rows_to_csv([("Frame", *titles), *rows])
    return files


def _by_set(
    table_of: Callable[[FrameResults, int, Style], Table], turning: str
) -> Callable[[FrameResults, Style], Lines]:
    """`turning` is how the heading of the column that follows the sign convention begins."""

    def lines(results: FrameResults, style: Style) -> Lines:
        if table_of is tables.displacements and results.frame.relative:
            return
        for n, name in enumerate(results.names):
            table, label = table_of(results, n, style), None
            if n == 0:
                titles = map(heading, table.columns)
                sense = "sagging" if table_of is tables.span_peaks else style.positive
                yield "Case", *(t.replace(f"{turning} (", f"{turning} {sense} (") for t in titles)
            for first, *rest in (row.cells for row in table.rows):
                label = first or label
                yield name, label, *rest

    return lines


def _envelope(results: FrameResults, style: Style) -> Lines:
    if results.envelope:
        yield from lines_of(
            envelope_tables.member_table(results, results.envelope, ("moment", "shear", "axial"), style, export=True)
        )


def _reaction_envelope(results: FrameResults, style: Style) -> Lines:
    if results.envelope:
        titles, *rows = lines_of(envelope_tables.reaction_table(results, results.envelope, style, export=True))
        yield [str(title).replace("M_z (", f"M_z {style.positive} (") for title in titles]
        yield from rows


def _limits(results: FrameResults, style: Style) -> Lines:
    yield "Check", "Where", "Value", "Allowed", "Unit", "Utilisation", "Verdict", "Combination", "Loaded"
    for check in results.utilisations:
        kind, verdict = KINDS[check.kind], "within" if check.passed else "exceeded"
        values: tuple[Cell, ...] = (
            *style.shown([check.demand, check.allowed], kind),
            style.units.label(kind),
            check.ratio,
        )
        yield check.kind, where(check), *values, verdict, check.worst.combination, pattern(check.worst, None)


def _as_printed(table: Table) -> Table:
    """With the digits that the sheet would have had, by which its columns add up."""

    def printed(cell: Cell, column: Column, row: Row) -> Cell:
        places = column.decimals if row.decimals is None else row.decimals
        return rounded(cell, places) if isinstance(cell, float) and places is not None else cell

    rows = (Row(tuple(map(printed, row.cells, table.columns, repeat(row)))) for row in table.rows)
    return replace(table, rows=tuple(rows))


def _working(results: FrameResults, style: Style) -> Lines:
    """The tables that a summary leaves out, each turned so that a member end is a row."""
    if style.full:
        return
    yield "Table", f"Joint and end; then its steps ({style.units.label('moment')}, {style.positive})"
    for table in working_of(results, style).tables():
        for column in zip(*lines_of(_as_printed(table)), strict=True):
            yield table.caption, *column


TABLES: dict[str, Callable[[FrameResults, Style], Lines]] = {
    "end-forces": _by_set(tables.end_forces, "M"),
    "span-peaks": _by_set(tables.span_peaks, "M"),
    "reactions": _by_set(tables.reactions, "M_z"),
    "displacements": _by_set(tables.displacements, "θ"),
    "envelope": _envelope,
    "reaction-envelope": _reaction_envelope,
    "limits": _limits,
    "working": _working,
}
