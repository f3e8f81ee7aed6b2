"""Bending-moment, shear and axial-force diagrams."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.labels import Label, Row, Spot, line
from calcreport.figures.lettering import ROUND_OFF, Digits, printable
from calcreport.figures.ordinates import Curve, Peak, curve_of, peaks_of
from calcreport.figures.plane import RIGHT, UP, unit
from calcreport.figures.records import Mark, Trace
from calcreport.figures.skeleton import draw_frame, name_joints_quietly
from calcreport.figures.style import (
    CURVE,
    FINE,
    FLAG,
    HEIGHT,
    HINGE,
    PLAIN,
    SHADE,
    STRONG,
    STRONG_VALUE,
    VALUE,
    WIDTH,
)
from calcreport.figures.symbols import alongside, fan
from calcreport.figures.view import Bar, View
from calcreport.model import Frame, Member
from calcreport.units import Kind, UnitSystem

DiagramKind = Literal["moment", "shear", "axial"]

_NOTES = {
    "moment": "{}, on the tension side.",
    "shear": "{}; clockwise shear is positive.",
    "axial": "{}; tension is positive.",
}

# A mark may stand this many times as far out as the largest ordinate: a wrong unit must not flatten the diagram.
_FARTHEST_MARK = 1.5

# With more values than _MOST_LABELS only the first few of each family are written, and with more than _MOST_LEADERS
# only the very first may move away on a leader line.
_MOST_LABELS, _CROWDED_RANKS, _MOST_LEADERS = 170, 3, 40

# Equal values this close together, in mm, are written once.
_SHARED = 4.0


class _Ordinates(NamedTuple):
    """`rise` is the step on the paper for one unit of value."""

    bar: Bar
    rise: complex

    def at(self, x: float, value: float) -> complex:
        return self.bar.at(x) + self.rise * value


def diagram(
    frame: Frame,
    kind: DiagramKind,
    traces: Mapping[str, Sequence[Trace]],
    units: UnitSystem,
    marks: Sequence[Mark] = (),
    *,
    width: float = WIDTH,
    height: float = HEIGHT,
) -> Drawing:
    """Moments stand on the tension side. Positive shear and axial force stand over a beam and left of a column."""
    largest = max((float(np.abs(trace.values).max()) for own in traces.values() for trace in own), default=0.0)
    measure: Kind = "moment" if kind == "moment" else "force"
    digits, is_zero = Digits(largest, measure, units), largest <= ROUND_OFF
    curves = [] if is_zero else [curve_of(name, trace, largest) for name, own in traces.items() for trace in own]
    peaks = peaks_of(traces, digits, lambda peak: _family(frame.members[peak.member], peak.value, kind))
    largest = max([ROUND_OFF, *(abs(mark.value) for mark in marks)]) if is_zero else largest

    def paint(canvas: Canvas, view: View) -> None:
        canvas.notes.append("Zero throughout." if is_zero else "In " + _NOTES[kind].format(units.label(measure)))
        canvas.apology = "Only the larger values are written."
        draw_frame(canvas, view)
        scale = _amplitude(view, kind, height) / largest
        axes = {
            name: _Ordinates(bar, scale * (-1j * bar.along if kind == "moment" else bar.upper))
            for name, bar in view.bars.items()
        }
        for curve in curves:
            _draw_curve(canvas, axes[curve.member], curve, view.is_crowded)
        _label_peaks(canvas, view, axes, peaks, digits, kind)
        _draw_marks(canvas, axes, marks, largest)
        name_joints_quietly(canvas, view)

    return to_scale(frame, paint, width, height)


def _family(member: Member, value: float, kind: DiagramKind) -> str:
    """Each family has a governing value of its own."""
    run, rise = member.end.x - member.start.x, member.end.y - member.start.y
    if kind == "axial":
        return "tension" if value > 0 else "compression"
    if abs(rise) > abs(run):
        return "column"
    return "beam" if kind == "shear" else "sagging" if value * run > 0 else "hogging"


def _amplitude(view: View, kind: DiagramKind, height: float) -> float:
    """The largest ordinate, in mm."""
    if view.is_flat:
        return min(14.0 if kind == "moment" else 11.0, height / 5)
    share = (0.3 if len(view.bars) <= 6 else 0.36) * (1 if kind == "moment" else 0.7)
    return min(13.0, share * view.usual_span)


def _draw_curve(canvas: Canvas, axes: _Ordinates, curve: Curve, fine: bool) -> None:
    start, run, rise = axes.bar.start, (axes.bar.end - axes.bar.start) / axes.bar.length, axes.rise
    canvas.draw(FINE if fine else CURVE, [start + run * x + rise * value for x, value in curve.outline])
    # Areas that overlap would cancel unless all are traced the same way round.
    leftward = (rise / run).imag > 0
    for lobe in curve.lobes:
        points = [start + run * x + rise * value for x, value in lobe]
        canvas.draw(SHADE, points if leftward else points[::-1])


def _label_peaks(
    canvas: Canvas, view: View, axes: Mapping[str, _Ordinates], peaks: Sequence[Peak], digits: Digits, kind: DiagramKind
) -> None:
    """Where it could be mistaken, a column's value runs upward. None slants, since a PDF's search would split it."""
    few = len(peaks) <= _MOST_LEADERS and not view.is_crowded
    crowded = view.is_crowded or len(peaks) > _MOST_LABELS
    chosen = [peak for peak in peaks if peak.rank < _CROWDED_RANKS] if crowded else peaks
    canvas.complete &= len(chosen) == len(peaks)
    # Two members that meet have one moment, but each has a shear and an axial force of its own.
    turned = max(map(len, view.arms.values())) > 2 if kind == "moment" else not view.is_flat
    tips: defaultdict[str, list[complex]] = defaultdict(list)
    texts = [digits.magnitude(peak.value) if kind == "moment" else digits.signed(peak.value) for peak in chosen]
    leading = {text for peak, text in zip(chosen, texts, strict=True) if peak.rank == 0}
    for number, (peak, text) in enumerate(zip(chosen, texts, strict=True)):
        own = axes[peak.member]
        tip = own.at(peak.x, peak.value)
        # Over a support or at a ridge, the members on either side share one label.
        if all(abs(tip - other) > _SHARED for other in tips[text]):
            tips[text].append(tip)
            label = Label(
                line(text, STRONG_VALUE if text in leading else VALUE),
                _spots(own, peak, turned, signed=kind != "moment"),
                "essential" if few or peak.rank == 0 else "wanted",
                rank=1 + number / len(chosen),
                along=UP if turned and abs(own.bar.along.imag) > 0.8 else RIGHT,
                target=own.at((peak.x + peak.until) / 2, peak.value),
            )
            canvas.labels.append(label)


def _spots(axes: _Ordinates, peak: Peak, turned: bool, *, signed: bool) -> list[Spot]:
    """Beside the ordinate's tip, then along its own member, then, if it is `signed`, across the member from it.

    A moment has only its side for a sign, so it moves farther out instead.
    """
    bar, tip, out = axes.bar, axes.at(peak.x, peak.value), unit(axes.rise * peak.value)
    if peak.until > peak.x:
        far = axes.at(peak.until, peak.value)
        return alongside(tip, far, out) + alongside(bar.at(peak.x), bar.at(peak.until), -out, 0.2)
    inwards = bar.along if peak.x < bar.length / 2 else -bar.along
    steps = [step for step in (2.0, 4.0, 5.5, 7.0, 8.5, 10.0, 11.5) if step < max(0.42 * bar.span, 4.5)]
    beside = [Spot(tip + step * inwards, out) for step in steps]
    across = [Spot(bar.at(peak.x) + step * inwards - 0.2 * out, -out) for step in steps]
    if not signed:
        across = [Spot(spot.point + 4.0 * out, out) for spot in (Spot(tip, out), *beside)]
    if turned and min(peak.x, bar.length - peak.x) < 1e-6 * bar.length:
        # At a joint, only a label that lies wholly beside its own member is sure to be read as that member's.
        farther = [Spot(spot.point + lift * out, out) for lift in (0.8, 1.8, 3.0) for spot in beside[1:4]]
        return beside[1:4] + farther + beside[4:] + across[1:]
    return [Spot(tip, out), *beside[:3], *fan(tip, 0.2, out)[1:7], Spot(tip + 1.5 * out, out), *across[:3]]


def _draw_marks(canvas: Canvas, axes: Mapping[str, _Ordinates], marks: Sequence[Mark], largest: float) -> None:
    limit = _FARTHEST_MARK * largest
    few = len(marks) <= _MOST_LEADERS
    for mark in marks:
        own = axes[mark.member]
        point, out = own.at(mark.x, min(limit, max(-limit, mark.value))), unit(own.rise * (mark.value or 1))
        if mark.differs:
            canvas.draw(FLAG, *([point - arm, point + arm] for arm in (0.9 + 0.9j, 0.9 - 0.9j)))
            boxed = [Row(printable(mark.text), STRONG, "box")]
            canvas.labels.append(Label(boxed, fan(point, 1.2, out), "essential" if few else "wanted", target=point))
        else:
            canvas.draw(HINGE._replace(fill=""), [point + 1j**turn for turn in range(5)])
            canvas.label(mark.text if few else "", PLAIN, fan(point, 1.0, out), "spare", rank=3)
    if any(not mark.differs for mark in marks):
        canvas.notes.append("Diamonds: figures that agree.")
    if any(mark.differs for mark in marks):
        canvas.notes.append("Crosses, with boxed values: figures that differ.")
    if any(abs(mark.value) > limit for mark in marks):
        canvas.notes.append("The farthest are off the scale.")
