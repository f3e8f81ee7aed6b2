"""The example projects, and ways to make a project of any frame."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from calcreport.model import Project, ReportOptions
from calcreport.reading import load

PROJECTS = Path(__file__).parents[1] / "projects"


@cache
def example(name):
    return load(PROJECTS / name)


def published(name):
    return example("published").frames[name]


def by(frame, **analysis):
    """With these settings of [analysis] in place of the frame's own."""
    return replace(frame, analysis=replace(frame.analysis, **analysis))


def project_of(frame, **report):
    return Project("job", {frame.name: frame}, report=ReportOptions(**report))
