"""`calcreport solve`"""

import sys
from pathlib import Path

import click

from calcreport.cli.options import method_option, path_argument
from calcreport.cli.terminal import warn
from calcreport.model import Method


@click.command("solve")
@path_argument
@method_option
@click.option("--json", "as_json", is_flag=True, help="Print the results JSON (kN, m, rad) and nothing else.")
def command(path: Path, method: Method | None, as_json: bool) -> int:
    """Solve and verify, and print the results.

    PATH is a project folder or one frame file. The exit status is 1 if a verification fails or a limit is exceeded.

    \b
    Examples:
      calcreport solve depot
      calcreport solve depot/frames/portal.toml --method kani
      calcreport solve depot --json > results.json
    """
    from calcreport.analysis import serial, solve_project
    from calcreport.reading import load

    results = solve_project(load(path), method)
    if as_json:
        sys.stdout.write(serial.to_json(serial.to_dict(results)))
        for name, frame in results.frames.items():
            for warning in frame.warnings:
                warn(f"{name}: {warning}")
    else:
        from calcreport.cli.findings import print_results

        print_results(results)
    return 0 if results.passed else 1
