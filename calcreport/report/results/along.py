"""The bending moment and the deflection at one place on a member, worked from the forces at its first end."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.digits import Digits
from calcreport.report.style import Style
from calcreport.report.words import at_end
from calcreport.stages.arrays import Floats
from calcreport.units import Kind
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import Steps, signed
from calcreport.working.text import Symbol

# The load behind a Macaulay term of each power.
_LOADS: dict[int, tuple[str, Kind]] = {0: ("C", "moment"), 1: ("P", "force"), 2: ("w", "line_load")}


@dataclass(frozen=True, eq=False)
class Place:
    """`at` along member `m`, under load sets mixed by `weights`. Sagging is positive, as is deflection that way."""

    results: FrameResults
    weights: Floats
    m: int
    at: float
    style: Style
    digits: Digits

    def moment(self, peak: float, remark: str) -> Equation:
        """`peak` is the moment there, positive on the right-hand side. It tells which side of a couple is meant."""
        parts, couple = self._terms(0), self._loads.get((self.at, 0), 0.0)
        if abs(total(parts).value - self._sagging * peak) > abs(couple) / 2 > 0:
            parts.append(signed(Quantity("C", abs(couple), "moment"), couple * self._sagging))
        return Equation(Symbol("M", "x"), total(parts), "moment", self.digits.moment, remark)

    def deflection(self, remark: str) -> tuple[Equation, ...]:
        """From the member's chord: the turn φ of its first end from that chord, then the moment integrated twice."""
        skeleton, loading, steps = self.results.skeleton, self.results.task.locked.loading, Steps()

        def elastic(end: int) -> Expression:
            fixed = self._at_end("F", loading.fixed_end, end)
            return self._at_end("", self._moments, end) - fixed if fixed.value else self._at_end("", self._moments, end)

        turn = (2 * elastic(2 * self.m) - elastic(2 * self.m + 1)) / (6 * Quantity("K", skeleton.K[self.m], "moment"))
        phi = steps.let("φ", turn, "rotation", remark)
        EI = Quantity("EI", skeleton.K[self.m] * skeleton.length[self.m], "rigidity")
        parts = [signed(phi * self._x, -self._sagging * self.style.sign), -(total(self._terms(2)) / EI)]
        if curvature := float(loading.curvature[self.m] @ self.weights):
            free = Quantity("αΔT/h", abs(curvature), "per_length") * self._x**2 / 2
            parts.append(signed(free, -curvature * self._sagging))
        steps.let(Symbol("δ", "x"), total(parts), "movement", decimals=self.digits.movement)
        return steps.lines

    @property
    def _sagging(self) -> float:
        return float(self.results.skeleton.sagging[self.m])

    @property
    def _x(self) -> Quantity:
        return Quantity("x", self.at, "length", self.digits.position)

    @property
    def _moments(self) -> Floats:
        return self.results.governing.response.forces.moments

    def _at_end(self, mark: str, moments: Floats, end: int) -> Quantity:
        value = self.style.sign * float(moments[end] @ self.weights)
        return Quantity(at_end("M", self.results.skeleton, end, mark), value, "moment", self.digits.moment)

    @cached_property
    def _loads(self) -> dict[tuple[float, int], float]:
        """The Macaulay terms up to this place, by position and power."""
        terms = self.results.task.locked.loading.terms
        sizes: dict[tuple[float, int], float] = {}
        for n in np.flatnonzero((terms.member == self.m) & (terms.at <= self.at + 1e-12)):
            key = self.at if abs(terms.at[n] - self.at) <= 1e-12 else float(terms.at[n]), int(terms.power[n])
            sizes[key] = sizes.get(key, 0.0) + terms.size[n, 0] * self.weights[terms.load_set[n]]
        # The shear just inside the end already holds a point load on the end itself.
        sizes.pop((0.0, 1), None)
        return sizes

    def _terms(self, integrated: int) -> list[Expression]:
        """Those of the sagging moment, integrated that many times."""
        skeleton, start, x = self.results.skeleton, 2 * self.m, self._x
        shear = float(self.results.governing.response.forces.shears[start] @ self.weights)
        moment = self._at_end("", self._moments, start)
        force = Quantity(at_end("V", skeleton, start), shear, "force", self.digits.force)
        parts = [_raised(force, x, 1 + integrated)]
        if abs(moment.value) > 1e-12 * abs(shear) * skeleton.length[self.m]:
            parts.insert(0, signed(_raised(moment, x, integrated), -self.style.sign))
        for (position, power), size in self._loads.items():
            if size and position < self.at:
                arm = x - Quantity("a", position, "length") if position else x
                intensity = abs(size) * math.factorial(power)
                if power == 3:
                    # A triangle of load, which has grown to w at x.
                    load = Quantity("w", intensity * arm.value, "line_load") * arm ** (2 + integrated)
                    parts.append(signed(load / math.factorial(3 + integrated), size))
                else:
                    letter, kind = _LOADS[power]
                    load = Quantity(letter, intensity, kind)
                    parts.append(signed(_raised(load, arm, power + integrated), size))
        return [signed(part, self._sagging) for part in parts]


def _raised(size: Expression, arm: Expression, power: int) -> Expression:
    """size × arm^power / power!, without the parts that would be 1."""
    if power == 0:
        return size
    return size * arm if power == 1 else size * arm**power / math.factorial(power)
