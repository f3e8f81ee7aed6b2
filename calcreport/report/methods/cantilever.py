"""Cantilever distribution on the sheet: the load split in two, each part worked on one half, and the parts added."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.methods.cantilever import Cantilever
from calcreport.methods.cross import Braced
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.inputs.loads import load_blocks
from calcreport.report.methods.cross import CrossWorking, braced_tables, factors_section
from calcreport.report.methods.distribution import distribution_working
from calcreport.report.methods.end_tables import Line, sum_table
from calcreport.report.methods.fixed_end import fixed_end_working
from calcreport.report.methods.prose import prose
from calcreport.report.methods.restraint import joint_forces, work_terms
from calcreport.report.style import Style
from calcreport.report.words import at_end, set_title
from calcreport.stages.arrays import Floats
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import Steps, signed
from calcreport.working.table import Table
from calcreport.working.text import Symbol


@dataclass(frozen=True)
class CantileverWorking:
    results: FrameResults
    style: Style
    outcome: Cantilever

    @cached_property
    def symmetric(self) -> CrossWorking:
        return CrossWorking(self.results, self.style, self.outcome.symmetric)

    def shared(self) -> list[Section]:
        outcome, cases = self.outcome, len(self.results.frame.cases)
        needed = any(map(self._bends_symmetrically, range(cases)))
        sliding = outcome.antisymmetric.runs[0].distribution.network
        networks = [sliding, *self.symmetric.networks] if needed else [sliding]
        modes = len(self.results.task.structure.modes)
        factors = factors_section(self.results, networks, outcome.tower.mirror, modes, self.style)
        pinned = (sliding.role == "pinned sliding").any()
        lead = Paragraph(
            prose(
                "Under antisymmetric load the joints are free to slide sideways as they turn. A column then has",
                "stiffness $K$ and carry-over −1, and a beam across the axis 6$K$.",
                "A column with a simple end has no stiffness, and its release is carried over with −1."
                if pinned
                else "",
                "Balancing changes no storey shear, so one distribution is the answer.",
                "Symmetric load is distributed in the ordinary way." if needed else "",
            )
        )
        sections = [Section(factors.title, (lead, *factors.blocks))]
        return [*sections, self.symmetric.sways.section()] if needed and self.symmetric.sways.count else sections

    def case(self, n: int) -> list[Section]:
        outcome, results, style = self.outcome, self.results, self.style
        even, odd = (part.locked.loading.load_sets[n] for part in (outcome.symmetric, outcome.antisymmetric))
        if not odd:
            return _led_by([Paragraph("The load is symmetric, and needs no splitting.")], self.symmetric.case(n))
        if not even:
            return _led_by([Paragraph("The load is antisymmetric, and needs no splitting.")], self._sliding(n))
        if not self._bends_symmetrically(n):
            lead = Paragraph("The load’s symmetric part only stretches or squeezes members. The rest is antisymmetric:")
            return _led_by([lead, *load_blocks(results, odd, style, "(Load − mirror image)/2")], self._sliding(n))
        lines = (
            Line("Symmetric", outcome.symmetric.moments[:, n]),
            Line("Antisymmetric", outcome.antisymmetric.moments[:, n]),
        )
        added = sum_table(results.skeleton, lines, digits_of(results, n, style).moment, style, "End moments")
        return [
            Section(
                "Symmetric part",
                (*load_blocks(results, even, style, "(Load + mirror image)/2"), *self.symmetric.case(n)),
            ),
            Section(
                "Antisymmetric part", (*load_blocks(results, odd, style, "(Load − mirror image)/2"), *self._sliding(n))
            ),
            Section("The two parts added", (added,)),
        ]

    def tables(self) -> Iterator[Table]:
        sliding = self.outcome.antisymmetric
        yield from self.symmetric.sways.tables()
        yield from braced_tables(self.results, self.outcome.symmetric.braced, self.style, ", symmetric part")
        yield from braced_tables(
            self.results, Braced(sliding.runs, sliding.moments), self.style, ", antisymmetric part"
        )

    def _bends_symmetrically(self, n: int) -> bool:
        part = self.outcome.symmetric
        size = max(np.abs(part.moments[:, n]).max(), np.abs(part.locked.moments[:, n]).max())
        return bool(size > 1e-12 * np.abs(self.outcome.moments[:, n]).max())

    def _sliding(self, n: int) -> list[Section]:
        results, style, sliding = self.results, self.style, self.outcome.antisymmetric
        digits, locked, run = digits_of(results, n, style), sliding.locked, sliding.runs[n]
        storeys, fixed = range(len(self.outcome.tower.columns)), locked.moments[:, n]
        start = fixed_end_working(results, locked, run.distribution.network, n, style) if fixed.any() else []
        caption = set_title(results.frame, results.names[n])
        distribution = distribution_working(results.skeleton, run, digits.moment, style, caption, on_frame=n == 0)
        largest = max(np.abs(sliding.slide[:, n]).max(), np.abs(sliding.shears[:, n]).max())
        if largest > 1e-12 * np.abs(fixed).max():
            lead = prose(
                "The storey shear $H$ is all the side load above the storey, whose height is $h$. With the joints",
                "locked but free to slide, $M^S$ is added to the fixed-end moments of its columns:",
            )
            start += joint_forces(locked, self.outcome.tower.storeys, n, digits.force, style)
            start += [Paragraph(lead), Equations(tuple(line for s in storeys for line in self._slide(s, n)))]
            distribution.append(Paragraph("As proof, the columns’ final moments give back the storey shears:"))
            distribution.append(Equations(tuple(self._given_back(storey, n) for storey in storeys)))
        else:
            start.append(Paragraph("There is no storey shear, so letting the joints slide adds nothing."))
        return [Section("Starting moments", tuple(start)), Section("Cantilever distribution", tuple(distribution))]

    def _column(self, storey: int) -> tuple[int, Quantity, float]:
        """The storey's left-hand column, its height, and the sign of the moment that a shear to the right gives it."""
        tower = self.outcome.tower
        m = int(tower.columns[storey])
        return (
            m,
            Quantity("h", self.results.skeleton.length[m], "length"),
            -tower.storeys.psi[m, storey] * self.style.sign,
        )

    def _both_ends(self, moments: Floats, m: int, n: int, mark: str = "") -> Expression:
        skeleton, places = self.results.skeleton, digits_of(self.results, n, self.style).moment
        return total(
            Quantity(at_end("M", skeleton, end, mark), self.style.sign * moments[end, n], "moment", places)
            for end in (2 * m, 2 * m + 1)
        )

    def _slide(self, storey: int, n: int) -> tuple[Equation, ...]:
        skeleton, locked, steps = self.results.skeleton, self.outcome.antisymmetric.locked, Steps()
        (m, h, turn), digits, fixed = self._column(storey), digits_of(self.results, n, self.style), locked.moments
        terms = work_terms(
            skeleton, self.outcome.tower.storeys.shapes[:, :, storey], locked.forces[:, :, n], digits.force
        )
        shear = steps.let(Symbol("H", str(storey + 1)), total(terms), "force", f"Storey {storey + 1}", digits.force)
        slide, own = signed(shear * h / 4, turn), self._both_ends(fixed, m, n, "F")
        if abs(own.value) > 1e-12 * np.abs(fixed[:, n]).max():
            slide = slide - own / 2
        steps.let(Symbol("M", sup="S"), slide, "moment", f"Both ends of {skeleton.members[m]}", digits.moment)
        return steps.lines

    def _given_back(self, storey: int, n: int) -> Equation:
        (m, h, turn), places = self._column(storey), digits_of(self.results, n, self.style).force
        shear = signed(2 * self._both_ends(self.outcome.antisymmetric.moments, m, n) / h, turn)
        return Equation(Symbol("H", str(storey + 1)), shear, "force", places, f"Storey {storey + 1}")


def _led_by(blocks: list[Block], sections: list[Section]) -> list[Section]:
    first, *rest = sections
    return [Section(first.title, (*blocks, *first.blocks)), *rest]
