"""Everything that a build writes, as bytes."""

from collections.abc import Callable, Iterator, Mapping

from calcreport.analysis import ProjectResults
from calcreport.analysis.serial import to_dict, to_json
from calcreport.model import Project
from calcreport.report.basis import basis_section
from calcreport.report.chapter import frame_chapter
from calcreport.report.document import Document, Section
from calcreport.report.embedded import attachments
from calcreport.report.exports import csv_files
from calcreport.report.issue import Issue
from calcreport.report.summary import summary_section
from calcreport.report.typeset import glyph_warnings, to_html, to_pdf
from calcreport.report.words import frame_title

Progress = Callable[[str], object]


def render(
    results: ProjectResults, issue: Issue, *, pdf: bool = True, html: bool = False, progress: Progress | None = None
) -> dict[str, bytes]:
    """By file name. `progress` is told of each frame, and then of the typesetting."""
    stem, data = results.project.stem, to_json(to_dict(results)).encode()
    document = package(results, issue, attachments(results, issue, data), progress)
    if progress:
        progress("Setting the sheets")
    files = {f"{stem}.pdf": to_pdf(document)} if pdf else {}
    files |= {f"{stem}.html": to_html(document).encode(errors="replace")} if html else {}
    return files | {f"{stem}.json": data} | csv_files(results)


def package(
    results: ProjectResults, issue: Issue, embedded: Mapping[str, bytes], progress: Progress | None = None
) -> Document:
    project = results.project
    sections = [summary_section(results, missing_glyphs(project))]
    if issue.changes:
        sections.append(Section("Changes since the last revision", issue.changes, new_sheet=True))
    sections.append(basis_section(results))
    for frame in results.frames.values():
        if progress:
            progress(frame_title(frame.frame))
        sections.append(frame_chapter(frame, project))
    return Document(
        project, "Structural calculations", issue.date, tuple(sections), issue.revisions, _stamp(results), embedded
    )


def _stamp(results: ProjectResults) -> str:
    failed = [frame for frame in results.frames.values() if not frame.verified]
    if not failed:
        return ""
    stopped = all(frame.frame.analysis.stops_early for frame in failed)
    return "NOT VERIFIED: stopped early, for study only" if stopped else "NOT VERIFIED: do not use"


def missing_glyphs(project: Project) -> list[str]:
    """A warning, if no font has some character of the project's."""
    return glyph_warnings(_texts(project))


def _texts(project: Project) -> Iterator[str]:
    """All of the user's own words that are printed."""
    yield from (value for value in vars(project).values() if isinstance(value, str))
    for frame in project.frames.values():
        yield from (frame.name, frame.title, frame.notes, *frame.joints, *frame.members, *frame.combinations)
        yield from (case.name + case.title for case in frame.cases.values())
        yield from (member.section.name + member.section.material.name for member in frame.members.values())
