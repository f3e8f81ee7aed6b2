"""One case's cycles of Kani's method: written out, as a table, and on the frame."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from calcreport import figures
from calcreport.methods.kani import Iteration
from calcreport.report.diagrams import in_least_room
from calcreport.report.document import Figure
from calcreport.report.methods.end_tables import end_title, in_order
from calcreport.report.methods.kani_factors import mode_name, swaying_ends
from calcreport.report.methods.prose import prose
from calcreport.report.style import FACTOR, Style
from calcreport.report.words import at_end
from calcreport.stages.arrays import Floats
from calcreport.stages.skeleton import Skeleton
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.numbers import fixed
from calcreport.working.steps import Steps, signed
from calcreport.working.table import Column, Row, Table
from calcreport.working.text import Symbol

_MOST_CYCLES, _MOST_ON_FRAME = 30, 7


class _Heading(NamedTuple):
    """A column of the table: the `unknown` sum itself, or with a `factor` a contribution from it."""

    group: str
    title: str
    unknown: int
    factor: float | None = None


@dataclass(frozen=True)
class Cycles:
    skeleton: Skeleton
    iteration: Iteration
    case: int
    places: int
    style: Style

    @cached_property
    def ends_at(self) -> dict[int, list[int]]:
        """The ends that take a rotation contribution, for each node in the order of a cycle."""
        network = self.iteration.factors.network
        ends: dict[int, list[int]] = {node: [] for node in network.balanced.tolist()}
        for end in in_order(self.skeleton, network):
            if network.factors[end]:
                ends[int(network.node[end])].append(end)
        return ends

    @cached_property
    def printed(self) -> list[Floats]:
        """The sums of each cycle, until they no longer change in the last digit."""
        kept = self.iteration.kept[: min(max(self.iteration.cycles[self.case], 1), _MOST_CYCLES), :, self.case]
        steps = np.abs(np.diff(kept, axis=0)).max(axis=1, initial=0.0) * self.style.units.scale("moment")
        settled = np.flatnonzero(steps < 10.0**-self.places)
        return list(kept[: settled[0] + 2] if len(settled) else kept)

    def moment(self, symbol: Symbol, value: float) -> Quantity:
        return Quantity(symbol, self.style.sign * value, "moment", self.places)

    def joint_name(self, node: int) -> str:
        """A hinged end turns on its own, and so goes by its own name."""
        network = self.iteration.factors.network
        if node < len(self.skeleton.joints):
            return self.skeleton.joints[node]
        return at_end("", self.skeleton, network.source[self.ends_at[node][0]]).sub

    def at(self, base: str, end: int, mark: str = "") -> Symbol:
        source = self.iteration.factors.network.source[end]
        return Symbol(base, "spring", mark) if source < 0 else at_end(base, self.skeleton, source, mark)

    def written_out(self, sums: Floats, before: Floats, *, contributions: bool) -> tuple[Equation, ...]:
        """One cycle, which turns the sums `before` into `sums`. It always takes the latest values."""
        factors, steps, latest = self.iteration.factors, Steps(), before.copy()
        let = partial(steps.let, kind="moment", decimals=self.places)
        for node, ends in self.ends_at.items():
            own = let(Symbol("Σ", self.joint_name(node)), total(self._joint(node, latest)))
            latest[node] = sums[node]
            for end in ends if contributions and own.value else ():
                let(self.at("M′", end), Quantity("μ", factors.rotation[end], decimals=FACTOR) * own)
        for mode, unknown in enumerate(range(len(factors.network.joint), len(sums))):
            name = mode_name(self.skeleton, factors, mode)
            own = let(Symbol("Σ", str(mode + 1), "S"), total(self._storey(mode, latest)), remark=name)
            latest[unknown] = sums[unknown]
            for end in swaying_ends(factors, mode) if contributions and own.value else ():
                let(self._swayed(end), Quantity("ν", factors.displacement[end, mode], decimals=FACTOR) * own)
        return steps.lines

    def _swayed(self, end: int) -> Symbol:
        return Symbol("M″", self.skeleton.members[self.iteration.factors.network.source[end] // 2])

    def _joint(self, node: int, latest: Floats) -> Iterator[Expression]:
        factors, network = self.iteration.factors, self.iteration.factors.network
        yield self.moment(Symbol("M", self.joint_name(node), "R"), self.iteration.restraint[node, self.case])
        turned, swayed = factors.rotation * latest[network.node], factors.displacement @ factors.storeys(latest)
        for far in network.far[self.ends_at[node]]:
            if turned[far] and network.carry[far]:
                yield signed(self.moment(self.at("M′", far), turned[far]), network.carry[far])
        yield from (self.moment(self._swayed(end), swayed[end]) for end in self.ends_at[node] if swayed[end])

    def _storey(self, mode: int, latest: Floats) -> Iterator[Expression]:
        factors = self.iteration.factors
        yield self.moment(Symbol("Q", str(mode + 1)), self.iteration.storey_moments[mode, self.case])
        turned = factors.rotation * latest[factors.network.node]
        for end in np.flatnonzero(factors.C[:, mode] * turned).tolist():
            own, C = self.moment(self.at("M′", end), turned[end]), factors.C[end, mode]
            yield own if abs(C - 1) < 1e-12 else Quantity("C", C, decimals=FACTOR) * own
        for other, value in enumerate(factors.storeys(latest)):
            if abs(factors.coupling[mode, other]) > 1e-12 and value:
                g = Quantity(Symbol("g", f"{mode + 1},{other + 1}"), factors.coupling[mode, other], decimals=FACTOR + 1)
                yield g * self.moment(Symbol("Σ", str(other + 1), "S"), value)

    def _headings(self) -> Iterator[_Heading]:
        factors = self.iteration.factors
        for node, ends in self.ends_at.items():
            group = f"Joint {self.joint_name(node)}"
            yield _Heading(group, "Σ", node)
            for end in ends:
                yield _Heading(group, end_title(self.skeleton, factors.network, end), node, factors.rotation[end])
        for mode in range(len(factors.modes)):
            group, unknown = mode_name(self.skeleton, factors, mode), len(factors.network.joint) + mode
            yield _Heading(group, "Σ", unknown)
            for end in swaying_ends(factors, mode):
                yield _Heading(group, self._swayed(end).sub, unknown, factors.displacement[end, mode])

    def table(self, caption: str) -> Table:
        iteration, style, headings = self.iteration, self.style, list(self._headings())
        unknowns = [heading.unknown for heading in headings]
        weights = np.array([1.0 if heading.factor is None else heading.factor for heading in headings])
        known = style.turning(np.concatenate([iteration.restraint, iteration.storey_moments])[unknowns, self.case])
        start = (value if heading.factor is None else None for value, heading in zip(known, headings, strict=True))
        label = prose("$M^R$, $Q$" if len(iteration.factors.modes) else "$M^R$")
        rows = [Row(("Factor", *(heading.factor for heading in headings)), decimals=FACTOR), Row((label, *start))]
        for cycle, sums in enumerate(self.printed, 1):
            rows.append(
                Row((f"Cycle {cycle}", *style.turning(sums[unknowns] * weights)), "ruled" if cycle == 1 else "")
            )
        note = "Each contribution is its factor times the sum Σ to its left. Each cycle replaces the one before."
        if (ran := int(iteration.cycles[self.case])) > len(self.printed):
            rows.append(Row(("Final", *style.turning(iteration.final[unknowns, self.case] * weights)), "ruled"))
            note += f" Final: after {ran:,} cycles."
        columns = (style.column(heading.title, "moment", self.places, heading.group) for heading in headings)
        return Table((Column(""), *columns), tuple(rows), caption, note)

    def on_frame(self) -> Figure | None:
        """The figure has no place for a member in two sways, or for a hinged end that turns on its own."""
        iteration, factors, skeleton = self.iteration, self.iteration.factors, self.skeleton
        network, history = factors.network, [*self.printed[:-1][: _MOST_ON_FRAME - 1], iteration.final[:, self.case]]
        coupled = (np.count_nonzero(factors.C, axis=1) > 1).any()
        if coupled or any(node >= len(skeleton.joints) for node in self.ends_at):
            return None

        def written(values: Floats | list[float] | float) -> list[str]:
            return [fixed(value, self.places) for value in self.style.turning(values)]

        joints = {skeleton.joints[node]: written(iteration.restraint[node, self.case])[0] for node in self.ends_at}
        ends = {}
        for end, source in enumerate(network.source.tolist()):
            if source >= 0 and not skeleton.tips[skeleton.joint_of[source]]:
                factor, start = factors.rotation[end], written(iteration.start[end, self.case])[0]
                steps = written([factor * sums[network.node[end]] for sums in history])
                own = figures.KaniEnd(fixed(factor, 3), start, steps) if factor else figures.KaniEnd("", start, [])
                ends[skeleton.end(source)] = own
        sways = {
            self._swayed(end).sub: figures.KaniSway(
                fixed(nu, 3), written([nu * factors.storeys(sums)[mode] for sums in history])
            )
            for mode in range(len(factors.modes))
            for end in swaying_ends(factors, mode)
            if (nu := factors.displacement[end, mode])
        }
        drawing = in_least_room(partial(figures.kani_on_frame, skeleton.frame, joints, ends, sways))
        where = "the left half of the frame" if network.parity else "the frame"
        return Figure(drawing, f"The first cycles and the final values, written on {where}") if drawing else None
