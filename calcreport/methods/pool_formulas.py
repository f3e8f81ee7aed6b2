"""The sway corrections of Pool's method. The equations that the sheet prints are the ones that give the result."""

from dataclasses import dataclass
from typing import Literal

from calcreport.methods.portal import Portal
from calcreport.stages.structure import Structure
from calcreport.units import Kind
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import Steps, end_symbol, signed
from calcreport.working.text import Symbol

Shortcut = Literal["I", "II", "III", "IV", "fixed symmetric", "fixed general"]

# The positions of the six ends in `Portal.ends`.
AB, BA, BC, CB, CD, DC = range(6)


@dataclass(frozen=True)
class NoSway:
    """`moments` follow the portal's ends, in the sheets' convention. The forces are on the frame, to the right."""

    moments: tuple[float, ...]
    thrusts: tuple[float, ...]
    restraint: float
    side_load: float
    legs_loaded: bool


@dataclass(frozen=True)
class Correction:
    """`inward` says that H₁ and H₂ are positive towards each other. Otherwise both are positive to the left."""

    shortcut: Shortcut
    inward: bool
    equations: tuple[Equation, ...]
    moments: tuple[float, ...]


class _Formulas:
    constants: tuple[Equation, ...]

    def __init__(self, structure: Structure, portal: Portal, sign: int) -> None:
        self.skeleton, self.portal, self.sign = structure.skeleton, portal, sign
        self.psi = structure.modes.psi[list(portal.members), 0]
        self.names = [self.skeleton.joints[joint] for joint in portal.joints]
        (xa, ya), (xb, yb), (xc, yc), (xd, yd) = self.skeleton.points[list(portal.joints)]
        left, right = ("", "") if portal.symmetric else ("1", "2")
        self.h1 = Quantity(Symbol("h", left), yb - ya, "length")
        self.h2 = Quantity(Symbol("h", right), yc - yd, "length")
        self.L, self.B = Quantity("L", xc - xb, "length"), Quantity("B", xd - xa, "length")

    def _symbol(self, base: str, position: int, mark: str = "") -> Symbol:
        return end_symbol(base, self.skeleton.frame, *self.skeleton.end(self.portal.ends[position]), mark)

    def _no_sway(self, given: NoSway, position: int) -> Quantity:
        return Quantity(self._symbol("M", position, "0"), given.moments[position], "moment")

    def _add(self, steps: Steps, given: NoSway, position: int, term: Expression) -> Quantity:
        return steps.let(self._symbol("M", position), total([self._no_sway(given, position), term]), "moment")


class Pinned(_Formulas):
    """All four shortcuts say one thing: the restraint force goes to the two bases as 1 : k."""

    def __init__(self, structure: Structure, portal: Portal, sign: int) -> None:
        super().__init__(structure, portal, sign)
        steps = Steps()
        if not portal.symmetric:
            self.k = self._share(steps)
        self.constants = steps.lines

    def _share(self, steps: Steps) -> Quantity:
        frame, h1, h2, L = self.skeleton.frame, self.h1, self.h2, self.L
        EI = [frame.members[self.skeleton.members[m]].section.EI for m in self.portal.members]
        base = "I" if frame.relative else "EI"
        kind: Kind = "number" if frame.relative else "rigidity"
        I1, I3, I2 = (Quantity(Symbol(base, n), value, kind) for n, value in zip("132", EI, strict=True))
        n = steps.let("n", h2 / h1)
        k = (2 * (I3 * h1 / (I1 * L) + 1) + n) / (n * (1 + 2 * n * (1 + I3 * h2 / (I2 * L))))
        exact = steps.let("k", k, remark="Exact, and used")
        rigid = steps.let(Symbol("k", "rigid"), I2 * h1**3 / (I1 * h2**3), remark="Rigid-beam estimate, not used")
        steps.let(Symbol("e"), 100 * (rigid - exact) / exact, remark="Its error, per cent", decimals=1)
        return exact

    def correct(self, given: NoSway) -> Correction:
        steps = Steps()
        vertical = abs(given.side_load) <= 1e-12 * max(map(abs, given.thrusts))
        shortcut: Shortcut = "IV"
        if self.portal.symmetric:
            shortcut = "III" if vertical else "II"
        base_couples = abs(given.moments[AB]) + abs(given.moments[DC]) > 1e-12 * max(map(abs, given.moments))
        if shortcut == "III" and self.portal.upright and not (given.legs_loaded or base_couples):
            shortcut, left = "I", self._no_sway(given, BA)
            knee = steps.let(
                self._symbol("M", BA), (left - self._no_sway(given, CD)) / 2, "moment", "Mean of the knees"
            )
            knees = [knee, steps.let(self._symbol("M", CD), -knee, "moment")]
        else:
            shifts = self._vertical(steps, given) if vertical else self._sideways(steps, given)
            knees = []
            for position, (shift, turn), h in zip((BA, CD), shifts, (self.h1, self.h2), strict=True):
                lever = shift * h if self.portal.upright else shift * h * self.L / self.B
                knees.append(self._add(steps, given, position, signed(lever, turn * self.sign)))
        beam = [
            self._add(steps, given, position, -(knee - self._no_sway(given, leg)))
            for position, leg, knee in zip((BC, CB), (BA, CD), knees, strict=True)
        ]
        moments = (given.moments[AB], knees[0].value, beam[0].value, beam[1].value, knees[1].value, given.moments[DC])
        return Correction(shortcut, vertical, steps.lines, moments)

    def _vertical(self, steps: Steps, given: NoSway) -> list[tuple[Expression, int]]:
        """The change in each base's thrust, and 1 where that turns the top of its leg anticlockwise."""
        H1, H2 = _thrusts(given.thrusts[0], -given.thrusts[1])
        mean = (H1 + H2) / 2 if self.portal.symmetric else (self.k * H1 + H2) / (1 + self.k)
        H = steps.let("H", mean, "force", "Inward, at both bases")
        return [(H - H1, -1), (H - H2, 1)]

    def _sideways(self, steps: Steps, given: NoSway) -> list[tuple[Expression, int]]:
        (H1, H2), P = _thrusts(-given.thrusts[0], -given.thrusts[1]), Quantity("P", given.side_load, "force")
        if self.portal.symmetric:
            left, right = (P + H1 - H2) / 2, (P - H1 + H2) / 2
        else:
            x = steps.let("x", P - H1 - H2, "force", "What the restraint held")
            left, right = H1 + x / (1 + self.k), H2 + self.k * x / (1 + self.k)
        HA = steps.let(Symbol("H", self.names[0]), left, "force", "To the left")
        HD = steps.let(Symbol("H", self.names[3]), right, "force", "To the left")
        return [(HA - H1, 1), (HD - H2, 1)]


def _thrusts(left: float, right: float) -> tuple[Quantity, Quantity]:
    return Quantity(Symbol("H", "1"), left, "force"), Quantity(Symbol("H", "2"), right, "force")


class Fixed(_Formulas):
    """Each end takes a share m of x·h, from the slope-deflection equations of the one sway mode."""

    def __init__(self, structure: Structure, portal: Portal, sign: int) -> None:
        super().__init__(structure, portal, sign)
        steps = Steps()
        kind: Kind = "per_length" if self.skeleton.frame.relative else "moment"
        K = [Quantity(Symbol("K", self.skeleton.members[m]), self.skeleton.K[m], kind) for m in portal.members]
        self.plain = portal.symmetric and portal.upright
        self.shares = self._symmetric(steps, K) if self.plain else self._general(steps, K)
        self.constants = steps.lines

    def _symmetric(self, steps: Steps, K: list[Quantity]) -> list[tuple[Quantity, int]]:
        r = steps.let("r", K[1] / K[0])
        base = steps.let(Symbol("m", "base"), (3 * r + 1) / (2 * (6 * r + 1)))
        knee = steps.let(Symbol("m", "knee"), 3 * r / (2 * (6 * r + 1)))
        return [(base, 1), (knee, 1), (knee, -1), (knee, -1), (knee, 1), (base, 1)]

    def _general(self, steps: Steps, K: list[Quantity]) -> list[tuple[Quantity, int]]:
        """Rotations t are in units of the left leg's chord rotation, and moments n in units of −2EK_beam times it."""
        r1, r2 = steps.let(Symbol("r", "1"), K[0] / K[1]), steps.let(Symbol("r", "2"), K[2] / K[1])
        members = [self.skeleton.members[m] for m in self.portal.members]
        psi = [Quantity(Symbol("ψ", m), self.sign * p, "per_length") for m, p in zip(members, self.psi, strict=True)]
        c2, c3 = steps.let(Symbol("c", "2"), psi[2] / psi[0]), steps.let(Symbol("c", "3"), psi[1] / psi[0])
        self.h1 = steps.let("h", signed(1 / psi[0], -self.sign), "length", "Lever arm of x")
        p, q = steps.let("p", 3 * (r1 + c3)), steps.let("q", 3 * (r2 * c2 + c3))
        d = steps.let("d", 4 * (r1 + 1) * (r2 + 1) - 1)
        tB = steps.let(Symbol("t", self.names[1]), (2 * p * (r2 + 1) - q) / d)
        tC = steps.let(Symbol("t", self.names[2]), (2 * q * (r1 + 1) - p) / d)
        legs = {AB: r1 * (3 - tB), BA: r1 * (3 - 2 * tB), CD: r2 * (3 * c2 - 2 * tC), DC: r2 * (3 * c2 - tC)}
        n = {position: steps.let(self._symbol("n", position), moment) for position, moment in legs.items()}
        D = steps.let("D", n[AB] + n[BA] + c2 * (n[CD] + n[DC]) - c3 * (n[BA] + n[CD]), remark="By virtual work")
        m = {position: steps.let(self._symbol("m", position), n[position] / D) for position in legs}
        return [(m[AB], 1), (m[BA], 1), (m[BA], -1), (m[CD], -1), (m[CD], 1), (m[DC], 1)]

    def correct(self, given: NoSway) -> Correction:
        steps = Steps()
        x = steps.let("x", -Quantity(Symbol("R", "0"), given.restraint, "force"), "force", "To the right")
        moments = tuple(
            self._add(steps, given, position, signed(share * x * self.h1, turn * self.sign)).value
            for position, (share, turn) in enumerate(self.shares)
        )
        return Correction("fixed symmetric" if self.plain else "fixed general", False, steps.lines, moments)


def formulas_for(structure: Structure, portal: Portal, sign: int) -> Pinned | Fixed:
    return (Fixed if portal.fixed else Pinned)(structure, portal, sign)
