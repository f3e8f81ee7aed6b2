"""Fits a figure to the room that it has, and crops it to what it needs."""

from collections.abc import Callable, Iterable

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.lettering import width_of, wrapped
from calcreport.figures.placing import place
from calcreport.figures.plane import Box, rectangle
from calcreport.figures.stretching import stretched
from calcreport.figures.style import NOTE
from calcreport.figures.svg import render
from calcreport.figures.view import View, position
from calcreport.model import Frame

Painter = Callable[[Canvas, View], None]

# In mm: the blank edge, the space over the notes, and the most that one member takes.
_EDGE, _NOTE_GAP, _LONGEST_MEMBER = 0.6, 1.2, 120.0
_MOST_SCHEMATIC_MEMBERS = 40


def to_scale(frame: Frame, paint: Painter, width: float, height: float, also: Iterable[complex] = ()) -> Drawing:
    """Symbols and text do not scale, so the frame is painted again until they fit. `also` are more points to show."""
    extent = Box.around([*map(position, frame.joints.values()), *also])
    largest = _LONGEST_MEMBER / max(member.length for member in frame.members.values())

    def scale_for(across: float, up: float) -> float:
        rooms = ((max(across, width / 5), extent.width), (max(up, height / 5), extent.height))
        return min(largest, *(room / size for room, size in rooms if size))

    scale = scale_for(width - 16, height - 16)
    for attempt in range(6):
        canvas = Canvas()
        paint(canvas, View.to_scale(frame, scale))
        bounds, (across, up) = canvas.bounds(), _room(canvas, width, height)
        spare_x, spare_y = across - bounds.width, up - bounds.height
        slack = 0.3 + attempt
        better = scale_for(extent.width * scale + spare_x - slack, extent.height * scale + spare_y - slack)
        if min(spare_x, spare_y) >= 0 and (attempt or better < 1.08 * scale):
            break
        scale = better if min(spare_x, spare_y) >= 0 or better < scale else 0.8 * scale
    _place(canvas, bounds, width, height)
    return _cropped(canvas, width)


def schematic(frame: Frame, paint: Painter, width: float, height: float, bay: float, storey: float) -> Drawing | None:
    """The frame stretched from about that size of bay and storey until every label has a place, or else None."""
    if len(frame.members) > _MOST_SCHEMATIC_MEMBERS:
        return None
    for view in stretched(frame, width, height, bay, storey):
        canvas = Canvas()
        paint(canvas, view)
        bounds, (across, up) = canvas.bounds(), _room(canvas, width, height)
        if canvas.complete and bounds.width <= across and bounds.height <= up:
            _place(canvas, bounds, width, height)
            if canvas.complete:
                return _cropped(canvas, width)
    return None


def finished(canvas: Canvas, width: float, height: float) -> Drawing:
    _place(canvas, canvas.bounds(), width, height)
    return _cropped(canvas, width)


def _room(canvas: Canvas, width: float, height: float) -> tuple[float, float]:
    """What the edges and the notes leave."""
    lines = len(wrapped([*canvas.notes, canvas.apology], NOTE, width - 2 * _EDGE))
    return width - 2 * _EDGE, height - 2 * _EDGE - (lines * NOTE.leading + _NOTE_GAP if lines else 0)


def _place(canvas: Canvas, bounds: Box, width: float, height: float) -> None:
    across, up = _room(canvas, width, height)
    half = (
        complex(min(max(across, bounds.width), bounds.width + 80), min(max(up, bounds.height), bounds.height + 80)) / 2
    )
    place(canvas, Box.around((bounds.centre - half, bounds.centre + half)))


def _cropped(canvas: Canvas, width: float) -> Drawing:
    bounds = canvas.bounds()
    corners = list(bounds.diagonal)
    notes = canvas.notes if canvas.complete else [*canvas.notes, canvas.apology]
    for number, text in enumerate(wrapped(notes, NOTE, width - 2 * _EDGE)):
        centre = complex(bounds.centre.real, bounds.bottom - _NOTE_GAP - (number + 0.5) * NOTE.leading)
        canvas.write_at(text, NOTE, centre)
        corners += rectangle(centre, complex(width_of(text, NOTE), NOTE.leading))
    low, high = Box.around(corners).diagonal
    return render(canvas, Box.around((low - _EDGE * (1 + 1j), high + _EDGE * (1 + 1j))))
