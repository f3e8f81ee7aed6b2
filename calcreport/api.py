"""The Python calls. Each imports what it needs when it is called, so that importing the package costs nothing."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from calcreport.errors import Fault, InputError
from calcreport.wording import plural

if TYPE_CHECKING:
    from calcreport.analysis import ProjectResults
    from calcreport.checking import Check
    from calcreport.model import Method, Project


class Results:
    """The verified results of every frame. In a notebook they display as tables and diagrams."""

    def __init__(self, results: ProjectResults) -> None:
        self._results = results

    @property
    def passed(self) -> bool:
        """Whether every verification passed and no limit is exceeded."""
        return self._results.passed

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is legal and probably wrong, each after its frame's name."""
        return tuple(f"{name}: {text}" for name, frame in self._results.frames.items() for text in frame.warnings)

    def to_dict(self) -> dict[str, Any]:
        """The results JSON: kN, m and rad, with moments and rotations anticlockwise positive."""
        from calcreport.analysis.serial import to_dict

        return to_dict(self._results)

    def _repr_html_(self) -> str:
        from calcreport.report.glance import notebook
        from calcreport.report.typeset import fragment

        return fragment(list(notebook(self._results)), self._results.project.report.units)

    def __repr__(self) -> str:
        count, verdict = len(self._results.frames), "passed" if self.passed else "FAILED"
        return f"<Results of {self._results.project.stem!r}: {count} {plural('frame', count)}, {verdict}>"


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project folder or one frame file. Raises InputError with every fault found."""
    from calcreport import reading

    return reading.load(_path(path, "path"))


def solve(project: Project, method: Method | None = None) -> Results:
    """Solve and verify every frame. `method` overrides the files' own."""
    return Results(_solved(project, method))


def build(
    project: Project, folder: str | os.PathLike[str], *, method: Method | None = None, html: bool = False
) -> Path:
    """Write the PDF, the JSON and the CSV tables into the folder, whole or not at all. Returns the PDF's path."""
    from calcreport.report.issue import Issue
    from calcreport.report.outputs import render
    from calcreport.report.replacing import replace_outputs

    target, results = _path(folder, "folder"), _solved(project, method)
    replace_outputs(target, project.stem, render(results, Issue.unarchived(project), html=html))
    return target / f"{project.stem}.pdf"


def check(
    project: Project, figures: str | os.PathLike[str], *, positive: str | None = None, tolerance: float = 0.01
) -> Check:
    """Check someone's figures, in a CSV or Excel file, against the exact ones. `tolerance` is a share: 0.01 is 1 %."""
    from calcreport import checking

    return checking.check(_project(project), _path(figures, "figures"), positive=positive, tolerance=tolerance)


def _solved(project: Project, method: Method | None) -> ProjectResults:
    from calcreport.analysis import solve_project
    from calcreport.model import Method

    if method not in (None, *get_args(Method)):
        mend = f"Use one of {', '.join(get_args(Method))}."
        raise InputError(Fault(f"{method!r:.60} is not known.", mend, key="method"))
    return solve_project(_project(project), method)


def _project(project: object) -> Project:
    from calcreport.model import Project

    if not isinstance(project, Project):
        cause = f"{project!r:.60} is not a project."
        raise InputError(Fault(cause, "Pass what calcreport.load(path) returns.", key="project"))
    return project


def _path(path: object, key: str) -> Path:
    text = os.fspath(path) if isinstance(path, os.PathLike) else path
    if not isinstance(text, str) or not text or "\0" in text:
        raise InputError(Fault(f"{text!r:.60} is not a path.", "Pass a string or a pathlib.Path.", key=key))
    return Path(text)
