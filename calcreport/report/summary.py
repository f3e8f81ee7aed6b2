"""The summary sheet: failures first, then warnings, then each frame's governing values."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calcreport.analysis import FrameResults, ProjectResults
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Extreme, Range
from calcreport.report.document import Block, Notice, Paragraph, Section
from calcreport.report.results.limits import limits_table, utilisation_words, where
from calcreport.report.style import Style, digits_of, style_for
from calcreport.report.words import frame_title, method_title, see
from calcreport.stages.arrays import Floats
from calcreport.units import Kind
from calcreport.wording import abridged, capitalised
from calcreport.working.numbers import rounded
from calcreport.working.table import Column, Number, Row, Table


class _Entry(NamedTuple):
    """One row. The extreme is shown times `sign`: as a size, whose sense the `title` or the `place` gives."""

    title: str
    kind: Kind
    extreme: Extreme
    sign: float
    place: str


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


def governing_table(results: FrameResults, style: Style, caption: str = "Governing values") -> Table:
    digits = digits_of(results, None, style)
    places = {"moment": digits.moment, "force": digits.force, "movement": digits.movement}
    rows = []
    for title, kind, extreme, sign, place in (*_in_members(results, style), *_at_joints(results, style)):
        value = sign * extreme.value * style.units.scale(kind)
        if rounded(value, places[kind]):
            cells = (title, Number(value, places[kind]), style.units.label(kind), place, extreme.combination)
            rows.append(Row(cells))
    # With one case and nothing made of it there is no choice to name.
    several = len(results.names) > 1
    titles = ("Largest", "Value", "Unit", "Where", "Under") if several else ("Largest", "Value", "Unit", "Where")
    kept = tuple(Row(row.cells[: len(titles)]) for row in rows) or (Row(("No force or movement",)),)
    return Table(tuple(map(Column, titles)), kept, caption, _scope(results) if several else "")


def _scope(results: FrameResults) -> str:
    singly = "the cases taken singly, unfactored"
    forces = "the strength combinations" if results.envelope else singly
    moves = "the service combinations" if results.service else singly
    if forces == moves or results.frame.relative:
        return f"Over {forces}."
    return f"Forces over {forces}; movements over {moves}."


def _first_largest(values: Floats) -> int:
    return int(np.argmax(values >= values.max() - 1e-9 * np.abs(values).max()))


def _in_members(results: FrameResults, style: Style) -> Iterator[_Entry]:
    skeleton, envelope, position = results.skeleton, results.governing, digits_of(results, None, style).position

    def entry(title: str, kind: Kind, m: int, extreme: Extreme) -> _Entry:
        ends = {0.0: 2 * m, float(skeleton.length[m]): 2 * m + 1}
        joint = next((skeleton.end(end)[1] for at, end in ends.items() if abs(at - extreme.at) < 1e-9), None)
        place = joint or f"{style.words(extreme.at, 'length', position)} from {skeleton.end(2 * m)[1]}"
        return _Entry(title, kind, extreme, np.sign(extreme.value), f"{skeleton.members[m]}, at {place}")

    moment, beams = envelope.moment, ~skeleton.columns
    for title, sense in (("Sagging moment", 1), ("Hogging moment", -1)):
        high = skeleton.sagging * sense > 0
        sizes = np.where(high, moment.high.value, -moment.low.value) * beams
        m = _first_largest(sizes)
        if sizes[m] > 0:
            yield entry(title, "moment", m, (moment.high if high[m] else moment.low)[m])
    if not beams.all():
        m = _first_largest(np.where(beams, -1.0, moment.size))
        yield entry("Column moment", "moment", m, moment.worst(m))
    m = _first_largest(envelope.shear.size)
    yield entry("Shear", "force", m, envelope.shear.worst(m))
    for title, bound in (("Compression", envelope.axial.low), ("Tension", envelope.axial.high)):
        m = _first_largest(bound.sense * bound.value)
        if bound.sense * bound.value[m] > 0:
            yield entry(title, "force", m, bound[m])


def _at_joints(results: FrameResults, style: Style) -> Iterator[_Entry]:
    joints, governing = results.skeleton.joints, results.governing

    def worst(title: str, kind: Kind, found: Range, axis: int, ways: tuple[str, str]) -> _Entry:
        count = len(found.size) // len(joints)
        joint = _first_largest(found.size[axis::count])
        extreme = found.worst(count * joint + axis)
        negative, positive = ways
        way = positive if extreme.value > 0 else negative
        return _Entry(title, kind, extreme, np.sign(extreme.value), f"{joints[joint]}, {way}")

    reactions, sideways = governing.reactions, ("to the left", "to the right")
    for title, bound in (("Upward reaction", reactions.high), ("Uplift (holding down)", reactions.low)):
        joint = _first_largest(bound.sense * bound.value[1::3])
        if bound.sense * bound.value[3 * joint + 1] > 0:
            yield _Entry(title, "force", bound[3 * joint + 1], bound.sense, joints[joint])
    yield worst("Horizontal reaction", "force", reactions, 0, sideways)
    yield worst("Support moment", "moment", reactions, 2, ("clockwise", "anticlockwise"))
    if not results.frame.relative:
        moving = results.service or Envelope(results.sets, governing.response, results.sets.unfactored())
        yield worst("Sideways movement of a joint", "movement", moving.translations, 0, sideways)
        yield worst("Vertical movement of a joint", "movement", moving.translations, 1, ("down", "up"))
        bows = moving.of(governing.response.spans.deflection)
        m = _first_largest(bows.size)
        extreme, member = bows.worst(m), results.skeleton.members[m]
        yield _Entry("Deflection off a member’s chord", "movement", extreme, np.sign(extreme.value), member)
