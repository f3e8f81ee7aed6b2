"""Views that give up the scale to make room for working."""

import itertools
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from calcreport.figures.view import View, position
from calcreport.model import Frame


def stretched(frame: Frame, width: float, height: float, bay: float, storey: float) -> Iterator[View]:
    """Ever taller views, each in several widths. A frame of beams and columns also has its short members lengthened."""
    chords = [position(member.end) - position(member.start) for member in frame.members.values()]
    square = all(min(abs(chord.real), abs(chord.imag)) < 1e-3 * abs(chord) for chord in chords)
    joints = frame.joints.values()
    xs, across = _stations(
        [joint.x for joint in joints], [c.real for c in chords if abs(c.real) >= abs(c.imag)], square
    )
    ys, up = _stations([joint.y for joint in joints], [c.imag for c in chords if abs(c.real) < abs(c.imag)], square)
    across = across or [(x - xs[0]) * (up[-1] / (ys[-1] - ys[0])) for x in xs]
    up = up or [(y - ys[0]) * (across[-1] / (xs[-1] - xs[0])) * min(1, bay / storey) for y in ys]
    bays = dict.fromkeys(min(1.3 * bay, (width - sides) / (across[-1] or 1e-9)) for sides in (4, 14, 24, 32, 42))
    bays |= dict.fromkeys([(width - 32) / across[-1]] if 0 < 1.3 * bay * across[-1] < width - 32 else [])
    tallest = [(height - ends) / (up[-1] or 1e-9) for ends in (40, 25, 12)]
    storeys = [storey * step for step in (1, 1.25, 1.55, 1.9, 2.4) if storey * step < tallest[-1]]
    storeys += [size for size in reversed(tallest) if 0.6 * storey < size < 2.4 * storey]
    for tall, wide in itertools.product(storeys if up[-1] else [storey], bays):
        if wide > 0.45 * bay:
            yield View(frame, _mapping(xs, [wide * x for x in across], ys, [tall * y for y in up]))


def _stations(values: Sequence[float], spans: Sequence[float], even: bool) -> tuple[list[float], list[float]]:
    """The distinct coordinates, and where each goes as a multiple of one bay. No places if no member runs this way."""
    stations = sorted(set(values))
    if not spans:
        return stations, []
    longest = max(map(abs, spans))
    gaps = [(b - a) / longest for a, b in itertools.pairwise(stations)]
    if even:
        gaps = [gap if gap < 2e-3 else max(gap, min(0.75, 0.5 + gap)) for gap in gaps]
    return stations, [0.0, *itertools.accumulate(gaps)]


def _mapping(xs: list[float], across: list[float], ys: list[float], up: list[float]) -> Callable[[complex], complex]:
    return lambda point: complex(np.interp(point.real, xs, across), np.interp(point.imag, ys, up))
