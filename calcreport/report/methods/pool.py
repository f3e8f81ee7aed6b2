"""Pool's shortcuts on the sheet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcreport.analysis import FrameResults
from calcreport.methods.pool import Pool
from calcreport.methods.pool_formulas import Correction, Shortcut
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.methods.cross import braced_sections, braced_tables, factors_section, restraint_section
from calcreport.report.methods.legs import apex_of
from calcreport.report.methods.modes import chord_words, mode_working
from calcreport.report.methods.prose import prose
from calcreport.report.results.tables import reaction_table
from calcreport.report.style import Style
from calcreport.working.table import Table, without_blanks
from calcreport.working.text import Text

_SHORTCUTS: dict[Shortcut, tuple[str, str]] = {
    "I": ("Shortcut I", "The frame is symmetric with vertical legs, and the load is vertical."),
    "II": ("Shortcut II", "The frame is symmetric, and the load has a horizontal part."),
    "III": ("Shortcut III", "The frame is symmetric, and the load has no horizontal resultant."),
    "IV": ("Shortcut IV", "The legs are vertical and unlike, so the bases share the restraint’s force as 1 : $k$."),
    "fixed symmetric": ("Sway correction", "The restraint’s force is put back on the frame, reversed, as $x$."),
    "fixed general": ("Sway correction", "The restraint’s force is put back on the frame, reversed, as $x$."),
}
_BY_REACTIONS = ("II", "III", "IV")
_NUMBERED = "Members 1 and 2 are the left and right legs, and 3 is the beam."


@dataclass(frozen=True)
class PoolWorking:
    results: FrameResults
    style: Style
    pool: Pool

    def shared(self) -> list[Section]:
        results, modes = self.results, self.results.task.structure.modes
        factors = factors_section(results, [self.pool.braced.runs[0].distribution.network], None, 1, self.style)
        # The formulas use the mode's movements, so even a summary has them.
        blocks: list[Block] = [
            Paragraph(self._rule()),
            mode_working(results, modes, 0, replace(self.style, full=True), [0]),
        ]
        if self.pool.constants:
            blocks.append(Equations(self.pool.constants))
        if apex := apex_of(results.skeleton, modes, self.style):
            blocks.append(apex.figure())
        return [factors, Section("Sway by formula", tuple(blocks))]

    def _rule(self) -> Text:
        portal = self.pool.portal
        sentences = ["One imaginary restraint holds the frame against sway. No sway distribution is needed:"]
        if portal.fixed:
            sentences += [
                "a force $x$ at the restraint, to the right, adds $m$$x$$h$ at each end: anticlockwise on a leg and",
                "clockwise on the beam. The shares $m$ extend Pool’s shortcuts (1952) to fixed bases, by the",
                "slope-deflection equations of the one sway mode.",
            ]
        elif portal.symmetric:
            sentences.append(
                "by symmetry the two pins share its force equally (Pool, 1952), and the moments follow by statics."
            )
        else:
            sentences += ["the left and right pins share its force as 1 : $k$ (Pool, 1952).", _NUMBERED]
        general = portal.fixed and not (portal.symmetric and portal.upright)
        if general or not portal.upright:
            sentences.append(chord_words(self.results.skeleton, self.results.task.structure.modes, self.style))
        if general:
            sentences += [
                _NUMBERED,
                "$t$ is a knee’s rotation over the left leg’s $ψ$, and $n$ is an end moment to scale.",
            ]
        return prose(*sentences)

    def case(self, n: int) -> list[Section]:
        results, style, pool = self.results, self.style, self.pool
        sections, correction = braced_sections(results, pool.locked, pool.braced, n, style, True), pool.corrections[n]
        modes, digits = results.task.structure.modes, digits_of(results, n, style)
        sections.append(restraint_section(results, pool.locked, modes, pool.braced, pool.restraint, n, style))
        lines = (replace(line, decimals=getattr(digits, line.kind)) for line in correction.equations)
        blocks: list[Block] = [Paragraph(self._lead(correction)), Equations(tuple(lines))]
        if correction.shortcut in _BY_REACTIONS:
            reactions = reaction_table(
                results, pool.no_sway.reactions[:, :, n], n, style, "Reactions with sway prevented"
            )
            blocks.insert(0, without_blanks(reactions))
        return [*sections, Section(_SHORTCUTS[correction.shortcut][0], tuple(blocks))]

    def _lead(self, correction: Correction) -> Text:
        sentences = [_SHORTCUTS[correction.shortcut][1], "$M^0$ is a moment with sway prevented."]
        if correction.shortcut in _BY_REACTIONS:
            way = "inward" if correction.inward else "to the left"
            sentences.append(f"$H_1$ and $H_2$ are the horizontal reactions above, left and right, positive {way}.")
            if not correction.inward:
                sentences.append("$P$ is the whole horizontal load, positive to the right.")
            if not self.pool.portal.upright:
                sentences.append(
                    "$h$ is the frame’s height, $L$ the beam’s span and $B$ the distance between the bases."
                )
        return prose(*sentences)

    def tables(self) -> Iterator[Table]:
        return braced_tables(self.results, self.pool.braced, self.style)
