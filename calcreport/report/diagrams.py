"""Samples the results' exact curves for drawing. Every labelled value is an end, a corner or a true peak."""

from collections.abc import Callable, Sequence
from typing import TypedDict

import numpy as np

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.analysis.patterns import Bound, Range
from calcreport.figures import DiagramKind, Drawing, Mark, Trace
from calcreport.report.document import TEXT_WIDTH
from calcreport.stages import polynomials
from calcreport.stages.arrays import Floats
from calcreport.stages.curves import Curves
from calcreport.stages.skeleton import Skeleton
from calcreport.units import UnitSystem
from calcreport.working.numbers import decimals_for, fixed

HALF_WIDTH = 86.0
_HEIGHT = 110.0
_SAMPLES = 17


class Room(TypedDict):
    width: float
    height: float


def room_for(skeleton: Skeleton, *, alone: bool = False) -> Room:
    """The width and height of a frame's ordinary figure. Two of a small frame share a row, unless `alone`."""
    members = len(skeleton.members)
    wide, tall = np.ptp(skeleton.points, axis=0)
    if members <= 7 and (wide < 6 * tall or members <= 2):
        return {"width": 110.0, "height": 70.0} if alone else {"width": HALF_WIDTH, "height": 62.0}
    if members <= 12:
        return {"width": TEXT_WIDTH, "height": 78.0}
    if members <= 40:
        return {"width": TEXT_WIDTH, "height": 125.0 if alone else 105.0}
    return {"width": TEXT_WIDTH, "height": 190.0}


def in_least_room(draw: Callable[..., Drawing | None]) -> Drawing | None:
    """For the figures that are not to scale, and that decline a height in which they could not be read."""
    for height in (80.0, 115.0, 170.0):
        if drawing := draw(width=TEXT_WIDTH, height=height):
            return drawing
    return None


def force_diagram(
    results: FrameResults,
    load_set: int,
    kind: DiagramKind,
    units: UnitSystem,
    *,
    width: float = TEXT_WIDTH,
    height: float = _HEIGHT,
    marks: Sequence[Mark] = (),
) -> Drawing:
    curves = _only(getattr(results.reported.spans, kind), load_set)
    t, values = _samples(curves)
    own, length = curves.coefficients[:, 0], curves.length
    labelled = np.zeros(t.shape, dtype=bool)
    if kind == "moment":
        labelled = (t[:, :, None] == curves.candidates()[0]).any(axis=2) & (t > 0) & (t < length[:, None])
    # A piece's first point is a corner if the curve, or a moment's slope, jumps there.
    arriving = polynomials.shifted(own, length)[:-1]
    jumps = np.abs(own[1:] - arriving) * length.max() ** np.arange(own.shape[1]) > 1e-9 * np.abs(values).max()
    labelled[1:, 0] |= jumps[:, : 2 if kind == "moment" else 1].any(axis=1)
    labelled[:-1, -1] |= jumps[:, 0]
    labelled[curves.first[:-1], 0] = labelled[curves.first[1:] - 1, -1] = True
    x = curves.start[:, None] + t
    traces = {
        name: [Trace(x[a:b].ravel(), values[a:b].ravel(), np.flatnonzero(labelled[a:b]).tolist())]
        for name, a, b in zip(results.skeleton.members, curves.first[:-1], curves.first[1:], strict=True)
    }
    return figures.diagram(results.frame, kind, traces, units, marks, width=width, height=height)


def envelope_diagram(
    results: FrameResults, found: Range, kind: DiagramKind, units: UnitSystem, *, width: float, height: float
) -> Drawing:
    high, low = _outlines(found.high), _outlines(found.low)
    traces = {name: pair for name, *pair in zip(results.skeleton.members, high, low, strict=True)}
    return figures.diagram(results.frame, kind, traces, units, width=width, height=height)


def _outlines(bound: Bound) -> list[Trace]:
    """Each bound is drawn on its own side of the member only, and labelled at its peak and at the ends."""
    curves = bound.curves
    x = curves.start[:, None] + curves.length[:, None] * np.linspace(0, 1, _SAMPLES + 1)
    x[:, _SAMPLES // 2] = np.clip(bound.at[curves.owner], x[:, 0], x[:, -1])
    x = np.sort(np.column_stack([x, curves.start + curves.length * (_SAMPLES // 2) / _SAMPLES]), axis=1)
    values = np.column_stack([bound.outline(np.arange(len(x)), column) for column in x.T])
    traces = []
    for a, b in zip(curves.first[:-1], curves.first[1:], strict=True):
        own = np.maximum(bound.sense * values[a:b].ravel(), 0)
        marked = sorted({n for n in (0, int(own.argmax()), len(own) - 1) if own[n] > 0})
        traces.append(Trace(x[a:b].ravel(), bound.sense * own, marked))
    return traces


def deflected_shape(
    results: FrameResults, load_set: int, units: UnitSystem, *, width: float = TEXT_WIDTH, height: float = _HEIGHT
) -> Drawing:
    """With relative stiffnesses the shape is true and its size is unknown, so it carries no value."""
    skeleton, curves = results.skeleton, _only(results.reported.spans.deflection, load_set)
    t, bow = _samples(curves)
    owner = curves.owner
    share = ((curves.start[:, None] + t) / skeleton.length[owner, None])[:, :, None]
    joints = np.hstack([skeleton.points, results.reported.displacements[:, :2, load_set]])
    start, end = (joints[skeleton.joint_of[2 * owner + side], None] for side in (0, 1))
    points = start + (end - start) * share
    points[:, :, 2:] += bow[:, :, None] * skeleton.across[owner, None]
    cuts = zip(skeleton.members, curves.first[:-1], curves.first[1:], strict=True)
    shapes = {name: points[a:b].reshape(-1, 4) for name, a, b in cuts}
    labelled = []
    sizes = np.abs(points[:, :, 2:]) * units.scale("movement")
    for axis, words in enumerate((("left", "right"), ("down", "up"))):
        piece, sample = np.unravel_index(sizes[:, :, axis].round(9).argmax(), t.shape)
        if not results.frame.relative and sizes[piece, sample, axis] > 0.02 * sizes.max():
            size = fixed(sizes[piece, sample, axis], decimals_for(sizes.max(), 2))
            text = f"{size} {units.label('movement')} {words[int(points[piece, sample, 2 + axis] > 0)]}"
            index = (piece - curves.first[owner[piece]]) * t.shape[1] + sample
            labelled.append((skeleton.members[owner[piece]], int(index), text))
    return figures.deflected(results.frame, shapes, units, labelled, width=width, height=height)


def _only(curves: Curves, load_set: int) -> Curves:
    return Curves(curves.coefficients[:, [load_set]], curves.start, curves.length, curves.first)


def _samples(curves: Curves) -> tuple[Floats, Floats]:
    """Even steps along each piece, and its turning points."""
    even = curves.length[:, None] * np.linspace(0, 1, _SAMPLES)
    t = np.sort(np.hstack([even, curves.candidates()[0][:, 0, 1:-1]]), axis=1)
    return t, polynomials.evaluate(curves.coefficients, t)
