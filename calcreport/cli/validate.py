"""`calcreport validate`"""

from pathlib import Path

import click

from calcreport.cli.options import path_argument


@click.command("validate")
@path_argument
def command(path: Path) -> None:
    """Report every fault of the input."""
    from calcreport.analysis import solve_project
    from calcreport.reading import load

    solve_project(load(path))
