"""What a diagram draws and labels, found once whatever its scale."""

import itertools
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calcreport.figures.lettering import Digits
from calcreport.figures.records import Floats, Trace

_Point = tuple[float, float]

# A share of the largest ordinate that is too small to see.
_UNSEEN = 0.002


class Curve(NamedTuple):
    """Points are (x, value). The lobes are the areas on either side of the member, closed and traced clockwise."""

    member: str
    outline: list[_Point]
    lobes: list[list[_Point]]


class Peak(NamedTuple):
    """A value to label, which holds from `x` `until` another place. `rank` is 0 for the largest of its family."""

    member: str
    x: float
    until: float
    value: float
    rank: int = 0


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


def _floats(values: Sequence[float] | Floats) -> list[float]:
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


def peaks_of(traces: Mapping[str, Sequence[Trace]], digits: Digits, family: Callable[[Peak], Hashable]) -> list[Peak]:
    """The labelled values that do not round to zero: the largest of each family, then the next of each, and so on."""
    found = dict.fromkeys(
        peak for name, own in traces.items() for trace in own for peak in _labelled(name, trace, digits)
    )
    counts: Counter[Hashable] = Counter()
    peaks = []
    for peak in sorted(found, key=lambda peak: -abs(peak.value)):
        kin = family(peak)
        peaks.append(peak._replace(rank=counts[kin]))
        counts[kin] += 1
    return sorted(peaks, key=lambda peak: peak.rank)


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
