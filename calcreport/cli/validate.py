"""`calcreport validate`"""

from contextlib import suppress
from pathlib import Path

import click

from calcreport.cli.options import path_argument
from calcreport.cli.terminal import say, warn
from calcreport.errors import Fault, InputError

# A frame that is read alone has its project read again, which in a larger project would take too long.
_MOST_READ_ALONE = 50


@click.command("validate")
@path_argument
def command(path: Path) -> None:
    """Report every fault of the input.

    PATH is a project folder or one frame file. Each frame must also be stable, and its method must fit it.
    Nothing is written.

    \b
    Examples:
      calcreport validate depot
      calcreport validate depot/frames/portal.toml
    """
    from calcreport.analysis import solve_project
    from calcreport.reading import load
    from calcreport.wording import counted

    try:
        project = load(path)
    except InputError as error:
        raise InputError(*error.faults, *_faults_of_readable_frames(path)) from None
    results = solve_project(project)
    for name, solved in results.frames.items():
        frame = solved.frame
        parts = {"joint": frame.joints, "member": frame.members, "case": frame.cases, "combination": frame.combinations}
        say(f"{name}: " + ", ".join(counted(len(items), word) for word, items in parts.items() if items))
        for warning in solved.warnings:
            warn(f"{name}: {warning}")
    warnings = sum(len(solved.warnings) for solved in results.frames.values())
    say(f"The input is valid, with {counted(warnings, 'warning')}." if warnings else "The input is valid.", "passed")
    if not results.passed:
        say("Its results fail a verification or exceed a limit: `calcreport solve` shows where.", "warning")


def _faults_of_readable_frames(folder: Path) -> list[Fault]:
    """A slip in one frame's file must not hide that another frame is a mechanism."""
    from calcreport.analysis import solve_project
    from calcreport.reading import load

    projects, faults = [], list[Fault]()
    for file in sorted(folder.glob("frames/*.toml"))[:_MOST_READ_ALONE]:
        with suppress(InputError):
            projects.append(load(file))
    for project in projects:
        try:
            solve_project(project)
        except InputError as error:
            faults += error.faults
    return faults
