"""Freezes a run: built in a hidden folder, which one rename then makes the run."""

import contextlib
import os
import platform
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from importlib import metadata
from pathlib import Path

from calcreport.analysis import ProjectResults
from calcreport.archive import limits
from calcreport.archive.changes import Version, compare
from calcreport.archive.changes.display import blocks
from calcreport.archive.folder import listing, read_folder
from calcreport.archive.history import History, history_in
from calcreport.archive.names import check_note, check_revision, folded, portable_stem
from calcreport.errors import Fault, InputError
from calcreport.reading.limits import MB
from calcreport.report.document import Block, Notice, Paragraph, Revision
from calcreport.report.embedded import INPUTS, MANIFEST, SUMS, manifest, sha256
from calcreport.report.issue import Issue
from calcreport.report.outputs import render
from calcreport.report.writing import explained, flush_folder, staging, write_flushed

_CHANGES_PRINTED = 100  # of the inputs of each frame
# Those that bear on the numbers or on the sheets.
_LIBRARIES = (
    "fonttools",
    "jinja2",
    "matplotlib",
    "numpy",
    "pillow",
    "pint",
    "pydantic",
    "pydyf",
    "scipy",
    "weasyprint",
)


@dataclass(frozen=True)
class Frozen:
    folder: Path
    issue: Issue
    warnings: tuple[str, ...]


def freeze(
    results: ProjectResults, archive: Path, revision: str, note: str = "", progress: Callable[[str], None] | None = None
) -> Frozen:
    """Other writers wait until this run stands, so each revision's cover lists all those before it."""
    check_revision(revision)
    check_note(note)
    _check_fit(results, archive)
    results = replace(results, project=replace(results.project, stem=portable_stem(results.project.stem)))
    folder = archive / revision
    with staging(archive) as scratch:
        history = history_in(archive)
        _check_free(history, revision)
        issue, warnings = _issue(results, history, revision, note)
        sequence = 1 + max((run.sequence for run in history.runs.values()), default=0)
        with explained(folder):
            for name, data in _files(results, issue, sequence, progress).items():
                write_flushed(scratch / name, data)
            for inner, _, _ in os.walk(scratch):
                flush_folder(Path(inner))
            os.rename(scratch, folder)
    return Frozen(folder, issue, warnings)


class Unverified(InputError):
    """The results failed their verification."""


def _check_fit(results: ProjectResults, archive: Path) -> None:
    cause = "Its results failed verification against the independent check, so nothing is archived."
    mend = "Remove `cycles` from [analysis] if it is there. `calcreport solve` shows what differs."
    if failed := [each.frame for each in results.frames.values() if not each.verified]:
        raise Unverified(*(Fault(cause, mend, frame.source) for frame in failed))
    if not Path(os.path.realpath(archive)).is_relative_to(os.path.realpath(archive.parent)):
        raise InputError(Fault("This is a link to something outside the project.", "Make it a folder.", str(archive)))


def _check_free(history: History, revision: str) -> None:
    """A revision stays taken while a later cover lists it, even if its folder has gone."""
    issued = [earlier.name for run in history.runs.values() for earlier in run.revisions]
    for name in (*os.listdir(history.archive), *issued):
        if folded(name) == folded(revision):
            cause = f"Revision {name} exists already, and is never overwritten."
            raise InputError(Fault(cause, "Give --rev a new name.", str(history.archive / name)))
    if history.unreadable:
        cause = "Without that run, the new cover's table of revisions cannot be made."
        raise InputError(*history.unreadable, Fault(cause, "Nothing is archived."))


def _issue(results: ProjectResults, history: History, name: str, note: str) -> tuple[Issue, tuple[str, ...]]:
    """A frame file that is archived alone has revisions of its own, apart from its project's."""
    date = Issue.unarchived(results.project).date
    this = Revision(name, date, note)
    earlier = [folder for folder, run in history.runs.items() if run.only == results.project.only]
    if not earlier:
        return Issue(date, (this,)), ()
    revisions = history.runs[earlier[-1]].revisions
    last, warnings = revisions[-1], []
    if date < last.date:
        warnings.append(f"Revision {name} is dated {date}, before revision {last.name}, of {last.date}.")
    try:
        found = compare(Version.stored(read_folder(earlier[-1])), Version.solved(results))
        lead = Paragraph(f"Old is revision {last.name}, of {last.date}. New is this one, revision {name}.")
        changes: tuple[Block, ...] = (lead, *blocks(found, _CHANGES_PRINTED))
    except InputError as error:
        title = f"The changes since revision {last.name} cannot be listed"
        changes = (Notice("warning", title, "Its stored inputs or results are damaged, or cannot be read."),)
        warnings.append(f"{title}. {error.faults[0]}")
    return Issue(date, (*revisions, this), changes), tuple(warnings)


def _files(
    results: ProjectResults, issue: Issue, sequence: int, progress: Callable[[str], None] | None
) -> dict[str, bytes]:
    project = results.project
    inputs = {path: f"{INPUTS}/{path}" for path in project.sources}
    files = {file: project.sources[path] for path, file in inputs.items()} | render(results, issue, progress=progress)
    results_file = f"{project.stem}.json"
    if len(files[results_file]) > limits.RESULTS_BYTES:
        cause = f"The results are larger than the limit of {limits.RESULTS_BYTES // MB} MB for a run."
        raise InputError(Fault(cause, "Split the work into several projects."))
    files[MANIFEST] = manifest(
        results,
        issue,
        files,
        stem=project.stem,
        inputs=inputs,
        results_file=results_file,
        sequence=sequence,
        passed=results.passed,
        system=f"{platform.system()} {platform.machine()}",
        libraries=dict(_versions()),
    )
    return files | {SUMS: listing({name: sha256(data) for name, data in files.items()})}


def _versions() -> Iterator[tuple[str, str]]:
    yield "python", platform.python_version()
    for name in _LIBRARIES:
        with contextlib.suppress(metadata.PackageNotFoundError):
            yield name, metadata.version(name)
