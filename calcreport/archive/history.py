"""The runs of a project, in the order in which they were made."""

import os
from dataclasses import dataclass
from pathlib import Path

from calcreport.archive.folder import is_run, manifest_in
from calcreport.archive.manifest import Manifest
from calcreport.errors import Fault, InputError
from calcreport.reading.files import unreachable
from calcreport.reading.sources import PROJECT_FILE, project_above

ARCHIVE = "archive"


@dataclass(frozen=True)
class History:
    """`runs` holds the oldest first. `unreadable` has a fault for each run whose manifest cannot be trusted."""

    archive: Path
    runs: dict[Path, Manifest]
    unreadable: tuple[Fault, ...]


def archive_of(path: Path) -> Path:
    """Where the runs of a project or of a frame file are kept. Neither need be sound."""
    if not os.path.exists(path):
        raise InputError(Fault("There is no such file or folder.", "Give a project's folder.", str(path)))
    if path.is_dir() and path.parent.name == ARCHIVE and is_run(path):
        return path.parent
    if path.is_dir():
        return path if path.name == ARCHIVE and run_folders(path) else path / ARCHIVE
    above = None if path.name.lower() == PROJECT_FILE else project_above(path)
    return (above or path.parent) / ARCHIVE


def run_folders(archive: Path) -> list[Path]:
    try:
        children = sorted(archive.iterdir()) if archive.is_dir() else []
    except OSError as error:
        raise unreachable(error, str(archive)) from None
    return [path for path in children if not path.name.startswith(".") and path.is_dir() and is_run(path)]


def history_in(archive: Path) -> History:
    runs, unreadable = {}, list[Fault]()
    for folder in run_folders(archive):
        try:
            manifest, damage = manifest_in(folder)
        except InputError as error:
            unreadable += error.faults
            continue
        if manifest and manifest.revisions and not damage:
            runs[folder] = manifest
        else:
            mend = f"Put it back from a copy, or move the folder out of {ARCHIVE}/."
            unreadable.append(Fault(f"The run is damaged: {damage or 'it names no revision'}.", mend, str(folder)))
    return History(archive, dict(sorted(runs.items(), key=lambda run: run[1].sequence)), tuple(unreadable))
