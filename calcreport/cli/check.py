"""`calcreport check`"""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from calcreport.cli.options import PATH, path_argument
from calcreport.cli.terminal import print_table, progress, say, say_wrapped
from calcreport.errors import Fault, InputError

if TYPE_CHECKING:
    from calcreport.checking import Check
    from calcreport.model import Project

_CONVENTIONS = ("clockwise", "anticlockwise", "sagging", "magnitude")


@click.command("check")
@path_argument
@click.argument("figures", type=PATH)
@click.option(
    "--positive",
    type=click.Choice(_CONVENTIONS, case_sensitive=False),
    help="The figures' sign convention.  [default: inferred from them]",
)
@click.option("--tolerance", default="1%", metavar="PERCENT", help="How far off a figure may be.  [default: 1%]")
@click.option("-o", "--output", type=PATH, metavar="DIR", help="The folder to write to.  [default: output/NAME]")
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON. Without -o, write no report.")
@click.option("--blank", is_flag=True, help="Write FIGURES as an empty table to fill in, and check nothing.")
def command(
    path: Path, figures: Path, positive: str | None, tolerance: str, output: Path | None, as_json: bool, blank: bool
) -> int:
    """Check someone else's figures, and say why they differ.

    PATH is a project folder or one frame file, and NAME is its name. FIGURES is a CSV or Excel table with one figure
    in each row, under the headings member, joint and value. This writes the report NAME-check.pdf. The exit status is
    1 if a figure differs or a row matches nothing.

    \b
    Examples:
      calcreport check depot theirs.xlsx
      calcreport check depot/frames/portal.toml theirs.csv --positive sagging --tolerance 2%
      calcreport check depot to-fill-in.csv --blank
    """
    from calcreport.analysis.serial import to_json
    from calcreport.checking import check
    from calcreport.reading import load

    share, project = _share(tolerance), load(path)
    if blank:
        _write_blank(project, figures)
        return 0
    found = check(project, figures, positive=positive, tolerance=share)
    report = None if as_json and output is None else _write_report(found, output or Path("output", project.stem))
    if as_json:
        click.echo(to_json(found.to_dict()), nl=False)
    else:
        _print(found)
        say(f"Wrote {report}", "heading")
    return 0 if found.passed else 1


def _share(text: str) -> float:
    """A bare 0.5 could be half of the value or half of one per cent."""
    from calcreport.reading import Unreadable, parse_number

    number = text.strip().removesuffix("%").strip()
    try:
        value = parse_number(number).value
    except Unreadable as error:
        raise InputError(Fault(error.cause, "Write one such as 1%.", key="--tolerance")) from None
    if number == text.strip() and 0.1 <= value < 100:
        cause = f"{value:g} could mean {value:g}% or {100 * value:g}%."
        raise InputError(Fault(cause, "Write it with its per cent sign.", key="--tolerance"))
    share = value if number == text.strip() else value / 100
    if not 0 <= share < 1:
        raise InputError(Fault("It must be from 0% up to 100%.", "Write one such as 1%.", key="--tolerance"))
    return share


def _write_blank(project: Project, path: Path) -> None:
    from calcreport.checking.blank import blank_table
    from calcreport.report.writing import write_whole

    if os.path.lexists(path):
        raise InputError(Fault("There is already a file of this name.", "Choose another, or remove it.", str(path)))
    write_whole(path, blank_table(project, workbook=path.suffix.lower() == ".xlsx"))
    say(f"Wrote {path}", "heading")
    say_wrapped("Fill in the values that are to be checked, and correct the units if need be. Empty rows may stay.")


def _write_report(found: Check, folder: Path) -> Path:
    from calcreport.checking.sheets import check_document
    from calcreport.report.typeset import to_pdf
    from calcreport.report.writing import write_whole

    path = folder / f"{found.results.project.stem}-check.pdf"
    with progress(1) as step:
        step("Writing the report")
        write_whole(path, to_pdf(check_document(found)))
    return path


def _print(found: Check) -> None:
    """Only the figures that differ: the report has them all."""
    from calcreport.checking.findings import by_case
    from calcreport.checking.tables import figures_table

    differing = by_case(finding for finding in found.findings if finding.verdict == "differs")
    for names, findings in differing.items():
        print_table(figures_table(findings, ", ".join(filter(None, names))))
    for note in found.notes:
        say_wrapped(note, "faint")
    for number, comment in enumerate(found.comments, 1):
        say()
        say_wrapped(f"{number}. {comment}")
    say()
    say_wrapped(found.conclusion, "passed" if found.passed else "failed")
