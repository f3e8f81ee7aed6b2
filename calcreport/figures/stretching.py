"""Views that give up the scale to make room for working."""

import itertools
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from calcreport.figures.view import View, position
from calcreport.model import Frame

# The sizes to try, best first: multiples of the bay and storey asked for, then all the room but these margins in mm.
_BAYS, _STOREYS = (1.0, 1.3), (1.0, 1.25, 1.6)
_SIDE_MARGINS, _END_MARGINS = (4, 14, 24, 32, 42, 54, 78), (12, 20, 30, 42, 54)


class _Ruler(NamedTuple):
    """Where the frame's distinct coordinates along one axis go, as multiples of `unit`, a length in m."""

    stations: list[float]
    places: list[float]
    unit: float

    def sizes(self, wanted: float, multiples: Sequence[float], room: float, margins: Sequence[float]) -> list[float]:
        """Lengths in mm for one unit."""
        if not self.places[-1]:
            return [wanted]
        filling = [(room - margin) / self.places[-1] for margin in margins]
        sizes = [wanted * multiple for multiple in multiples if wanted * multiple < filling[0]]
        return sizes + [size for size in filling if 0.4 * wanted < size < 2 * wanted]


def stretched(frame: Frame, width: float, height: float, bay: float, storey: float) -> Iterator[View]:
    """A frame of beams and columns has its short members lengthened. Any other keeps its slopes as well as it can."""
    chords = [position(member.end) - position(member.start) for member in frame.members.values()]
    square = all(min(abs(chord.real), abs(chord.imag)) < 1e-3 * abs(chord) for chord in chords)
    longest = max(map(abs, chords))
    beam = max((abs(chord.real) for chord in chords if abs(chord.real) >= abs(chord.imag)), default=longest)
    column = max((abs(chord.imag) for chord in chords if abs(chord.real) < abs(chord.imag)), default=0.0)
    across = _ruler([joint.x for joint in frame.joints.values()], beam, square)
    up = _ruler([joint.y for joint in frame.joints.values()], column or beam * storey / bay, square)
    bays = across.sizes(bay, _BAYS, width, _SIDE_MARGINS)
    for tall in up.sizes(storey, _STOREYS, height, _END_MARGINS):
        true = tall * across.unit / up.unit
        for wide in bays if square else sorted(bays, key=lambda size: abs(size - true)):
            yield View(frame, partial(_project, across, up, wide, tall))


def _ruler(values: Sequence[float], unit: float, even: bool) -> _Ruler:
    stations = sorted(set(values))
    gaps = [(b - a) / unit for a, b in itertools.pairwise(stations)]
    if even:
        gaps = [gap if gap < 2e-3 else max(gap, min(0.8, 0.5 + gap)) for gap in gaps]
    return _Ruler(stations, [0.0, *itertools.accumulate(gaps)], unit)


def _project(across: _Ruler, up: _Ruler, wide: float, tall: float, point: complex) -> complex:
    x, y = np.interp(point.real, across.stations, across.places), np.interp(point.imag, up.stations, up.places)
    return complex(wide * x, tall * y)
