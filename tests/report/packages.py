"""Packages built in memory, and ways to look through them."""

import datetime

from calcreport.analysis import solve_project
from calcreport.report.document import Beside, Equations, Section
from calcreport.report.issue import Issue
from calcreport.report.outputs import package
from calcreport.working.text import Symbol
from tests.projects import project_of

ISSUE = Issue(datetime.date(2026, 3, 9))


def solved(frame, **report):
    return solve_project(project_of(frame, **report))


def packaged(frame, **report):
    """The frame's results, and its document."""
    results = solved(frame, **report)
    return results.frames[frame.name], package(results, ISSUE, {})


def walk(parent, kind):
    """Every block of that kind in a document or a section."""
    for block in parent.blocks if isinstance(parent, Section | Beside) else parent.sections:
        if isinstance(block, kind):
            yield block
        if isinstance(block, Section | Beside):
            yield from walk(block, kind)


def sections(parent, title):
    return [section for section in walk(parent, Section) if section.title.startswith(title)]


def case_sections(document):
    return [section for section in walk(document, Section) if ", 'case', " in section.anchor]


def lines(parent, base, sup=""):
    """The equations whose symbol has that letter and superscript."""
    every = (line for block in walk(parent, Equations) for line in block.lines)
    return [
        line for line in every if isinstance(line.symbol, Symbol) and (line.symbol.base, line.symbol.sup) == (base, sup)
    ]


def values(parent, base, sup=""):
    return [line.expression.value for line in lines(parent, base, sup)]
