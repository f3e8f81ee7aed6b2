"""Loads on a member. Those that share a stretch of it stack outwards."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from calcreport.figures.canvas import Canvas
from calcreport.figures.labels import Need
from calcreport.figures.lettering import quantity
from calcreport.figures.plane import COMPASS, RIGHT, circle, dot, readable
from calcreport.figures.style import CURVE, DASHED, FINE, NOTE, SHAPE, VALUE
from calcreport.figures.symbols import alongside, arrow, dimension_line, fan, turning_arrow
from calcreport.figures.view import Bar
from calcreport.model import Couple, LineLoad, Member, MemberLoad, PointLoad, SelfWeight, Temperature
from calcreport.units import UnitSystem

# In mm: from a member to its loads, between the arrows of a line load, and what a label takes in a stack.
_CLEAR, _PITCH, _LABEL = 0.5, 3.6, 4.2

# A load that crosses its member at less than this sine is drawn as arrows along it.
_GLANCING = 0.35


@dataclass(frozen=True)
class LoadStyle:
    """The `heaviest` line load is drawn `depth` mm deep. Line loads have no labels where a note gives their value."""

    units: UnitSystem
    heaviest: float
    depth: float
    need: Need
    label_lines: bool = True


def as_line_load(load: LineLoad | SelfWeight, member: Member) -> LineLoad:
    if isinstance(load, LineLoad):
        return load
    w = (member.section.material.unit_weight or 0.0) * (member.section.A or 0.0)
    return LineLoad(load.case, load.member, w, w, 0.0, member.length)


def intensity(load: LineLoad | SelfWeight, member: Member, units: UnitSystem) -> str:
    """Sizes only: the arrows give the sense."""
    spread = as_line_load(load, member)
    first, last = (quantity(abs(w), "line_load", units) for w in (spread.w1, spread.w2))
    text = last if spread.w1 == spread.w2 else f"{first.split()[0]} to {last}"
    if isinstance(load, SelfWeight):
        return f"self-weight {text}"
    if load.projected:
        return f"{text} on plan" if load.direction in ("down", "up") else f"{text} projected"
    return text


class LoadedMember:
    """Draws the loads of one member. `outside` is the side to use whatever their direction, if there is one."""

    def __init__(self, canvas: Canvas, bar: Bar, member: Member, outside: complex | None, style: LoadStyle) -> None:
        self._canvas, self._bar, self._member, self._outside, self._style = canvas, bar, member, outside, style
        self._stack: list[tuple[complex, float, float, float]] = []

    def draw(self, loads: Sequence[MemberLoad]) -> None:
        spread = [load for load in loads if isinstance(load, LineLoad | SelfWeight)]
        for load in sorted(spread, key=lambda load: isinstance(load, LineLoad) and (1 + load.projected)):
            self._line_load(load)
        for other in loads:
            if isinstance(other, Temperature):
                self._temperature(other)
        for other in loads:
            if isinstance(other, PointLoad):
                self._point_load(other)
            elif isinstance(other, Couple):
                self._couple(other)

    def dimension(self, loads: Sequence[MemberLoad]) -> None:
        """Shows where the loads stand, on the side with less on it, if there is room."""
        bar, places = self._bar, {0.0, round(self._bar.length, 9)}
        for load in loads:
            places |= {round(load.at, 9)} if isinstance(load, PointLoad | Couple) else set()
            places |= {round(load.start, 9), round(load.end, 9)} if isinstance(load, LineLoad) else set()
        stations = sorted(places)
        lengths = [end - start for start, end in itertools.pairwise(stations)]
        if len(lengths) > 1 and bar.span > 24 and min(lengths) / bar.length * bar.span > 4:
            side = min((-bar.upper, bar.upper), key=lambda side: self._height(side, 0, bar.length))
            offset = side * (max(self._height(side, 0, bar.length) + 1.5, 7.5 if abs(side.imag) > 0.99 else 5))
            texts = [quantity(length, "length", self._style.units) for length in lengths]
            dimension_line(self._canvas, [bar.at(x) + offset for x in stations], texts, side, self._style.need, NOTE)

    def _direction(self, word: str) -> complex:
        return {"normal": -1j * self._bar.along, "axial": self._bar.along, **COMPASS}[word]

    def _side(self, push: complex) -> complex:
        upper = self._bar.upper
        return self._outside or (-upper if dot(push, upper) > _GLANCING else upper)

    def _height(self, side: complex, start: float, end: float) -> float:
        """How far out the stack reaches over that stretch."""
        tops = (top for other, a, b, top in self._stack if dot(other, side) > 0 and a < end and start < b)
        return max(tops, default=_CLEAR)

    def _line_load(self, source: LineLoad | SelfWeight) -> None:
        load, style = as_line_load(source, self._member), self._style
        peak, direction = max(load.w1, load.w2, key=abs), self._direction(load.direction)
        if not peak:
            return
        side = self._side(direction * peak / abs(peak))
        level = self._height(side, load.start, load.end)
        start, end = self._bar.at(load.start), self._bar.at(load.end)
        if abs(dot(direction, side)) < _GLANCING:
            edge = self._arrows_along(load, start + (level + 0.9) * side, end + (level + 0.9) * side, direction)
            facing, clear = side, 0.4
        else:
            out = direction if dot(direction, side) > 0 else -direction
            start, end = (point + out * level / dot(out, side) for point in (start, end))
            if load.projected:
                # Over a slope, a projected load stands on a line of its own, clear of the highest point.
                top = max(dot(start, out), dot(end, out)) + _LABEL * (dot(out, side) < 0.999)
                start, end = (point + out * (top - dot(point, out)) for point in (start, end))
            edge = self._band(load, start, end, direction, out)
            facing, clear = (out if load.projected else side), 0.0
        reach = max(dot(point - self._bar.start, side) for point in edge)
        self._stack.append((side, load.start, load.end, reach + (_LABEL if style.label_lines else 0.8)))
        if style.label_lines:
            self._label_band(intensity(source, self._member, style.units), load, edge, facing, clear)

    def _label_band(self, text: str, load: LineLoad, edge: Sequence[complex], side: complex, clear: float) -> None:
        along = readable(side * 1j)
        if dot(along, edge[-1] - edge[0]) < 0 and load.w1 != load.w2:
            first, _, rest = text.partition(" to ")
            last, _, tail = rest.partition(" ")
            text = f"{last} to {first} {tail}"
        top = max(dot(point, side) for point in edge)
        start, end = (point + side * (top - dot(point, side)) for point in (edge[0], edge[-1]))
        spots = alongside(start, end, side, clear)
        self._canvas.label(text, VALUE, spots, self._style.need, rank=0.5, along=along)

    def _band(self, load: LineLoad, start: complex, end: complex, direction: complex, out: complex) -> list[complex]:
        """Arrows between the line from `start` to `end` and an outer edge, which is returned."""
        peak = max(abs(load.w1), abs(load.w2))
        per_load = self._style.depth * (0.5 + 0.5 * peak / self._style.heaviest) / peak

        def ordinate(share: float) -> tuple[complex, complex, float]:
            w, foot = load.w1 + (load.w2 - load.w1) * share, start + (end - start) * share
            return foot, foot + out * abs(w) * per_load, w

        count = max(2, round(abs(end - start) / _PITCH))
        for step in range(count + 1):
            foot, top, w = ordinate(step / count)
            if abs(top - foot) > 0.8:
                tail, tip = (foot, top) if w * dot(direction, out) > 0 else (top, foot)
                arrow(self._canvas, tail, tip, FINE, min(1.4, 0.55 * self._style.depth))
        shares = (0, load.w1 / (load.w1 - load.w2), 1) if load.w1 * load.w2 < 0 else (0, 1)
        edge = [ordinate(share)[1] for share in shares]
        self._canvas.draw(CURVE, edge)
        if abs(dot(start - self._bar.start, self._bar.upper)) + abs(dot(end - self._bar.start, self._bar.upper)) > 1.5:
            self._canvas.draw(FINE, [start, end])
        return edge

    def _arrows_along(self, load: LineLoad, start: complex, end: complex, direction: complex) -> list[complex]:
        count = max(1, round(abs(end - start) / 4.5))
        for step in range(count):
            share = (step + 0.5) / count
            w, middle = load.w1 + (load.w2 - load.w1) * share, start + (end - start) * share
            half = direction * (1.6 if w > 0 else -1.6)
            arrow(self._canvas, middle - half, middle + half, FINE, 1.4)
        return [start, end]

    def _point_load(self, load: PointLoad) -> None:
        push, point = self._direction(load.direction) * (1 if load.P >= 0 else -1), self._bar.at(load.at)
        side, text = self._side(push), quantity(abs(load.P), "force", self._style.units)
        level, length = self._height(side, load.at - 1e-9, load.at + 1e-9), min(9.0, 2 * self._style.depth + 1)
        if abs(dot(push, side)) < _GLANCING:
            tip = point + side * (level + 1.2)
            self._canvas.draw(FINE, [point, tip + 0.8 * side])
            arrow(self._canvas, tip - length * push, tip)
            spots, reach = alongside(tip - length * push, tip, side, 0.5), level + 2
        else:
            out = push if dot(push, side) > 0 else -push
            near, far = point + _CLEAR * out, point + out * max(length, level / dot(out, side) + 2)
            arrow(self._canvas, *((near, far) if out == push else (far, near)))
            spots, reach = fan(far, 0.2, out), dot(far - point, side)
        self._stack.append((side, load.at - 1e-9, load.at + 1e-9, reach + _LABEL))
        self._canvas.label(text, VALUE, spots, self._style.need)

    def _couple(self, load: Couple) -> None:
        point, side = self._bar.at(load.at), self._outside or self._bar.upper
        side = min((side, -side), key=lambda side: self._height(side, load.at - 1e-9, load.at + 1e-9))
        turning_arrow(self._canvas, point, 3.2, side, (load.direction == "anticlockwise") == (load.M >= 0))
        self._canvas.draw(SHAPE.filled, circle(point, 0.6))
        self._stack.append((side, load.at - 1e-9, load.at + 1e-9, 3.4 + _LABEL))
        text = quantity(abs(load.M), "moment", self._style.units)
        self._canvas.label(text, VALUE, fan(point, 3.3, side), self._style.need)

    def _temperature(self, load: Temperature) -> None:
        bar, units, words = self._bar, self._style.units, []
        side = self._outside or bar.upper
        if load.change or not load.difference:
            words.append(f"{quantity(abs(load.change), 'temperature', units)} {'fall' if load.change < 0 else 'rise'}")
        if load.difference:
            warm = bar.along * (1j if load.difference > 0 else -1j)
            faces = {"top": 1j, "underside": -1j, "left face": -RIGHT, "right face": RIGHT}
            face = max(faces, key=lambda name: dot(faces[name], warm))
            words.append(f"{face} {quantity(abs(load.difference), 'temperature', units)} warmer")
        for text in words:
            level = self._height(side, 0, bar.length) + 0.7
            start, end = bar.start + level * side, bar.end + level * side
            self._canvas.draw(DASHED, [start, end])
            self._stack.append((side, 0, bar.length, level + _LABEL))
            spots = alongside(start, end, side)
            self._canvas.label(text, VALUE, spots, self._style.need, rank=0.5, along=readable(bar.along))
