"""Kani's method on the sheet."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.methods.kani import Kani
from calcreport.report.document import Beside, Block, Equations, Paragraph, Section
from calcreport.report.methods.distribution import convergence_table
from calcreport.report.methods.end_tables import Line, in_order, sum_table
from calcreport.report.methods.factors import half_figure, stiffness_working, unknowns
from calcreport.report.methods.fixed_end import fixed_end_working
from calcreport.report.methods.kani_cycles import Cycles
from calcreport.report.methods.kani_factors import displacement_section, mode_name, rotation_table
from calcreport.report.methods.modes import is_storey
from calcreport.report.methods.restraint import joint_forces, work_terms
from calcreport.report.style import FACTOR, Style, digits_of
from calcreport.report.words import set_title
from calcreport.working.expression import Expression, Quantity, total
from calcreport.working.steps import Steps, signed
from calcreport.working.table import Table
from calcreport.working.text import Symbol

# With more contributions than this, only the sums of the first cycle are written out.
_WRITTEN_OUT = 12
_F, _TURN, _SWAY = Symbol("M", sup="F"), Symbol("M′"), Symbol("M″")


@dataclass(frozen=True)
class KaniWorking:
    results: FrameResults
    style: Style
    kani: Kani

    def shared(self) -> list[Section]:
        results, factors, mirror = self.results, self.kani.iteration.factors, self.kani.mirror
        rule = (Symbol("M", "ij"), " = ", Symbol("M", "ij", "F"), " + 2", Symbol("M′", "ij"), " + ", Symbol("M′", "ji"))
        sway = (" + ", Symbol("M″", "ij")) * bool(len(factors.modes))
        parts = (
            ", where ",
            _TURN,
            " is a rotation contribution",
            (" and ", _SWAY, " a displacement contribution") * bool(sway),
        )
        blocks: list[Block] = [
            Paragraph(("Each end moment is ", rule, sway, parts, ". ", unknowns(results, factors.network).text)),
            stiffness_working(results.skeleton, self.style),
        ]
        table = rotation_table(results.skeleton, factors, self.style)
        blocks += [Beside((half_figure(results, mirror, 1),))] if mirror else []
        sections = [Section("Stiffnesses and rotation factors", (*blocks, table))]
        return [*sections, displacement_section(results, factors, self.style)] if len(factors.modes) else sections

    def case(self, n: int) -> list[Section]:
        iteration, cycles = self.kani.iteration, self._cycles(n)
        fixed_end = fixed_end_working(self.results, self.kani.locked, n, self.style)
        if not self.style.full:
            record = convergence_table([iteration.changes[:, n]], "change in a sum")
            return [Section("Fixed-end moments", tuple(fixed_end)), Section("Iteration", (record,))]
        if iteration.released[:, n].any():
            names = ("FEM", "Release", "Carry-over")
            moments = (iteration.fixed, iteration.released, iteration.released_over)
            lines = [Line(name, own[:, n]) for name, own in zip(names, moments, strict=True)]
            fixed_end.append(self._sum(lines, cycles.places, "With the simple ends released"))
        sections = [Section("Fixed-end moments", tuple(fixed_end))]
        if cycles.ends_at or len(iteration.factors.modes):
            title = "Restraint moments" + " and storey moments" * bool(len(iteration.factors.modes))
            sections.append(Section(title, (*self._restraint_moments(cycles), *self._storey_moments(cycles))))
            sections.append(Section("Iteration", tuple(self._iteration(cycles))))
            sections.append(Section("Final moments", (self._final(cycles),)))
        return sections

    def tables(self) -> Iterator[Table]:
        for n, name in enumerate(self.results.frame.cases):
            cycles, title = self._cycles(n), set_title(self.results.frame, name)
            yield from (cycles.table(f"{title}, cycles"), self._final(cycles, f"{title}, final moments"))

    def _cycles(self, n: int) -> Cycles:
        return Cycles(
            self.results.skeleton, self.kani.iteration, n, digits_of(self.results, n, self.style).moment, self.style
        )

    def _sum(self, lines: list[Line], places: int, caption: str) -> Table:
        return sum_table(self.results.skeleton, lines, places, self.style, caption, self.kani.iteration.factors.network)

    def _restraint_moments(self, cycles: Cycles) -> Iterator[Block]:
        iteration, n, steps = self.kani.iteration, cycles.case, Steps()
        network, start = iteration.factors.network, iteration.start[:, n]
        ordered = in_order(self.results.skeleton, network)
        for node in cycles.ends_at:
            name = cycles.joint_name(node)
            ends = (end for end in ordered if network.node[end] == node and start[end])
            terms: list[Expression] = [cycles.moment(cycles.at("M", end, "F"), start[end]) for end in ends]
            terms += [-cycles.moment(Symbol("C", name), iteration.couples[node, n])] * bool(iteration.couples[node, n])
            steps.let(Symbol("M", name, "R"), total(terms), "moment", decimals=cycles.places)
        if steps.lines:
            yield Paragraph("A joint’s restraint moment is the sum of its fixed-end moments, less any couple applied:")
            yield Equations(steps.lines)

    def _storey_moments(self, cycles: Cycles) -> Iterator[Block]:
        skeleton, iteration, style, n = self.results.skeleton, self.kani.iteration, self.style, cycles.case
        factors, places, steps = iteration.factors, digits_of(self.results, n, style).force, Steps()
        if not len(factors.modes):
            return
        storeys, start, member = is_storey(skeleton, factors.modes), iteration.start[:, n], factors.network.source // 2
        for mode, reference in enumerate(factors.reference):
            work = total(
                work_terms(skeleton, factors.modes.shapes[:, :, mode], self.kani.locked.forces[:, :, n], places)
            )
            symbol, name = Symbol("S" if storeys else "W", str(mode + 1)), mode_name(skeleton, factors, mode)
            shear = steps.let(symbol, work if factors.portion == 1 else work / 2, "force", name, places)
            if storeys or factors.chosen[mode] < 0:
                terms = [signed(shear * Quantity("h", 1 / abs(reference), "length"), reference * style.sign)]
            else:
                terms = [shear / Quantity("ψ", style.sign * reference, "per_length")]
            for m in np.unique(member[factors.ratios[:, mode] != 0]):
                ends = np.flatnonzero(member == m).tolist()
                if abs(start[ends].sum()) > 1e-12 * np.abs(start).max():
                    both, ratio = (
                        total(cycles.moment(cycles.at("M", e, "F"), start[e]) for e in ends),
                        factors.ratios[ends[0], mode],
                    )
                    terms.append(both if abs(ratio - 1) < 1e-12 else Quantity("r", ratio, decimals=FACTOR) * both)
            steps.let(Symbol("Q", str(mode + 1)), total(terms) / 3, "moment", decimals=cycles.places)
        yield from joint_forces(self.kani.locked, factors.modes, n, places, style)
        what = (
            (Symbol("S"), " is all the side load above the storey")
            if storeys
            else (Symbol("W"), " is the work of the loads in one unit of the sway")
        )
        half = ", halved for the half frame" * (factors.portion < 1)
        ratio_words = (
            ". ",
            Symbol("r"),
            " is a member’s chord rotation over the chosen member’s. The storey moment is ",
        )
        yield Paragraph(
            (
                what,
                half,
                ratio_words if start[factors.ratios.any(axis=1)].any() else ". The storey moment is ",
                Symbol("Q"),
                ":",
            )
        )
        yield Equations(steps.lines)

    def _iteration(self, cycles: Cycles) -> Iterator[Block]:
        iteration, first = self.kani.iteration, cycles.printed[0]
        few = np.count_nonzero(iteration.factors.rotation) + np.count_nonzero(iteration.factors.C) / 2 <= _WRITTEN_OUT
        storeys = ", then the storeys" * bool(len(iteration.factors.modes))
        yield Paragraph(
            f"A cycle visits the joints in turn{storeys}. Each sum Σ takes the latest contributions, and gives new "
            "ones. The first cycle:"
        )
        yield Equations(cycles.written_out(first, 0 * first, contributions=bool(few)))
        yield cycles.table()
        if not self.results.frame.analysis.stops_early and len(cycles.printed) > 2:
            final = iteration.final[:, cycles.case]
            yield Paragraph("As proof, the final contributions give back the same sums:")
            yield Equations(cycles.written_out(final, final, contributions=False))
        if cycles.case == 0 and (drawn := cycles.on_frame()):
            yield drawn

    def _final(self, cycles: Cycles, caption: str = "") -> Table:
        iteration, n = self.kani.iteration, cycles.case
        near, far, sway = (term[:, 0] for term in iteration.factors.terms(iteration.final[:, [n]]))
        lines = [Line(_F, iteration.start[:, n]), Line(("2", _TURN, " near"), near), Line((_TURN, " far"), far)]
        lines += [Line(_SWAY, sway)] * bool(len(iteration.factors.modes))
        half = "On the symmetric half; the right half has the opposite moments" * bool(self.kani.mirror)
        return self._sum(lines, cycles.places, caption or half)
