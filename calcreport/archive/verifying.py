"""Solves a run's inputs again, and holds its stored results against what comes out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcreport.analysis import ProjectResults, solve_project
from calcreport.archive.agreement import Discrepancy, discrepancies, unmatched
from calcreport.archive.records import NewerFormat
from calcreport.archive.results import Results, results_of
from calcreport.archive.run import Run
from calcreport.archive.ties import misplaced
from calcreport.errors import Fault, InputError
from calcreport.units import SYSTEMS, UnitSystem


@dataclass(frozen=True)
class Recomputed:
    """`differing` has the largest first. `obstacles` says why there was nothing to compare, if so.

    `unverified` names the frames that failed their verification when the PDF was built.
    """

    differing: tuple[Discrepancy, ...] = ()
    obstacles: tuple[Fault, ...] = ()
    unverified: tuple[str, ...] = ()
    exceeded: int = 0
    units: UnitSystem = SYSTEMS["SI"]

    @property
    def agrees(self) -> bool:
        return not (self.differing or self.obstacles)


def recompute(run: Run) -> Recomputed:
    if run.manifest is None:
        return Recomputed(obstacles=(Fault("Without the manifest, the inputs and results cannot be found.", ""),))
    try:
        project, stored = run.contents(run.manifest)
        solved = solve_project(project, run.manifest.method)
    except InputError as error:
        if isinstance(error, NewerFormat) and not run.damage_to(results=True):
            raise
        return Recomputed(obstacles=error.faults)
    return Recomputed(
        differing=tuple(sorted(_differing(stored, solved), key=lambda each: (each.kind == "length", -each.share))),
        unverified=tuple(name for name, frame in stored.frames.items() if not frame.verified),
        exceeded=sum(not limit.passed for frame in stored.frames.values() for limit in frame.limits),
        units=SYSTEMS[project.report.units],
    )


def _differing(stored: Results, solved: ProjectResults) -> Iterator[Discrepancy]:
    fresh = results_of(solved).frames
    yield from unmatched(stored.frames, fresh, "frame")
    for name, old in stored.frames.items():
        if name in fresh:
            new, results = fresh[name], solved.frames[name]
            found = [*discrepancies(old, new, results.frame), *misplaced(old, new, results)]
            if old.method != new.method:
                found.append(Discrepancy("method", old.method, new.method))
            yield from (replace(each, what=f"{name}, {each.what}") for each in found)
