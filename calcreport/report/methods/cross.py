"""Cross's moment distribution on the sheet."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calcreport.analysis import FrameResults
from calcreport.methods.cross import Braced, Cross
from calcreport.report.digits import digits_of
from calcreport.report.document import Paragraph, Section
from calcreport.report.methods.distribution import distribution_table, distribution_working, is_idle
from calcreport.report.methods.factors import HALVES, beside_half, factor_table, stiffness_working, unknowns
from calcreport.report.methods.fixed_end import fixed_end_working
from calcreport.report.methods.legs import apex_of
from calcreport.report.methods.modes import restraint_place
from calcreport.report.methods.restraint import Held, joint_forces, restraint_working
from calcreport.report.methods.superposition import Superposition
from calcreport.report.methods.sways import SwayWorking
from calcreport.report.results.free_bodies import free_body
from calcreport.report.style import Style
from calcreport.report.words import set_title
from calcreport.stages.arrays import Floats
from calcreport.stages.locked import Locked
from calcreport.stages.modes import Modes
from calcreport.stages.network import Network
from calcreport.stages.statics import statics
from calcreport.stages.symmetry import Mirror
from calcreport.working.table import Table


@dataclass(frozen=True)
class CrossWorking:
    results: FrameResults
    style: Style
    cross: Cross

    @cached_property
    def sways(self) -> SwayWorking:
        return SwayWorking(self.results, self.style, self.cross)

    @property
    def networks(self) -> list[Network]:
        """Those on which something is distributed, or else the first."""
        runs = [run for run in self.cross.braced.runs if not is_idle(run)] + [*self.cross.sways.runs]
        runs = runs or [self.cross.braced.runs[0]]
        return list({run.distribution.network.parity: run.distribution.network for run in runs}.values())

    def shared(self) -> list[Section]:
        factors = factors_section(self.results, self.networks, self.cross.mirror, self.sways.count, self.style)
        return [factors, self.sways.section()] if self.sways.count else [factors]

    def case(self, n: int) -> list[Section]:
        results, style, cross = self.results, self.style, self.cross
        sections = braced_sections(results, cross.locked, cross.braced, n, style, bool(self.sways.count))
        if not self.sways.count:
            return sections
        if style.full:
            sections.append(
                restraint_section(results, cross.locked, cross.sways.modes, cross.braced, cross.restraint, n, style)
            )
        if not is_held(results, cross.restraint, n, style):
            lead = "The restraint forces are zero, so the frame does not sway and these moments are final."
            return [*sections[:-1], Section(sections[-1].title, (*sections[-1].blocks, Paragraph(lead)))]
        return [*sections, Superposition(self.sways, n).section()]

    def tables(self) -> Iterator[Table]:
        yield from self.sways.tables()
        yield from braced_tables(self.results, self.cross.braced, self.style)


def factors_section(
    results: FrameResults, networks: list[Network], mirror: Mirror | None, sways: int, style: Style
) -> Section:
    blocks = [Paragraph(unknowns(results, networks[0], sways)), stiffness_working(results.skeleton, style)]
    for network in networks:
        caption = f"Factors of the {HALVES[network.parity]}" if mirror else ""
        blocks += beside_half(results, network, mirror, factor_table(results.skeleton, network, style, caption))
    return Section("Stiffnesses and distribution factors", tuple(blocks))


def braced_sections(
    results: FrameResults, locked: Locked, braced: Braced, n: int, style: Style, sways: bool
) -> list[Section]:
    places = digits_of(results, n, style).moment
    caption = set_title(results.frame, results.names[n])
    distribution = distribution_working(results.skeleton, braced.runs[n], places, style, caption, on_frame=n == 0)
    return [
        Section(
            "Fixed-end moments",
            tuple(fixed_end_working(results, locked, braced.runs[n].distribution.network, n, style)),
        ),
        Section("Distribution with sway prevented" if sways else "Distribution", tuple(distribution)),
    ]


def braced_tables(results: FrameResults, braced: Braced, style: Style, part: str = "") -> Iterator[Table]:
    for n, run in enumerate(braced.runs):
        caption = set_title(results.frame, results.names[n]) + part
        yield distribution_table(results.skeleton, run, digits_of(results, n, style).moment, style, caption)


def is_held(results: FrameResults, restraint: Floats, n: int, style: Style) -> bool:
    """Whether the restraints carry more than round-off."""
    return max(map(abs, style.shown(restraint[:, n], "force"))) > 10.0 ** -(digits_of(results, n, style).force + 5)


def restraint_section(
    results: FrameResults, locked: Locked, modes: Modes, braced: Braced, restraint: Floats, n: int, style: Style
) -> Section:
    skeleton, digits = results.skeleton, digits_of(results, n, style)
    state = Held(0, braced.moments[:, n], locked.forces[:, :, n], digits.moment, digits.force)
    blocks = [*joint_forces(locked, modes, n, digits.force, style), *restraint_working(skeleton, modes, [state], style)]
    if is_held(results, restraint, n, style):
        if apex := apex_of(skeleton, modes, style):
            blocks += apex.working(state._replace(forces=locked.hanging[:, :, n]))
        if _has_free_bodies(results, modes, n) and braced.moments[:, n].any():
            forces = statics(results.task.structure, locked, braced.moments, locked.imposed)
            props = tuple((*restraint_place(skeleton, modes, i), float(R)) for i, R in enumerate(restraint[:, n]))
            loads = tuple(locked.loading.load_sets[n])
            blocks += free_body(results, loads, forces, n, style, "Free bodies, with sway prevented", props)
    return Section("Restraint forces", tuple(blocks))


def _has_free_bodies(results: FrameResults, modes: Modes, n: int) -> bool:
    """With two restraints, the first case alone. Those of a half frame act on two joints, and are not drawn."""
    own = results.task.structure.modes
    return modes.restraints == own.restraints and (len(own) == 1 or (len(own) == 2 and modes is own and n == 0))
