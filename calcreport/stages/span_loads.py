"""Each kind of load on a member, in one place: its fixed-end moments, and what it adds to the forces along the span.

The fixed-end formulas are written for a load towards the member's right-hand side, which is downward on a beam drawn
left to right. They take `q`, which makes each of their quantities: `bare` to compute, and `Quantity` to print.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.model import Couple, Direction, LineLoad, Member, MemberLoad, PointLoad, SelfWeight, Temperature
from calcreport.units import Kind
from calcreport.working.expression import Value
from calcreport.working.text import Symbol

Maker = Callable[[Symbol | str, float, Kind], Value]
COMPASS = {"down": (0.0, -1.0), "up": (0.0, 1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}
TURNS = {"anticlockwise": 1.0, "clockwise": -1.0}


def bare(symbol: Symbol | str, value: float, kind: Kind) -> float:
    return value


class Term(NamedTuple):
    """A Macaulay term: size × ⟨x − at⟩^power, of the bending moment and of the integral of the axial load."""

    at: float
    power: int
    bending: float
    axial: float


@dataclass(frozen=True)
class Force:
    """`normal` and `axial` are the shares of P that act to the right-hand side and ahead."""

    P: float
    at: float
    normal: float
    axial: float

    def terms(self) -> tuple[Term, ...]:
        return (Term(self.at, 1, -self.P * self.normal, self.P * self.axial),)

    def fixed_end(self, member: Member, q: Maker[Value]) -> tuple[Value, Value]:
        P, L = q("P", self.P * self.normal, "force"), q("L", member.length, "length")
        if math.isclose(2 * self.at, member.length, rel_tol=1e-12):
            return P * L / 8, -(P * L / 8)
        a, b = q("a", self.at, "length"), q("b", member.length - self.at, "length")
        return P * a * b**2 / L**2, -(P * a**2 * b / L**2)


@dataclass(frozen=True)
class Spread:
    """`normal` and `axial` turn w as given into load per length of member, to the right-hand side and ahead."""

    w1: float
    w2: float
    start: float
    end: float
    normal: float
    axial: float

    def terms(self) -> tuple[Term, ...]:
        slope = (self.w2 - self.w1) / (self.end - self.start)
        sizes = [(self.start, 2, self.w1 / 2), (self.end, 2, -self.w2 / 2)]
        if slope:
            sizes += [(self.start, 3, slope / 6), (self.end, 3, -slope / 6)]
        return tuple(Term(at, power, -size * self.normal, size * self.axial) for at, power, size in sizes)

    def fixed_end(self, member: Member, q: Maker[Value]) -> tuple[Value, Value]:
        span, w1, w2 = member.length, self.w1 * self.normal, self.w2 * self.normal
        L = q("L", span, "length")
        from_start, to_end = self.start <= 0, self.end >= span
        if from_start and to_end:
            return _whole_span(w1, w2, L, q)
        w = q("w", (w1 + w2) / 2, "line_load")
        if w1 == w2 and (from_start or to_end):
            k = q("k", (self.end - self.start) / span, "number")
            near, far = w * L**2 * k**2 * (6 - 8 * k + 3 * k**2) / 12, w * L**2 * k**3 * (4 - 3 * k) / 12
            return (near, -far) if from_start else (far, -near)
        # A length c of mean intensity w, centred at a from the start and b from the end, that rises by Δw.
        centre = (self.start + self.end) / 2
        a, b, c = q("a", centre, "length"), q("b", span - centre, "length"), q("c", self.end - self.start, "length")
        first = w * c * (12 * a * b**2 + c**2 * (L - 3 * b)) / (12 * L**2)
        second = w * c * (12 * a**2 * b + c**2 * (L - 3 * a)) / (12 * L**2)
        if w1 != w2:
            rise = q("Δw", w2 - w1, "line_load")
            first = first + rise * c**2 * (20 * b * (b - 2 * a) + 3 * c**2) / (240 * L**2)
            second = second + rise * c**2 * (20 * a * (2 * b - a) - 3 * c**2) / (240 * L**2)
        return first, -second


def _whole_span(at_start: float, at_end: float, L: Value, q: Maker[Value]) -> tuple[Value, Value]:
    if at_start == at_end:
        w = q("w", at_start, "line_load")
        return w * L**2 / 12, -(w * L**2 / 12)
    if at_start == 0 or at_end == 0:
        w = q("w", at_start + at_end, "line_load")
        thin, thick = w * L**2 / 30, w * L**2 / 20
        return (thin, -thick) if at_start == 0 else (thick, -thin)
    w1, w2 = q(Symbol("w", "1"), at_start, "line_load"), q(Symbol("w", "2"), at_end, "line_load")
    return (3 * w1 + 2 * w2) * L**2 / 60, -((2 * w1 + 3 * w2) * L**2 / 60)


@dataclass(frozen=True)
class Twist:
    """A couple of size M. `turn` is 1 where it is anticlockwise and −1 where it is clockwise."""

    M: float
    at: float
    turn: float

    def terms(self) -> tuple[Term, ...]:
        return (Term(self.at, 0, -self.M * self.turn, 0.0),)

    def fixed_end(self, member: Member, q: Maker[Value]) -> tuple[Value, Value]:
        M, L = q("M", self.M, "moment"), q("L", member.length, "length")
        a, b = q("a", self.at, "length"), q("b", member.length - self.at, "length")
        first, second = M * b * (2 * a - b) / L**2, M * a * (2 * b - a) / L**2
        return (first, second) if self.turn > 0 else (-first, -second)


@dataclass(frozen=True)
class Heat:
    """A mean `change` of temperature, and a `difference` by which the left-hand face is the warmer."""

    alpha: float
    change: float
    difference: float
    depth: float

    def terms(self) -> tuple[Term, ...]:
        return ()

    def fixed_end(self, member: Member, q: Maker[Value]) -> tuple[Value, Value]:
        moment = q("EI", member.section.EI, "rigidity") * self._strain(self.difference, q) / self._depth(q)
        return -moment, moment

    def stretch(self, member: Member, q: Maker[Value]) -> Value:
        return self._strain(self.change, q) * q("L", member.length, "length")

    @property
    def curvature(self) -> float:
        """Positive where the free member would sag."""
        return -self._strain(self.difference, bare) / self.depth

    def _strain(self, degrees: float, q: Maker[Value]) -> Value:
        return q("α", self.alpha, "expansion") * q("ΔT", degrees, "temperature")

    def _depth(self, q: Maker[Value]) -> Value:
        return q("h", self.depth, "dimension")


SpanLoad = Force | Spread | Twist | Heat


def self_weight(member: Member, q: Maker[Value]) -> Value:
    section = member.section
    assert section.material.unit_weight is not None and section.A is not None
    return q("γ", section.material.unit_weight, "unit_weight") * q("A", section.A, "area")


def resolve(member: Member, load: MemberLoad) -> SpanLoad:
    """The load in the member's own axes."""
    match load:
        case LineLoad():
            normal, axial = _shares(member, load.direction)
            # Seen along the load, a unit of the member's length measures |normal|.
            seen = abs(normal) if load.projected else 1.0
            return Spread(load.w1, load.w2, load.start, load.end, normal * seen, axial * seen)
        case PointLoad():
            return Force(load.P, load.at, *_shares(member, load.direction))
        case Couple():
            return Twist(load.M, load.at, TURNS[load.direction])
        case SelfWeight():
            w = self_weight(member, bare)
            return Spread(w, w, 0.0, member.length, *_shares(member, "down"))
        case Temperature():
            section = member.section
            assert section.material.alpha is not None and (section.h is not None or not load.difference)
            return Heat(section.material.alpha, load.change, load.difference, section.h or 1.0)


def _shares(member: Member, direction: Direction) -> tuple[float, float]:
    if direction not in COMPASS:
        return (1.0, 0.0) if direction == "normal" else (0.0, 1.0)
    x, y = COMPASS[direction]
    dx, dy, length = member.end.x - member.start.x, member.end.y - member.start.y, member.length
    return (x * dy - y * dx) / length, (x * dx + y * dy) / length
