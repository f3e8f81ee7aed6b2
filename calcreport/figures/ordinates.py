"""What a diagram draws and labels, found once whatever its scale."""

import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calcreport.figures.lettering import Digits
from calcreport.figures.records import Trace

_Point = tuple[float, float]

# A share of the largest ordinate that is too small to see.
_UNSEEN = 0.002


class Curve(NamedTuple):
    """Points are (x, value). The lobes are the areas on either side of the member, closed and traced clockwise."""

    member: str
    outline: list[_Point]
    lobes: list[list[_Point]]


class Peak(NamedTuple):
    """A value to label, which holds from `x` `until` another place.

    It `governs` if it is its member's largest of that sign, and is `extreme` if it is the whole diagram's.
    """

    member: str
    x: float
    until: float
    value: float
    governs: bool = False
    extreme: bool = False


def curve_of(member: str, trace: Trace, largest: float) -> Curve:
    points = _thinned(list(zip(_floats(trace.x), _floats(trace.values), strict=True)), _UNSEEN * largest)
    outline = [(points[0][0], 0.0), *points, (points[-1][0], 0.0)]
    lobes, lobe = [], [outline[0]]
    for (x1, v1), (x2, v2) in itertools.pairwise(outline):
        if v1 and v1 * v2 <= 0:
            crossing = (x1 + (x2 - x1) * v1 / (v1 - v2), 0.0)
            closed = [*lobe, crossing, lobe[0]]
            lobes.append(closed if v1 > 0 else closed[::-1])
            lobe = [crossing]
        lobe = [*lobe, (x2, v2)] if v2 else [(x2, v2)]
    return Curve(member, outline, lobes)


def _floats(values: object) -> list[float]:
    listed: list[float] = np.asarray(values, float).tolist()
    return listed


def _thinned(points: Sequence[_Point], tolerance: float) -> list[_Point]:
    """Without the points that lie on the line from the last one kept to the next."""
    kept = [points[0]]
    for (x, value), (x2, v2) in itertools.pairwise(points[1:]):
        x1, v1 = kept[-1]
        if not x1 < x < x2 or abs(v1 + (v2 - v1) * (x - x1) / (x2 - x1) - value) > tolerance * (x2 - x) / (x2 - x1):
            kept.append((x, value))
    return [*kept, points[-1]]


def peaks_of(traces: Mapping[str, Sequence[Trace]], digits: Digits) -> list[Peak]:
    """The labelled values that do not round to zero: the extremes first, then by size."""
    peaks = []
    for member, own in traces.items():
        found = list(dict.fromkeys(peak for trace in own for peak in _labelled(member, trace, digits)))
        governing = _outermost(found)
        peaks += [peak._replace(governs=True) if peak in governing else peak for peak in found]
    extremes = _outermost(peaks)
    others = sorted((peak for peak in peaks if peak not in extremes), key=lambda peak: -abs(peak.value))
    return [peak._replace(extreme=True) for peak in extremes] + others


def _outermost(peaks: Sequence[Peak]) -> list[Peak]:
    """The largest positive and the largest negative, the larger of the two first."""
    sides = ([peak for peak in peaks if peak.value > 0], [peak for peak in peaks if peak.value < 0])
    return sorted((max(side, key=lambda peak: abs(peak.value)) for side in sides if side), key=lambda p: -abs(p.value))


def _labelled(member: str, trace: Trace, digits: Digits) -> list[Peak]:
    """Neighbours with a level stretch between them share one label."""
    xs, values = _floats(trace.x), _floats(trace.values)
    peaks: list[Peak] = []
    last = 0
    for index in sorted({index % len(xs) for index in trace.labelled}):
        value = values[index]
        if not digits.shows(value):
            continue
        if peaks and not any(digits.shows(other - value) for other in values[last:index]):
            peaks[-1] = peaks[-1]._replace(until=xs[index])
        else:
            peaks.append(Peak(member, xs[index], xs[index], value))
            last = index
    return peaks
