"""Pool's shortcuts on the sheet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcreport.analysis import FrameResults
from calcreport.methods.pool import Pool
from calcreport.methods.pool_formulas import Shortcut
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.methods.cross import braced_sections, braced_tables, factors_section, restraint_section
from calcreport.report.methods.modes import mode_working
from calcreport.report.results.tables import reaction_table
from calcreport.report.style import Style, digits_of
from calcreport.working.table import Table, without_blanks
from calcreport.working.text import Symbol, Text

_SHORTCUTS: dict[Shortcut, tuple[str, str]] = {
    "I": ("Shortcut I", "The frame is symmetric with vertical legs, and the load is vertical."),
    "II": ("Shortcut II", "The frame is symmetric, and the load has a horizontal part P, positive to the right."),
    "III": ("Shortcut III", "The frame is symmetric, and the load has no horizontal resultant."),
    "IV": ("Shortcut IV", "The legs are vertical and unlike, so the bases share the restraint’s force as 1 : k."),
    "fixed symmetric": ("Sway correction", "The restraint’s force is put back on the frame, reversed, as x."),
    "fixed general": ("Sway correction", "The restraint’s force is put back on the frame, reversed, as x."),
}
_X, _M = Symbol("x"), Symbol("m")


@dataclass(frozen=True)
class PoolWorking:
    results: FrameResults
    style: Style
    pool: Pool

    def shared(self) -> list[Section]:
        results, modes = self.results, self.results.task.structure.modes
        factors = factors_section(results, [self.pool.braced.runs[0].distribution.network], None, self.style)
        lead = "One imaginary restraint holds the frame against sway. No sway distribution is needed: "
        blocks = (
            Paragraph((lead, self._rule())),
            mode_working(results, modes, 0, self.style),
            Equations(self.pool.constants),
        )
        return [factors, Section("Sway by formula", blocks)]

    def _rule(self) -> Text:
        portal = self.pool.portal
        if not portal.fixed:
            if portal.symmetric:
                return (
                    "by symmetry the two pins share its force equally (Pool, 1952), and the moments follow by statics."
                )
            numbered = " Members 1 and 2 are the left and right legs, and 3 is the beam."
            return ("the left and right pins share its force as 1 : ", Symbol("k"), f" (Pool, 1952).{numbered}")
        rule = ("a force ", _X, " at the restraint adds ", _M, _X, Symbol("h"), " to each end. The shares ", _M)
        source = (
            " extend Pool’s shortcuts (1952) to fixed bases, by the slope-deflection equations of the one sway mode."
        )
        symbols = (
            *(" Members 1 and 2 are the left and right legs, and 3 is the beam. ", Symbol("t")),
            *(
                " is a knee’s rotation over the left leg’s chord rotation, and ",
                Symbol("n"),
                " is an end moment to scale.",
            ),
        )
        return (rule, source) if portal.symmetric and portal.upright else (rule, source, symbols)

    def case(self, n: int) -> list[Section]:
        results, style, pool = self.results, self.style, self.pool
        sections, correction = braced_sections(results, pool.locked, pool.braced, n, style, True), pool.corrections[n]
        modes, digits = results.task.structure.modes, digits_of(results, n, style)
        sections.append(restraint_section(results, pool.locked, modes, pool.braced, pool.restraint, n, style))
        title, why = _SHORTCUTS[correction.shortcut]
        text: list[Text] = [why, " ", Symbol("M", sup="0"), " is a moment with sway prevented."]
        blocks: list[Block] = []
        if correction.shortcut in ("II", "III", "IV"):
            blocks.append(
                without_blanks(
                    reaction_table(results, pool.no_sway.reactions[:, :, n], n, style, "Reactions with sway prevented")
                )
            )
            way = "inward" if correction.inward else "to the left"
            text += [" ", Symbol("H", "1"), " and ", Symbol("H", "2"), f" are those at the left and right base, {way}."]
            text += [" ", Symbol("B"), " is the distance between the bases."] * (not pool.portal.upright)
        lines = (replace(line, decimals=getattr(digits, line.kind)) for line in correction.equations)
        return [*sections, Section(title, (*blocks, Paragraph(tuple(text)), Equations(tuple(lines))))]

    def tables(self) -> Iterator[Table]:
        return braced_tables(self.results, self.pool.braced, self.style)
