"""Kani's method on the sheet."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.methods.kani import Kani
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.methods.distribution import convergence_table
from calcreport.report.methods.end_tables import Line, sum_table
from calcreport.report.methods.factors import beside_half, stiffness_working, unknowns
from calcreport.report.methods.fixed_end import fixed_end_working
from calcreport.report.methods.kani_cycles import Cycles
from calcreport.report.methods.kani_factors import displacement_section, rotation_table
from calcreport.report.methods.kani_start import restraint_moments, storey_moments
from calcreport.report.methods.modes import is_storey
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.report.words import set_title
from calcreport.working.table import Table
from calcreport.working.text import Symbol, Text

# With more contributions than this, only the sums of the first cycle are written out.
_WRITTEN_OUT = 12
_F, _TURN, _SWAY = Symbol("M", sup="F"), Symbol("M′"), Symbol("M″")


@dataclass(frozen=True)
class KaniWorking:
    results: FrameResults
    style: Style
    kani: Kani

    def shared(self) -> list[Section]:
        results, factors = self.results, self.kani.iteration.factors
        blocks = [
            Paragraph(unknowns(results, factors.network, len(factors.modes))),
            Paragraph(self._rule()),
            stiffness_working(results.skeleton, self.style),
            *beside_half(
                results, factors.network, self.kani.mirror, rotation_table(results.skeleton, factors, self.style)
            ),
        ]
        sections = [Section("Stiffnesses and rotation factors", tuple(blocks))]
        return [*sections, displacement_section(results, factors, self.style)] if self._sways else sections

    @property
    def _sways(self) -> bool:
        return len(self.kani.iteration.factors.modes) > 0

    @property
    def _iterates(self) -> bool:
        return self._sways or bool(self.kani.iteration.factors.network.free.any())

    def _rule(self) -> Text:
        network = self.kani.iteration.factors.network
        if not self._iterates:
            return "There is nothing to iterate."
        return prose(
            "Each end moment is $M_ij$ = $M_ij^F$ + 2$M′_ij$ + $M′_ji$ + $M″_ij$, where $M^F$ is the fixed-end moment, "
            "$M′$ a rotation contribution and $M″$ a displacement contribution."
            if self._sways
            else "Each end moment is $M_ij$ = $M_ij^F$ + 2$M′_ij$ + $M′_ji$, where $M^F$ is the fixed-end moment and "
            "$M′$ a rotation contribution.",
            "A simple end takes no contribution." if network.simple.any() else "",
            "A member that the axis cuts has no $M′_ji$." if (network.role == "symmetric").any() else "",
        )

    def case(self, n: int) -> list[Section]:
        iteration, cycles = self.kani.iteration, self._cycles(n)
        fixed_end = fixed_end_working(self.results, self.kani.locked, iteration.factors.network, n, self.style)
        if self.style.full and iteration.released[:, n].any():
            fixed_end.append(self._released(cycles))
        sections = [Section("Fixed-end moments", tuple(fixed_end))]
        if not self._iterates:
            return sections
        if not self.style.full:
            return [*sections, Section("Iteration", (convergence_table([iteration.changes[:, n]], "change in a sum"),))]
        places = digits_of(self.results, n, self.style).force
        start = (*restraint_moments(cycles), *storey_moments(cycles, self.kani.locked, places))
        return [
            *sections,
            Section("Restraint moments and storey moments" if self._sways else "Restraint moments", start),
            Section("Iteration", tuple(self._iteration(cycles))),
            Section("Final moments", (self._final(cycles),)),
        ]

    def tables(self) -> Iterator[Table]:
        for n, name in enumerate(self.results.frame.cases):
            cycles, title = self._cycles(n), set_title(self.results.frame, name)
            yield from (cycles.table(f"{title}, cycles"), self._final(cycles, f"{title}, final moments"))

    def _cycles(self, n: int) -> Cycles:
        return Cycles(
            self.results.skeleton, self.kani.iteration, n, digits_of(self.results, n, self.style).moment, self.style
        )

    def _sum(self, lines: list[Line], places: int, caption: Text) -> Table:
        return sum_table(self.results.skeleton, lines, places, self.style, caption, self.kani.iteration.factors.network)

    def _released(self, cycles: Cycles) -> Table:
        iteration, n = self.kani.iteration, cycles.case
        lines = [Line("Locked", iteration.fixed[:, n]), Line("Release", iteration.released[:, n])]
        if iteration.released_over[:, n].any():
            lines.append(Line("Carry-over", iteration.released_over[:, n]))
        return self._sum(lines, cycles.places, prose("$M^F$ from here on, with the simple ends released"))

    def _iteration(self, cycles: Cycles) -> Iterator[Block]:
        iteration, first = self.kani.iteration, cycles.printed[0]
        if not first.any():
            yield Paragraph("Nothing is out of balance, so every contribution is zero.")
            return
        few = np.count_nonzero(iteration.factors.rotation) + np.count_nonzero(iteration.factors.C) / 2 <= _WRITTEN_OUT
        yield Paragraph(self._cycle_rule())
        yield Equations(cycles.written_out(first, 0 * first, contributions=bool(few)))
        yield cycles.table("Cycles")
        if not self.results.frame.analysis.stops_early and len(cycles.printed) > 2:
            final = iteration.final[:, cycles.case]
            yield Paragraph("As proof, the final contributions give back the same sums:")
            yield Equations(cycles.written_out(final, final, contributions=False))
        if cycles.case == 0 and (drawn := cycles.on_frame()):
            yield drawn

    def _cycle_rule(self) -> Text:
        factors = self.kani.iteration.factors
        joint = "A joint’s sum Σ is its $M^R$, plus the latest $M′$ at the far ends of its members"
        if not self._sways:
            return prose("A cycle visits the joints in turn.", f"{joint}.", "The first cycle:")
        storey = "storey" if is_storey(self.results.skeleton, factors.modes) else "sway"
        coupled = ", plus $g$ times each other sum" if np.abs(factors.coupling).max() > 1e-12 else ""
        return prose(
            f"A cycle visits the joints in turn, and then each {storey}. {joint}, plus their $M″$.",
            f"A {storey}’s sum $Σ^S$ is its $Q$, plus $C$ times the latest $M′$ at each end of its members{coupled}.",
            f"A member in two {storey}s adds the $M″$ of both."
            if (np.count_nonzero(factors.C, axis=1) > 1).any()
            else "",
            "The first cycle:",
        )

    def _final(self, cycles: Cycles, caption: str = "") -> Table:
        iteration, n = self.kani.iteration, cycles.case
        near, far, sway = (term[:, 0] for term in iteration.factors.terms(iteration.final[:, [n]]))
        lines = [Line(_F, iteration.start[:, n]), Line(("2", _TURN, " near"), near), Line((_TURN, " far"), far)]
        if self._sways:
            lines.append(Line(_SWAY, sway))
        half = "On the symmetric half; the right half has the opposite moments" if self.kani.mirror else ""
        return self._sum(lines, cycles.places, caption or half)
