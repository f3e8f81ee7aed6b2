"""From a path that a user typed to the run that it means."""

import os
from pathlib import Path

from calcreport.archive.folder import is_run, read_folder
from calcreport.archive.history import ARCHIVE, run_folders
from calcreport.archive.run import Run
from calcreport.errors import Fault, InputError
from calcreport.reading.files import unreachable
from calcreport.wording import listed

_GIVE_A_RUN = "Give a run's folder, such as PROJECT/archive/A, or a PDF that calcreport built."


def open_run(path: Path) -> Run:
    if run := find_run(path):
        return run
    cause = "This is neither a run's folder nor a PDF." if os.path.exists(path) else "There is no such file or folder."
    raise InputError(Fault(cause, _runs_near(path) or _GIVE_A_RUN, str(path)))


def find_run(path: Path) -> Run | None:
    """None where the path is something else, such as a project."""
    if os.path.isdir(path):
        return read_folder(path) if is_run(path) else None
    if os.path.isfile(path) and _is_pdf(path):
        from calcreport.archive.pdf import read_pdf

        return read_pdf(path)
    if path.parent.name == ARCHIVE and not os.path.exists(path):
        raise InputError(Fault("There is no such run.", _runs_near(path) or _GIVE_A_RUN, str(path)))
    return None


def _is_pdf(path: Path) -> bool:
    """A mail program may drop the ending, and a PDF may have some bytes before its header."""
    try:
        with path.open("rb") as stream:
            return path.suffix.lower() == ".pdf" or (path.suffix.lower() != ".toml" and b"%PDF-" in stream.read(1024))
    except OSError as error:
        raise unreachable(error, str(path)) from None


def _runs_near(path: Path) -> str:
    for folder in (path / ARCHIVE, path, path.parent):
        if folder.name == ARCHIVE and (runs := run_folders(folder)):
            return f"Give {listed(map(str, runs), 'or')}."
    return f"Give the run's folder, {path.parent}." if os.path.isfile(path) and is_run(path.parent) else ""
