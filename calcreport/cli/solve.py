"""`calcreport solve`"""

import sys
from pathlib import Path

import click

from calcreport.cli.options import method_option, path_argument
from calcreport.model import Method


@click.command("solve")
@path_argument
@method_option
@click.option("--json", "as_json", is_flag=True, help="Print the results JSON (kN, m, rad) and nothing else.")
def command(path: Path, method: Method | None, as_json: bool) -> int:
    """Solve and verify, and print the results."""
    from calcreport.analysis import serial, solve_project
    from calcreport.reading import load

    results = solve_project(load(path), method)
    sys.stdout.write(serial.to_json(serial.to_dict(results)))
    return 0 if results.passed else 1
