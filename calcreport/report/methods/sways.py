"""The sway distributions, which all cases share."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.methods.cross import Cross
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.methods.distribution import convergence_table, distribution_table, distribution_working, is_idle
from calcreport.report.methods.factors import stiffness_of
from calcreport.report.methods.legs import apex_of
from calcreport.report.methods.modes import chord_words, mode_working, movement_words, restraint_place
from calcreport.report.methods.prose import prose
from calcreport.report.methods.restraint import Held, force_symbol, restraint_working
from calcreport.report.style import Style
from calcreport.report.words import anchor, end_label
from calcreport.units import Kind
from calcreport.wording import abridged
from calcreport.working.expression import Equation, Expression, Quantity
from calcreport.working.steps import Steps
from calcreport.working.table import Column, Table, rows_of
from calcreport.working.text import Symbol, Text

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
        """Enough for the softest sway, whose restraint force may be a small part of another's."""
        return self.style.places(np.abs(np.diag(self.cross.sways.forces)).min(), "force", self.places + 2)

    @property
    def _delta(self) -> tuple[str, Kind]:
        return ("EIΔ", "relative_sway") if self.results.frame.relative else ("Δ", "movement")

    def section(self) -> Section:
        blocks: list[Block] = [Paragraph(self._lead())]
        if not self.style.full:
            blocks += self._summary()
        elif self.count == 1:
            blocks += [*self._mode(0), *self._forces()]
        else:
            blocks += [Section(f"Sway {mode + 1}", tuple(self._mode(mode))) for mode in range(self.count)]
            blocks.append(Section("Restraint forces of the sways", tuple(self._forces())))
        return Section("Sway", tuple(blocks), anchor(self.results.frame, "sway"))

    def tables(self) -> Iterator[Table]:
        for mode, run in enumerate(self.cross.sways.runs, 1):
            yield distribution_table(self.results.skeleton, run, self.places, self.style, f"Sway {mode}")
        if self.count:
            yield self._matrix()

    def _lead(self) -> Text:
        sways, hundred = self.cross.sways, self.style.words(self.results.task.habits.hundred, "moment")
        simple = any(run.distribution.network.simple.any() for run in sways.runs)
        locked = "with the joints locked and the simple ends free" if simple else "with the joints locked"
        paired = self.cross.mirror is not None and self.count > 1
        return prose(
            "Imaginary restraints hold the frame against sway. Each is moved in turn,"
            if self.count > 1
            else "An imaginary restraint holds the frame against sway. It is moved,",
            f"{locked}, by an arbitrary Δ that makes the largest fixed-end moment {hundred}.",
            "Each acts equally on its joint and on that joint’s mirror image, and its force is their total."
            if paired
            else "",
            chord_words(self.results.skeleton, sways.modes, self.style) if self.style.full else "",
        )

    def _drawn(self, mode: int) -> Block:
        """A symmetric and an antisymmetric restraint may share a joint, so only the mode's own kind is drawn."""
        parities = [run.distribution.network.parity for run in self.cross.sways.runs]
        alike = [other for other, parity in enumerate(parities) if parity == parities[mode]]
        return mode_working(self.results, self.cross.sways.modes, mode, self.style, alike)

    def _summary(self) -> Iterator[Block]:
        sways, style, (name, kind) = self.cross.sways, self.style, self._delta
        places = (restraint_place(self.results.skeleton, sways.modes, mode) for mode in range(self.count))
        columns = (
            *map(Column, ("Sway", "Joint", "Along")),
            style.column(Symbol(name), kind, style.places(sways.delta, kind)),
            style.column(Symbol("R"), "force", self.force_places),
        )
        numbers, own = [str(n + 1) for n in range(self.count)], style.shown(np.diag(sways.forces), "force")
        rows = rows_of(numbers, *zip(*places, strict=True), style.shown(sways.delta, kind), own)
        caption = "The sways; the first is drawn" if self.count > 1 else "The sway"
        yield self._drawn(0)
        yield Table(columns, rows, caption, prose("$R$ is the force in the restraint that is moved."))
        yield convergence_table([run.distribution.changes[:, run.load_set] for run in sways.runs], "unbalanced moment")

    def _mode(self, mode: int) -> list[Block]:
        skeleton, sways = self.results.skeleton, self.cross.sways
        run, caption = sways.runs[mode], f"Sway {mode + 1}" if self.count > 1 else "Sway"
        words = movement_words(skeleton, sways.modes, mode) + _PAIRED[run.distribution.network.parity]
        # One distribution is also written on the frame: the first case's, unless that has nothing to show.
        on_frame = mode == 0 and is_idle(self.cross.braced.runs[0])
        return [
            self._drawn(mode),
            Paragraph(f"Joint {words}:"),
            Equations(self._fixed_end(mode)),
            *distribution_working(skeleton, run, self.places, self.style, caption, on_frame=on_frame),
        ]

    def _rates(self, mode: int) -> Iterator[tuple[Expression, str]]:
        """6Kψ or 3Kψ, with the members or ends that share it."""
        skeleton, sways = self.results.skeleton, self.cross.sways
        run, psi, delta = sways.runs[mode], sways.modes.psi[:, mode], sways.delta[mode]
        fixed, alike = run.distribution.fixed[:, run.load_set], defaultdict(list)
        for end in np.flatnonzero(fixed):
            source = int(run.distribution.network.source[end])
            m = source // 2
            times = round(-fixed[end] / (skeleton.K[m] * psi[m] * delta), 6)
            alike[times, f"{skeleton.K[m]:.9g} {psi[m]:.9g}"].append(source)
        for (times, _), ends in alike.items():
            m = ends[0] // 2
            rate = times * stiffness_of(skeleton, m) * Quantity("ψ", self.style.sign * psi[m], "per_length")
            where = (skeleton.members[e // 2] if e ^ 1 in ends else f"end {end_label(skeleton, e)}" for e in ends)
            yield rate, abridged(dict.fromkeys(where), 40)

    def _fixed_end(self, mode: int) -> tuple[Equation, ...]:
        """The largest moment sets Δ, and Δ gives the others."""
        steps, (name, kind), delta = Steps(), self._delta, self.cross.sways.delta[mode]
        rates, fixed_end = sorted(self._rates(mode), key=lambda line: -abs(line[0].value)), Symbol("M", sup="F")
        if not rates:
            steps.let(name, Quantity(name, delta, kind), kind, "Only springs resist")
            return steps.lines
        (stiffest, where), *others = rates
        largest = Quantity(fixed_end, -stiffest.value * delta, "moment")
        moved = steps.let(name, -(largest / stiffest), kind, (fixed_end, f" of {where}"))
        for rate, names in others:
            steps.let(fixed_end, -(rate * moved), "moment", names, self.places)
        return steps.lines

    def _forces(self) -> Iterator[Block]:
        skeleton, sways = self.results.skeleton, self.cross.sways
        springs = skeleton.spring_forces(sways.modes.shapes) * sways.delta
        if self.count > 1:
            yield Paragraph(prose("$R_ij$ is the force that sway $j$ needs in restraint $i$."))
        if springs.any():
            yield Paragraph(prose("A spring of stiffness $s$ pushes back on its joint:"))
            yield Equations(tuple(self._spring_force(*place) for place in np.argwhere(springs).tolist()))
        if self.count > _WRITTEN_OUT:
            yield Paragraph("Each follows from its sway’s end moments by the rule that the cases use below.")
            yield self._matrix()
            return
        states = [
            Held(n + 1, sways.moments[:, n], springs[:, :, n], self.places, self.force_places)
            for n in range(self.count)
        ]
        yield from restraint_working(skeleton, sways.modes, states, self.style)
        if apex := apex_of(skeleton, sways.modes, self.style):
            yield from (*apex.working(states[0]), apex.figure())

    def _spring_force(self, joint: int, axis: int, mode: int) -> Equation:
        skeleton, sways = self.results.skeleton, self.cross.sways
        force: Expression = Quantity("s", skeleton.springs[joint, axis], "spring")
        if abs((moved := sways.modes.shapes[joint, axis, mode]) - 1) > 1e-12:
            force = force * Quantity(Symbol("uv"[axis], skeleton.joints[joint]), moved)
        force = -(force * Quantity("Δ", sways.delta[mode], "movement"))
        remark = f"Sway {mode + 1}" if self.count > 1 else ""
        return Equation(force_symbol(skeleton, joint, axis), force, "force", self.force_places, remark)

    def _matrix(self) -> Table:
        numbers = [str(n + 1) for n in range(self.count)]
        columns = (self.style.column(f"Sway {n}", "force", self.force_places) for n in numbers)
        cells = (self.style.shown(column, "force") for column in self.cross.sways.forces.T)
        return Table((Column("Restraint"), *columns), rows_of(numbers, *cells), "Restraint forces")
