"""Holds one version of a project against another."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from calcreport.analysis import ProjectResults, solve_project
from calcreport.archive.agreement import discrepancies
from calcreport.archive.changes.governing import Moved, moved
from calcreport.archive.changes.inputs import InputChange, changed_loads, changed_subjects, merged
from calcreport.archive.changes.subjects import frame_facts, project_facts
from calcreport.archive.opening import find_run
from calcreport.archive.records import USE_A_COPY
from calcreport.archive.results import FrameResult, Limit, Results, results_of
from calcreport.archive.run import Run
from calcreport.errors import Fault, InputError
from calcreport.model import Frame, Project
from calcreport.reading import load
from calcreport.units import SYSTEMS, UnitSystem


@dataclass(frozen=True)
class Version:
    project: Project
    results: Results

    @classmethod
    def solved(cls, results: ProjectResults) -> "Version":
        return cls(results.project, results_of(results))

    @classmethod
    def stored(cls, run: Run) -> "Version":
        """With the results that were issued, not those that this release would find."""
        project, results = run.contents(run.require_sound(results=True))
        if project.frames.keys() != results.frames.keys():
            raise InputError(Fault("The run's results are not those of its frames.", USE_A_COPY, str(run.path)))
        return cls(project, results)

    @classmethod
    def at(cls, path: Path) -> "Version":
        """Of a run, a project or a frame file."""
        run = find_run(path)
        return cls.stored(run) if run else cls.solved(solve_project(load(path)))


@dataclass(frozen=True)
class Verdict:
    """A check whose outcome changed. `old` or `new` is None where that version does not make the check."""

    title: str
    old: Limit | None
    new: Limit | None


@dataclass(frozen=True)
class FrameChanges:
    """`verified` is the old and the new verdict. `results_differ` says whether any result moved, governing or not."""

    name: str
    inputs: tuple[InputChange, ...]
    moved: tuple[Moved, ...]
    limits: tuple[Verdict, ...]
    verified: tuple[bool, bool]
    results_differ: bool


@dataclass(frozen=True)
class Changes:
    """`frames` holds only those that changed. `units` are those of the new version's report."""

    project: tuple[InputChange, ...]
    frames: tuple[FrameChanges, ...]
    units: UnitSystem

    def __bool__(self) -> bool:
        return bool(self.project or self.frames)


def compare(old: Version, new: Version) -> Changes:
    before, after = old.project, new.project
    units, paper = SYSTEMS[after.report.units], before.report.units == after.report.units
    general = [*changed_subjects(project_facts(before, paper=paper), project_facts(after, paper=paper), units)]
    frames = []
    for was, name in _pairs(before, after):
        if was is None or name is None:
            change: Literal["added", "removed"] = "added" if name else "removed"
            general.append(InputChange(change, "frame", (name or was or "",), "", change))
            continue
        found = _frame(before.frames[was], old.results.frames[was], after.frames[name], new.results.frames[name], units)
        if found.inputs or found.results_differ or found.moved or found.limits:
            frames.append(found)
    return Changes(merged(general), tuple(frames), units)


def _pairs(old: Project, new: Project) -> Iterator[tuple[str | None, str | None]]:
    """A frame file is held against its namesake in a project, or against any other frame that stands alone."""
    alone = old.only or new.only
    if alone and len(old.frames) == len(new.frames) == 1:
        yield next(iter(old.frames)), next(iter(new.frames))
    elif alone in old.frames and alone in new.frames:
        yield alone, alone
    else:
        for name in {**new.frames, **old.frames}:
            yield name if name in old.frames else None, name if name in new.frames else None


def _frame(was: Frame, old: FrameResult, frame: Frame, new: FrameResult, units: UnitSystem) -> FrameChanges:
    subjects = changed_subjects(frame_facts(was, old.method), frame_facts(frame, new.method), units)
    return FrameChanges(
        name=frame.name,
        inputs=merged([*subjects, *changed_loads(was, frame, units)]),
        moved=moved(old, was, new, frame),
        limits=tuple(_verdicts(old, new)),
        verified=(old.verified, new.verified),
        results_differ=any(discrepancies(old, new, frame)),
    )


def _verdicts(old: FrameResult, new: FrameResult) -> Iterator[Verdict]:
    """A check that comes or goes counts only if it fails. The newly failed come first."""
    before, after = old.checks, new.checks
    for key, limit in sorted((before | after).items(), key=lambda item: item[0] not in after or item[1].passed):
        then, now = before.get(key), after.get(key)
        if (then is None or then.passed) != (now is None or now.passed):
            yield Verdict(limit.title, then, now)
