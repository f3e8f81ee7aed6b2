"""Gives each label a place that is clear of the others and, if it can be, of the lines."""

import cmath
import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from calcreport.figures.canvas import Canvas
from calcreport.figures.labels import GAP, Label, Spot
from calcreport.figures.plane import RIGHT, Box, dot, rectangle, unit
from calcreport.figures.style import BACKING, THIN

_CELL = 0.25
_LEADER_LENGTHS = (3.0, 5.0, 7.5, 10.5, 14.0)
_LEADER_TURNS = tuple(cmath.rect(1, math.radians(angle)) for angle in (0, 35, -35, 70, -70, 105, -105, 140, -140, 180))

_Placed = tuple[Label, complex]
_Points = NDArray[np.complex128]
_Cells = tuple[slice, slice] | tuple[NDArray[np.intp], NDArray[np.intp]]


def place(canvas: Canvas, room: Box) -> None:
    """Writes the canvas's labels inside `room`, which must hold all that is drawn already."""
    paper = _Paper(room)
    paper.ink([stroke for pen, lines in canvas.strokes.items() if pen.solid for stroke in lines])
    for label, centre in canvas.written:
        paper.take(label, centre)
    for label in sorted(canvas.labels, key=lambda label: label.rank):
        placed = _at_spot(paper, label)
        if label.need == "essential":
            placed = (
                placed or _on_leader(canvas, paper, replace(label, along=RIGHT)) or _over_lines(canvas, paper, label)
            )
        if placed:
            paper.take(*placed)
            canvas.write(*placed)
        elif label.need != "spare":
            canvas.complete = False
    canvas.labels.clear()


class _Paper:
    """A grid that knows which cells hold a line, and which a label."""

    def __init__(self, room: Box) -> None:
        self._origin = complex(room.left, room.bottom)
        self._size = complex(room.width, room.height)
        shape = (int(room.width / _CELL) + 2, int(room.height / _CELL) + 2)
        self._used, self._lettered = np.zeros(shape, bool), np.zeros(shape, bool)

    def ink(self, lines: Sequence[Sequence[complex]]) -> None:
        if lines:
            self._used[self._cells_at(_points_along(lines))] = True

    def take(self, label: Label, centre: complex) -> None:
        cells = self._cells_under(label, centre)
        self._used[cells] = self._lettered[cells] = True

    def is_free(self, label: Label, centre: complex, *, over_lines: bool = False) -> bool:
        x, y = (centre - self._origin).real, (centre - self._origin).imag
        across, up = label.reach(1), label.reach(1j)
        if not (across <= x <= self._size.real - across and up <= y <= self._size.imag - up):
            return False
        return not (self._lettered if over_lines else self._used)[self._cells_under(label, centre)].any()

    def crosses_label(self, leader: Sequence[complex]) -> bool:
        return bool(self._lettered[self._cells_at(_points_along([leader]))].any())

    def _cells_under(self, label: Label, centre: complex) -> _Cells:
        # Side by side, two numbers need a space between them to be read as two.
        size = label.size + 0.4
        if abs(label.along.real * label.along.imag) > 1e-6:
            xs, ys = (np.linspace(-side / 2, side / 2, int(1.5 * side / _CELL) + 2) for side in (size.real, size.imag))
            return self._cells_at(centre + (xs[:, None] + 1j * ys).ravel() * label.along)
        middle, half = (centre - self._origin) / _CELL, size * label.along / (2 * _CELL)
        x, y, across, up = middle.real, middle.imag, abs(half.real), abs(half.imag)
        return slice(max(0, int(x - across)), int(x + across) + 1), slice(max(0, int(y - up)), int(y + up) + 1)

    def _cells_at(self, points: _Points) -> _Cells:
        cells = (points - self._origin) / _CELL
        columns, rows = self._used.shape
        return cells.real.astype(np.intp).clip(0, columns - 1), cells.imag.astype(np.intp).clip(0, rows - 1)


def _points_along(lines: Sequence[Sequence[complex]]) -> _Points:
    """Points on the lines, so close together that no label fits between two."""
    starts = np.array([point for stroke in lines for point in stroke[:-1]], complex)
    steps = np.array([point for stroke in lines for point in stroke[1:]], complex) - starts
    counts = (np.abs(steps) / (2 * _CELL)).astype(np.intp) + 2
    segment = np.repeat(np.arange(len(starts)), counts)
    shares = (np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]) / (counts[segment] - 1)
    points: _Points = starts[segment] + steps[segment] * shares
    return points


def _at_spot(paper: _Paper, label: Label, *, over_lines: bool = False) -> _Placed | None:
    centres = map(label.centre_at, label.spots)
    return next(((label, centre) for centre in centres if paper.is_free(label, centre, over_lines=over_lines)), None)


def _on_leader(canvas: Canvas, paper: _Paper, label: Label) -> _Placed | None:
    start = label.spots[0].point if label.target is None else label.target
    for length, turn in itertools.product(_LEADER_LENGTHS, _LEADER_TURNS):
        side = unit(label.spots[0].side) * turn
        centre = label.centre_at(Spot(start + length * side, side))
        leader = [start, centre - side * (_to_edge(label, side) + GAP / 2)]
        if paper.is_free(label, centre) and not paper.crosses_label(leader):
            canvas.draw(THIN, leader)
            paper.ink([leader])
            return label, centre
    return None


def _to_edge(label: Label, side: complex) -> float:
    """From the label's centre to its outline, in that direction."""
    along, across = abs(dot(side, label.along)), abs(dot(side, label.along * 1j))
    return 0.5 / max(along / label.size.real, across / label.size.imag)


def _over_lines(canvas: Canvas, paper: _Paper, label: Label) -> _Placed | None:
    if placed := _at_spot(paper, label, over_lines=True):
        canvas.draw(BACKING, rectangle(placed[1], label.size, label.along))
    return placed
