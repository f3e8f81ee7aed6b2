"""A frame's governing values: the largest of each kind, where it is, and under what."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Extreme, Range
from calcreport.report.digits import digits_of
from calcreport.report.style import Style
from calcreport.stages.arrays import Floats
from calcreport.units import Kind
from calcreport.working.numbers import rounded
from calcreport.working.table import Column, Number, Row, Table


class _Entry(NamedTuple):
    """One row. The extreme is shown times `sign`: as a size, whose sense the `title` or the `place` gives."""

    title: str
    kind: Kind
    extreme: Extreme
    sign: float
    place: str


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
