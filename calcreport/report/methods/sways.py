"""The sway distributions, which all cases share, and each case's equations for how much of them to add."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.cautions import listed
from calcreport.methods.cross import Cross
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.methods.distribution import convergence_table, distribution_table, distribution_working, is_idle
from calcreport.report.methods.end_tables import Line, sum_table
from calcreport.report.methods.factors import stiffness_of
from calcreport.report.methods.legs import about_the_apex
from calcreport.report.methods.modes import PSI, mode_working, movement_words, restraint_place
from calcreport.report.methods.restraint import Held, restraint_symbol, restraint_working
from calcreport.report.style import Style, digits_of
from calcreport.report.words import anchor, end_label, rows_of, see
from calcreport.units import Kind
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import Steps
from calcreport.working.table import Column, Table
from calcreport.working.text import Symbol

# With more modes than this, the restraint forces of the sways are given as a table alone.
_WRITTEN_OUT = 4
_PAIRED = {0: "", 1: ", and the other side mirrors it", -1: ", and the other side moves antisymmetrically"}


@dataclass(frozen=True)
class SwayWorking:
    results: FrameResults
    style: Style
    cross: Cross

    @property
    def count(self) -> int:
        return len(self.cross.sways.modes)

    @cached_property
    def places(self) -> int:
        """A sway's moments are multiplied by k, so they need the digits that the cases need of the product."""
        cases = range(len(self.results.frame.cases))
        sizes = (max(np.abs(self.cross.factors[:, n]).max(), 1e-9) for n in cases)
        needed = (
            digits_of(self.results, n, self.style).moment + math.log10(k / 6) for n, k in zip(cases, sizes, strict=True)
        )
        return min(5, max(2, *map(math.ceil, needed)))

    @property
    def force_places(self) -> int:
        return self.style.places(self.cross.sways.forces, "force", self.places + 2)

    @property
    def _delta(self) -> tuple[str, Kind]:
        return ("EIΔ", "relative_sway") if self.results.frame.relative else ("Δ", "movement")

    def section(self) -> Section:
        sways, skeleton = self.cross.sways, self.results.skeleton
        lead = (
            "Imaginary restraints hold the frame against sway. Each is moved in turn, with the joints locked, by an "
            if self.count > 1
            else "An imaginary restraint holds the frame against sway. It is moved, with the joints locked, by an "
        )
        hundred = self.style.words(self.results.task.habits.hundred, "moment")
        lead += f"arbitrary Δ that makes the largest fixed-end moment {hundred}. "
        blocks: list[Block] = [
            Paragraph((lead, PSI, f" is a member’s chord rotation for Δ = 1, {self.style.positive}."))
        ]
        if self.style.full:
            each = [self._mode(mode) for mode in range(self.count)]
            forces = self._forces()
            if self.count == 1:
                blocks += [*each[0], *forces]
            else:
                blocks += [Section(f"Sway {mode}", tuple(own)) for mode, own in enumerate(each, 1)]
                blocks.append(Section("Restraint forces of the sways", tuple(forces)))
        else:
            places = zip(*(restraint_place(skeleton, sways.modes, mode) for mode in range(self.count)), strict=True)
            (name, kind), own = self._delta, self.style.shown(np.diag(sways.forces), "force")
            columns = (
                *map(Column, ("Sway", "Joint", "Along")),
                self.style.column(Symbol(name), kind, self.style.places(sways.delta, kind)),
            )
            rows = rows_of([str(n + 1) for n in range(self.count)], *places, self.style.shown(sways.delta, kind), own)
            blocks += [
                mode_working(self.results, sways.modes, 0, self.style),
                Table(
                    (*columns, self.style.column(("Own ", Symbol("R")), "force", self.force_places)),
                    rows,
                    "The sways; the first is drawn",
                ),
                convergence_table(
                    [run.distribution.changes[:, run.load_set] for run in sways.runs], "unbalanced moment"
                ),
            ]
        return Section("Sway", tuple(blocks), anchor(self.results.frame, "sway"))

    def tables(self) -> Iterator[Table]:
        for mode, run in enumerate(self.cross.sways.runs, 1):
            yield distribution_table(self.results.skeleton, run, self.places, self.style, f"Sway {mode}")
        if self.count:
            yield self._matrix()

    def _mode(self, mode: int) -> list[Block]:
        skeleton, sways = self.results.skeleton, self.cross.sways
        run = sways.runs[mode]
        words = movement_words(skeleton, sways.modes, mode) + _PAIRED[run.distribution.network.parity]
        # One distribution is also written on the frame: the first case's, unless that has nothing to show.
        on_frame = mode == 0 and is_idle(self.cross.braced.runs[0])
        return [
            mode_working(self.results, sways.modes, mode, self.style),
            Paragraph(f"Joint {words}:"),
            Equations(self._fixed_end(mode)),
            *distribution_working(
                skeleton,
                run,
                self.places,
                self.style,
                f"Sway {mode + 1}" if self.count > 1 else "Sway",
                on_frame=on_frame,
            ),
        ]

    def _fixed_end(self, mode: int) -> tuple[Equation, ...]:
        skeleton, sways, (name, kind) = self.results.skeleton, self.cross.sways, self._delta
        run, psi, delta = sways.runs[mode], sways.modes.psi[:, mode], sways.delta[mode]
        fixed, alike = run.distribution.fixed[:, run.load_set], defaultdict(list)
        for end in np.flatnonzero(fixed):
            source = int(run.distribution.network.source[end])
            m = source // 2
            alike[round(-fixed[end] / (skeleton.K[m] * psi[m] * delta), 6), f"{skeleton.K[m]:.9g} {psi[m]:.9g}"].append(
                source
            )
        steps, lines = Steps(), []
        for (times, _), ends in alike.items():
            m = ends[0] // 2
            rate = times * stiffness_of(skeleton, m) * Quantity("ψ", self.style.sign * psi[m], "per_length")
            where = (
                skeleton.members[end // 2] if end ^ 1 in ends else f"end {end_label(skeleton, end)}" for end in ends
            )
            lines.append((rate, listed(dict.fromkeys(where), 40)))
        if not lines:
            steps.let(name, Quantity(name, delta, kind), kind, "Only springs resist")
            return steps.lines
        stiffest = max((rate for rate, _ in lines), key=lambda rate: abs(rate.value))
        moved = steps.let(name, -(Quantity(Symbol("M", sup="F"), -stiffest.value * delta, "moment") / stiffest), kind)
        for rate, names in lines:
            steps.let(Symbol("M", sup="F"), -(rate * moved), "moment", names, self.places)
        return steps.lines

    def _forces(self) -> list[Block]:
        skeleton, sways = self.results.skeleton, self.cross.sways
        if self.count > _WRITTEN_OUT:
            return [
                Paragraph("Each follows from its sway’s end moments by the rule that the cases use below."),
                self._matrix(),
            ]
        springs = -skeleton.springs[:, :2, None] * sways.modes.shapes * sways.delta
        states = [
            Held(n + 1, sways.moments[:, n], springs[:, :, n], self.places, self.force_places)
            for n in range(self.count)
        ]
        blocks = restraint_working(skeleton, sways.modes, states, self.style)
        if springs.any():
            blocks.insert(
                0, Paragraph(("A spring puts the force ", Symbol("F"), " = −(stiffness × movement) on its joint."))
            )
        return blocks + about_the_apex(self.results, sways.modes, states[0], self.style, drawn=True)

    def _matrix(self) -> Table:
        numbers = [str(n + 1) for n in range(self.count)]
        columns = (self.style.column(f"Sway {n}", "force", self.force_places) for n in numbers)
        cells = (self.style.shown(column, "force") for column in self.cross.sways.forces.T)
        return Table((Column("Restraint"), *columns), rows_of(numbers, *cells), "Restraint forces")

    def superposition(self, case: int) -> Section:
        cross, digits = self.cross, digits_of(self.results, case, self.style)
        factors = cross.factors[:, case]
        places = max(digits.moment + 2, self.style.places(factors, "number"))
        k = [Quantity(Symbol("k", str(n + 1) * (self.count > 1)), f, decimals=places) for n, f in enumerate(factors)]
        lead = ("The real frame has no restraint. So each sway of ", see(self.results.frame, "sway"), " is added ")
        blocks: list[Block] = [Paragraph((*lead, Symbol("k"), " times, to cancel every restraint force:"))]
        blocks += self._equations(case, k, digits.force, places)
        if self.style.full:
            lines = [Line("No sway", cross.braced.moments[:, case])]
            for n, factor in enumerate(k):
                label = (factor.symbol, " × sway", f" {n + 1}" * (self.count > 1))
                lines.append(Line(label, cross.sways.moments[:, n] * factor.value))
            blocks.append(sum_table(self.results.skeleton, lines, digits.moment, self.style, "End moments"))
        return Section("Superposition", tuple(blocks))

    def _equations(self, case: int, k: list[Quantity], force_places: int, places: int) -> Iterator[Block]:
        modes, numbers = self.cross.sways.modes, range(self.count)
        held = [
            Quantity(restraint_symbol(modes, i, 0), self.cross.restraint[i, case], "force", force_places)
            for i in numbers
        ]

        def R(i: int, j: int) -> Quantity:
            return Quantity(
                restraint_symbol(modes, i, j + 1), self.cross.sways.forces[i, j], "force", self.force_places
            )

        solved: list[Expression] = []
        if self.count == 1:
            solved = [-(held[0] / R(0, 0))]
        elif self.count == 2:
            determinant = R(0, 0) * R(1, 1) - R(0, 1) * R(1, 0)
            solved = [(R(i, j) * held[j] - R(j, j) * held[i]) / determinant for i, j in ((0, 1), (1, 0))]
        if solved:
            yield Equations(tuple(Equation(q.symbol, e, "number", places) for q, e in zip(k, solved, strict=True)))
            return
        columns = (
            Column("Sway"),
            self.style.column(Symbol("R", "0"), "force", force_places),
            Column(Symbol("k"), decimals=places),
        )
        cells = (
            [str(n + 1) for n in numbers],
            self.style.shown([q.value for q in held], "force"),
            [q.value for q in k],
        )
        yield Table(
            columns,
            rows_of(*cells),
            ("The solution of ", Symbol("R", "i0"), " + Σ", Symbol("k", "j"), Symbol("R", "ij"), " = 0"),
        )
        if self.style.full and self.count <= 2 * _WRITTEN_OUT:
            sums = (total([held[i], *(k[j] * R(i, j) for j in numbers)]) for i in numbers)
            yield Equations(
                tuple(
                    Equation(Symbol("R", str(i + 1)), s, "force", force_places, "proof", i == 0)
                    for i, s in enumerate(sums)
                )
            )
