"""Bending-moment, shear and axial-force diagrams."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import to_scale
from calcreport.figures.labels import Spot
from calcreport.figures.lettering import ROUND_OFF, Digits
from calcreport.figures.ordinates import Curve, Peak, curve_of, peaks_of
from calcreport.figures.plane import unit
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
from calcreport.model import Frame
from calcreport.units import Kind, UnitSystem

DiagramKind = Literal["moment", "shear", "axial"]

_NOTES = {"moment": "{}, on the tension side.", "shear": "{}; shear is dM/dx.", "axial": "{}; tension is positive."}

# A mark may stand this many times as far out as the largest ordinate: a wrong unit must not flatten the diagram.
_FARTHEST_MARK = 1.5
_MOST_LABELS, _MOST_CROWDED_LABELS, _MOST_LEADERS = 130, 14, 40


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
    peaks = peaks_of(traces, digits)
    largest = max([ROUND_OFF, *(abs(mark.value) for mark in marks)]) if is_zero else largest

    def paint(canvas: Canvas, view: View) -> None:
        canvas.notes.append("Zero throughout." if is_zero else "In " + _NOTES[kind].format(units.label(measure)))
        canvas.apology = "Governing values only."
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
    most = _MOST_CROWDED_LABELS if view.is_crowded else _MOST_LABELS
    chosen = peaks if len(peaks) <= most else [peak for peak in peaks if peak.governs][:most]
    canvas.complete &= len(chosen) == len(peaks)
    seen = set()
    for number, peak in enumerate(chosen):
        own = axes[peak.member]
        text = digits.magnitude(peak.value) if kind == "moment" else digits.signed(peak.value)
        tip = own.at(peak.x, peak.value)
        # Over a support, the spans on either side share one ordinate.
        if (key := (text, round(tip.real, 1), round(tip.imag, 1))) not in seen:
            seen.add(key)
            leads = peak.extreme or (len(chosen) <= _MOST_LEADERS and not view.is_crowded)
            face = STRONG_VALUE if peak.extreme else VALUE
            canvas.label(text, face, _spots(own, peak), "essential" if leads else "wanted", rank=1 + number / most)


def _spots(axes: _Ordinates, peak: Peak) -> list[Spot]:
    """Beside the ordinate's tip, then along its own member, then across the member from it."""
    bar, tip, out = axes.bar, axes.at(peak.x, peak.value), unit(axes.rise * peak.value)
    if peak.until > peak.x:
        far = axes.at(peak.until, peak.value)
        return alongside(tip, far, out) + alongside(bar.at(peak.x), bar.at(peak.until), -out, 0.2)
    inwards = bar.along if peak.x < bar.length / 2 else -bar.along
    steps = [step for step in (2.0, 4.0, 6.0) if step < 0.3 * bar.span]
    spots = [Spot(tip, out), *(Spot(tip + step * inwards, out) for step in steps), *fan(tip, 0.2, out)[1:7]]
    return spots + [Spot(bar.at(peak.x) + step * inwards - 0.2 * out, -out) for step in (0.0, *steps)]


def _draw_marks(canvas: Canvas, axes: Mapping[str, _Ordinates], marks: Sequence[Mark], largest: float) -> None:
    limit = _FARTHEST_MARK * largest
    few = len(marks) <= _MOST_LEADERS
    for mark in marks:
        own = axes[mark.member]
        point, out = own.at(mark.x, min(limit, max(-limit, mark.value))), unit(own.rise * (mark.value or 1))
        if mark.differs:
            canvas.draw(FLAG, *([point - arm, point + arm] for arm in (0.9 + 0.9j, 0.9 - 0.9j)))
            canvas.label(mark.text, STRONG, fan(point, 1.2, out), "essential" if few else "wanted")
        else:
            canvas.draw(HINGE._replace(fill=""), [point + 1j**turn for turn in range(5)])
            canvas.label(mark.text if few else "", PLAIN, fan(point, 1.0, out), "spare", rank=3)
    canvas.notes += ["Diamonds: figures that agree."] * any(not mark.differs for mark in marks)
    canvas.notes += ["Crosses: figures that differ."] * any(mark.differs for mark in marks)
    canvas.notes += ["The farthest are off the scale."] * any(abs(mark.value) > limit for mark in marks)
