"""The summary sheet: failures first, then warnings, then each frame's governing values."""

from collections.abc import Iterator, Sequence

from calcreport.analysis import FrameResults, ProjectResults
from calcreport.report.document import Block, Notice, Paragraph, Section
from calcreport.report.results.governing import governing_table
from calcreport.report.results.limits import limits_table, utilisation_words, where
from calcreport.report.style import style_for
from calcreport.report.words import frame_title, method_title, see
from calcreport.wording import abridged, capitalised
from calcreport.working.table import Column, Row, Table


def summary_section(results: ProjectResults, warnings: Sequence[str] = ()) -> Section:
    frames, several = list(results.frames.values()), len(results.frames) > 1
    blocks: list[Block] = []
    for frame in frames:
        for notice, key in failures(frame):
            text = (notice.text, " See ", see(frame.frame, key), ".")
            blocks.append(Notice("failed", f"{notice.title}: {frame_title(frame.frame)}", text))
    if results.passed:
        limits = " All limits are met." if any(frame.utilisations for frame in frames) else ""
        blocks.append(Notice("passed", "Verified", f"Every case passes the independent check.{limits}"))
    for frame in frames:
        title = f"Warning: {frame_title(frame.frame)}" if several else "Warning"
        blocks += [Notice("warning", title, warning) for warning in frame.warnings]
    blocks += [Notice("warning", "Warning", warning) for warning in warnings]
    if several:
        blocks.append(_overview(frames))
    for frame in frames:
        style = style_for(results.project, frame.frame)
        if not several:
            blocks.append(Paragraph(f"{frame_title(frame.frame)}: solved by {method_title(frame)}."))
        name = f"{frame_title(frame.frame)}: " if several else ""
        blocks.append(governing_table(frame, style, capitalised(f"{name}governing values")))
        if frame.utilisations:
            blocks.append(limits_table(frame, style, capitalised(f"{name}limits")))
    return Section("Summary", tuple(blocks), "summary")


def failures(results: FrameResults) -> Iterator[tuple[Notice, str]]:
    """A failed verification and exceeded limits, each with the key of the section that has the details."""
    if not results.verified:
        names = abridged(name for name, ok in zip(results.names, results.verification.passed, strict=True) if not ok)
        why = " The iteration was stopped early." if results.frame.analysis.stops_early else ""
        text = f"The results for {names} fail the independent check.{why} Do not use them."
        yield Notice("failed", "NOT VERIFIED", text), "check"
    if results.exceeded:
        worst = sorted(results.exceeded, key=lambda check: -check.ratio)
        each = (f"{check.kind} of {where(check)} ({utilisation_words(check)} times its limit)" for check in worst)
        yield Notice("failed", "LIMIT EXCEEDED", f"{capitalised(abridged(each, 5))}."), "limits"


def _overview(frames: list[FrameResults]) -> Table:
    rows = []
    for results in frames:
        limits = "none set"
        if results.utilisations:
            limits = "EXCEEDED" if results.exceeded else "met"
        check = "passed" if results.verified else "FAILED"
        cells = (see(results.frame), frame_title(results.frame), capitalised(method_title(results)), check, limits)
        rows.append(Row(cells, "failed" if results.exceeded or not results.verified else ""))
    return Table(tuple(map(Column, ("Chapter", "Frame", "Method", "Independent check", "Limits"))), tuple(rows))
