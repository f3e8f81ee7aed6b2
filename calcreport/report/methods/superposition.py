"""Each case's equations for how much of each sway to add, and the sum."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calcreport.report.digits import Digits, digits_of
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.methods.end_tables import Line, sum_table
from calcreport.report.methods.prose import prose
from calcreport.report.methods.restraint import restraint_symbol
from calcreport.report.methods.sways import SwayWorking
from calcreport.report.words import see
from calcreport.stages.modes import Restraint
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import factored
from calcreport.working.table import Column, Table, rows_of
from calcreport.working.text import Symbol, Text

# With more modes than this, the solution of the sway equations is not put back into them.
_PROVED = 8


@dataclass(frozen=True)
class Superposition:
    sways: SwayWorking
    case: int

    @cached_property
    def digits(self) -> Digits:
        return digits_of(self.sways.results, self.case, self.sways.style)

    @cached_property
    def k(self) -> list[Quantity]:
        factors = self.sways.cross.factors[:, self.case]
        places = max(self.digits.moment + 2, self.sways.style.places(factors, "number"))
        numbers = [str(n + 1) for n in range(len(factors))] if len(factors) > 1 else [""]
        return [Quantity(Symbol("k", n), k, decimals=places) for n, k in zip(numbers, factors, strict=True)]

    def section(self) -> Section:
        blocks: list[Block] = [Paragraph(self._lead()), *self._solution()]
        if self.sways.style.full:
            blocks.append(self._sum())
        if self.sways.style.full and not self.sways.results.frame.relative and self.sways.count <= _PROVED:
            moved = tuple(map(self._movement, dict.fromkeys(self.sways.cross.sways.modes.restraints)))
            blocks += [Paragraph("The joints that were restrained move by:"), Equations(moved)]
        return Section("Superposition", tuple(blocks))

    def _lead(self) -> Text:
        where = see(self.sways.results.frame, "sway")
        if self.sways.count == 1:
            rule = prose(" is added $k$ times, so that $R_0$ + $k$$R_1$ = 0:")
            return ("The real frame has no restraint. The sway of ", where, rule)
        rule = prose(" is added $k_j$ times, so that $R_i0$ + Σ$k_j$$R_ij$ = 0 in each restraint $i$:")
        return (prose("The real frame has no restraints. Each sway $j$ of "), where, rule)

    def _R(self, restraint: int, sway: int) -> Quantity:
        sways = self.sways.cross.sways
        symbol = restraint_symbol(sways.modes, restraint, sway + 1)
        return Quantity(symbol, sways.forces[restraint, sway], "force", self.sways.force_places)

    def _held(self, restraint: int) -> Quantity:
        cross = self.sways.cross
        symbol = restraint_symbol(cross.sways.modes, restraint, 0)
        return Quantity(symbol, cross.restraint[restraint, self.case], "force", self.digits.force)

    def _solution(self) -> Iterator[Block]:
        count = self.sways.count
        if count <= 2:
            yield Equations(
                tuple(Equation(k.symbol, self._by_formula(n), "number", k.decimals) for n, k in enumerate(self.k))
            )
            return
        yield self._table()
        if self.sways.style.full and count <= _PROVED:
            yield Equations(tuple(self._proof(restraint) for restraint in range(count)))

    def _by_formula(self, i: int) -> Expression:
        R, held, j = self._R, self._held, 1 - i
        if self.sways.count == 1:
            return -(held(0) / R(0, 0))
        return (R(i, j) * held(j) - R(j, j) * held(i)) / (R(0, 0) * R(1, 1) - R(0, 1) * R(1, 0))

    def _table(self) -> Table:
        style = self.sways.style
        columns = (
            Column("Sway"),
            style.column(Symbol("R", "0"), "force", self.digits.force),
            Column(Symbol("k"), decimals=self.k[0].decimals),
        )
        held = style.shown(self.sways.cross.restraint[:, self.case], "force")
        rows = rows_of([k.symbol.sub for k in self.k], held, [k.value for k in self.k])
        return Table(columns, rows, "The solution of the sway equations")

    def _proof(self, i: int) -> Equation:
        left = total([self._held(i), *(k * self._R(i, j) for j, k in enumerate(self.k))])
        return Equation(Symbol("R", str(i + 1)), left, "force", self.digits.force, "proof", symbols=i == 0)

    def _movement(self, restraint: Restraint) -> Equation:
        """Any imposed movement, and what each sway adds. On a half frame two sways may move one joint."""
        cross, (joint, axis) = self.sways.cross, restraint
        terms: list[Expression] = []
        if imposed := cross.locked.imposed[joint, axis, self.case]:
            terms.append(Quantity(Symbol("δ", "0"), imposed, "movement", self.digits.movement))
        for k, delta, share in zip(self.k, cross.sways.delta, cross.sways.modes.shapes[joint, axis], strict=True):
            if abs(share) > 1e-9:
                terms.append(factored(round(share, 9), k * Quantity(Symbol("Δ", k.symbol.sub), delta, "movement")))
        symbol = Symbol("δ", f"{'xy'[axis]},{self.sways.results.skeleton.joints[joint]}")
        return Equation(symbol, total(terms), "movement", self.digits.movement)

    def _sum(self) -> Table:
        cross = self.sways.cross
        lines = [Line("No sway", cross.braced.moments[:, self.case])]
        for n, k in enumerate(self.k):
            lines.append(Line((k.symbol, f" × sway {k.symbol.sub}".rstrip()), cross.sways.moments[:, n] * k.value))
        return sum_table(self.sways.results.skeleton, lines, self.digits.moment, self.sways.style, "End moments")
