"""Cantilever distribution on the sheet: the load split in two, each part worked on one half, and the parts added."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calcreport.analysis import FrameResults
from calcreport.methods.cantilever import Cantilever
from calcreport.methods.cross import Braced
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.inputs.loads import load_blocks
from calcreport.report.methods.cross import CrossWorking, braced_tables, factors_section
from calcreport.report.methods.distribution import distribution_working
from calcreport.report.methods.end_tables import Line, sum_table
from calcreport.report.methods.fixed_end import fixed_end_working
from calcreport.report.methods.restraint import joint_forces, work_terms
from calcreport.report.style import Style, digits_of
from calcreport.report.words import at_end, set_title
from calcreport.stages.arrays import Floats
from calcreport.working.expression import Expression, Quantity, total
from calcreport.working.steps import Steps, signed
from calcreport.working.table import Table
from calcreport.working.text import Symbol, Text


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
        needed = any(outcome.symmetric.locked.loading.load_sets[:cases])
        networks = [outcome.antisymmetric.runs[0].distribution.network, *self.symmetric.networks * needed]
        factors = factors_section(self.results, networks, outcome.tower.mirror, self.style)
        lead = Paragraph(
            (
                "Under antisymmetric load the joints are free to slide sideways as they turn. A column then has "
                "stiffness ",
                *(
                    Symbol("K"),
                    " and carry-over −1, and a beam 6",
                    Symbol("K"),
                    ". Balancing changes no storey shear, ",
                ),
                "so one distribution is the answer." + " Symmetric load is distributed in the ordinary way." * needed,
            )
        )
        sections = [Section(factors.title, (lead, *factors.blocks))]
        return [*sections, self.symmetric.sways.section()] if needed and self.symmetric.sways.count else sections

    def case(self, n: int) -> list[Section]:
        outcome, results, style = self.outcome, self.results, self.style
        even, odd = (part.locked.loading.load_sets[n] for part in (outcome.symmetric, outcome.antisymmetric))
        if not (even and odd):
            whole = Paragraph(
                f"The load is {'antisymmetric' if odd else 'symmetric'} in its effect, and needs no splitting."
            )
            first, *rest = self._sliding(n) if odd else self.symmetric.case(n)
            if odd:
                first = Section(
                    first.title, (*load_blocks(results, odd, style, "As shared between the sides"), *first.blocks)
                )
            return [Section(first.title, (whole, *first.blocks)), *rest]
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

    def _sliding(self, n: int) -> list[Section]:
        results, style, sliding, tower = self.results, self.style, self.outcome.antisymmetric, self.outcome.tower
        skeleton, digits, locked = results.skeleton, digits_of(results, n, style), sliding.locked
        start, proof, fixed = Steps(), Steps(), locked.moments[:, n]

        def both_ends(moments: Floats, m: int, mark: str) -> Expression:
            ends = (2 * m, 2 * m + 1)
            return total(
                Quantity(at_end("M", skeleton, e, mark), style.sign * moments[e], "moment", digits.moment) for e in ends
            )

        for storey, m in enumerate(tower.columns.tolist()):
            h, name = Quantity("h", skeleton.length[m], "length"), f"Storey {storey + 1}"
            symbol = Symbol("H", str(storey + 1))
            terms = work_terms(skeleton, tower.storeys.shapes[:, :, storey], locked.forces[:, :, n], digits.force)
            shear = start.let(symbol, total(terms), "force", name, digits.force)
            turn = -tower.storeys.psi[m, storey] * style.sign
            slide = signed(shear * h / 4, turn)
            if abs(fixed[2 * m] + fixed[2 * m + 1]) > 1e-12 * abs(fixed).max():
                slide = slide - both_ends(fixed, m, "F") / 2
            start.let(Symbol("M", sup="S"), slide, "moment", f"Both ends of {skeleton.members[m]}", digits.moment)
            given_back = signed(2 * both_ends(sliding.moments[:, n], m, "") / h, turn)
            proof.let(symbol, given_back, "force", f"{name}, as applied", digits.force)
        blocks: list[Block] = fixed_end_working(results, locked, n, style) if fixed.any() else []
        blocks += joint_forces(locked, tower.storeys, n, digits.force, style)
        lead: tuple[Text, ...] = (
            "The storey shear ",
            Symbol("H"),
            " is all the side load above the storey. With the joints locked but free to slide, it adds ",
        )
        if sliding.slide[:, n].any():
            lead += (Symbol("M", sup="S"), " to the fixed-end moments of the columns:")
            blocks += [Paragraph(lead), Equations(start.lines)]
        else:
            blocks.append(Paragraph("There is no storey shear, so letting the joints slide adds nothing."))
        caption = set_title(results.frame, results.names[n])
        distribution = distribution_working(skeleton, sliding.runs[n], digits.moment, style, caption, on_frame=n == 0)
        checked = (
            Paragraph("As proof, the columns’ final moments give back the storey shears:"),
            Equations(proof.lines),
        )
        return [
            Section("Starting moments", tuple(blocks)),
            Section("Cantilever distribution", (*distribution, *checked)),
        ]
