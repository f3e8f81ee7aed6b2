"""`calcreport archive`"""

from pathlib import Path

import click

from calcreport.cli.options import path_argument
from calcreport.cli.terminal import complain, progress, say, warn


@click.command("archive")
@path_argument
@click.option("--rev", "revision", required=True, metavar="R", help="The revision's name, such as A or P01.")
@click.option("--note", default="", metavar="TEXT", help="What this revision is for. It is printed on the cover.")
def command(path: Path, revision: str, note: str) -> int:
    """Build, and freeze the run as a revision.

    The inputs, the results, the PDF and the tables go into PATH/archive/R, which is never overwritten. A run that
    exceeds a limit is archived, with exit status 1. One that fails verification is not archived.

    \b
    Examples:
      calcreport archive depot --rev A --note "For approval"
      calcreport archive depot --rev B --note "Heavier roof"
    """
    from calcreport.analysis import solve_project
    from calcreport.archive.freezing import Unverified, freeze
    from calcreport.archive.history import archive_of
    from calcreport.cli.findings import print_verdicts
    from calcreport.reading import load

    project = load(path)
    try:
        with progress(len(project.frames) + 2) as step:
            step("Solving")
            results = solve_project(project)
            frozen = freeze(results, archive_of(path), revision, note, step)
    except Unverified as failure:
        complain(str(failure))
        return 1
    for warning in frozen.warnings:
        warn(warning)
    say(f"Archived revision {revision}, dated {frozen.issue.date}, in {frozen.folder}", "heading")
    print_verdicts(results)
    return 0 if results.passed else 1
