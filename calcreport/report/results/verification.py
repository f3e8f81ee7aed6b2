"""The independent check, the equilibrium sums, and what the classical assumption costs."""

import math
from collections.abc import Iterator

from calcreport.analysis import FrameResults
from calcreport.analysis.response import State
from calcreport.analysis.shortening import WARN_ABOVE, Shortening
from calcreport.analysis.verification import TOLERANCE
from calcreport.report.digits import digits_of
from calcreport.report.document import Beside, Block, Notice, Paragraph, Section
from calcreport.report.style import Style
from calcreport.report.words import anchor, end_label, end_stubs, share_words
from calcreport.working.numbers import significant
from calcreport.working.table import Cell, Column, Number, Row, Table, rows_of
from calcreport.working.text import Symbol


def verification_section(results: FrameResults, style: Style) -> Section:
    reference = results.verification.reference
    if reference is None:
        how = (
            "A stiffness solve cannot check itself. So each member’s stretch and end rotations are integrated from its "
            "forces, and must match the movements of its joints."
        )
    elif results.outcome is None:
        how = "Every case is solved again by Cross’s moment distribution, which shares only the input with the above."
    else:
        how = "Every case is solved again by the direct stiffness method, which shares only the input with the above."
    blocks: list[Block] = [
        Paragraph(
            f"{how} Every joint, every member and the whole frame must also balance the loads as given. Each "
            f"difference is a share of the largest value of its kind, and passes up to {significant(TOLERANCE)}."
        ),
        _verdicts(results),
    ]
    if not results.verified:
        blocks.insert(0, Notice("failed", "NOT VERIFIED", "These results must not be used."))
    tables = [_compared(results, reference, style)] if reference and style.full else []
    blocks.append(Beside((*tables, _sums(results, style))))
    if results.shortening:
        blocks += _shortening(results, results.shortening, style)
    return Section("Independent check", tuple(blocks), anchor(results.frame, "check"))


def _verdicts(results: FrameResults) -> Table:
    check = results.verification
    kinds = {"Moments": check.moments, "Forces": check.forces, "Movements": check.movements}
    shares = (kinds if check.reference else {"Compatibility": check.movements}) | {"Equilibrium": check.equilibrium}
    rows = (
        Row((case, *(share_words(s[n]) for s in shares.values()), "passed" if ok else "FAILED"), "" if ok else "failed")
        for n, (case, ok) in enumerate(zip(results.frame.cases, check.passed, strict=False))
    )
    note = (
        "A patterned case’s row is the worst of the whole case and of each of its parts." if results.sets.parts else ""
    )
    return Table(tuple(map(Column, ("Case", *shares, "Verdict"))), tuple(rows), note=note)


def _compared(results: FrameResults, reference: State, style: Style) -> Table:
    columns, cells = [Column("Member"), Column("At")], []
    for n, case in enumerate(results.frame.cases):
        for title, state in (("Above", results.reported), ("Check", reference)):
            group = case if len(results.frame.cases) > 1 else ""
            columns.append(style.column(title, "moment", digits_of(results, n, style).moment, group))
            cells.append(style.turning(state.forces.moments[:, n]))
    return Table(tuple(columns), rows_of(*end_stubs(results.skeleton), *cells), "End moments, both ways", stub=2)


def _sums(results: FrameResults, style: Style) -> Table:
    balance, rows = results.verification.balance, []
    for n, case in enumerate(results.frame.cases):
        digits = digits_of(results, n, style)
        for label, title, sums in ((case, "Loads", balance.applied[:, n]), ("", "Reactions", balance.reacted[:, n])):
            forces = (Number(value, digits.force) for value in style.shown(sums[:2], "force"))
            rows.append(Row((label, title, *forces, Number(style.turning(sums[2])[0], digits.moment))))
    columns = (
        Column("Case"),
        Column(""),
        *(style.column(("Σ", Symbol("F", axis)), "force", None) for axis in "xy"),
        style.column(("Σ", Symbol("M")), "moment", None),
    )
    return Table(columns, tuple(rows), "Overall equilibrium", "Moments are about the origin.", stub=2)


def _shortening(results: FrameResults, found: Shortening, style: Style) -> Iterator[Block]:
    lead = "To show what the classical assumption costs, each case is solved once more with members that shorten under"
    if math.isclose(found.share.max(), 0, abs_tol=5e-4):
        yield Paragraph(f"{lead} their real EA. No moment moves by as much as 0.1 % of its case’s peak.")
        return
    yield Paragraph(f"{lead} their real EA. A change above {100 * WARN_ABOVE:.0f} % is warned of in the summary:")
    rows = []
    for n, case in enumerate(results.frame.cases):
        places = digits_of(results, n, style).moment
        moments = (*style.turning([found.rigid[n], found.elastic[n]]), *style.shown(found.peak[n], "moment"))
        cells: tuple[Cell, ...] = (
            case,
            end_label(results.skeleton, found.end[n]),
            *(Number(value, places) for value in moments),
        )
        rows.append(Row((*cells, 100 * found.share[n])))
    titles = ("Rigid", "Shortening", "Peak of the case")
    columns = (Column("Case"), Column("End that moves most"), *(style.column(t, "moment", None) for t in titles))
    yield Table((*columns, Column("Change", "% of peak", 1)), tuple(rows))
