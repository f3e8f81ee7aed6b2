"""The findings as tables, for the sheets and for the terminal."""

from collections.abc import Sequence
from itertools import compress

from calcreport.checking.claims import Claim
from calcreport.checking.comments import failure_of, row_numbers
from calcreport.checking.findings import Finding
from calcreport.checking.quantities import QUANTITIES
from calcreport.checking.statics import Imbalance
from calcreport.wording import capitalised
from calcreport.working.numbers import decimals_for, significant
from calcreport.working.table import Cell, Column, Number, Row, Table
from calcreport.working.text import Strong


def figures_table(findings: Sequence[Finding], caption: str = "") -> Table:
    """Of matched figures. A column that would say the same in every row is said once, in a heading."""
    units = {finding.claim.unit.label for finding in findings}
    quantities = {finding.claim.quantity for finding in findings}
    unit = min(units) if len(units) == 1 else ""
    differing = any(finding.verdict == "differs" for finding in findings)
    columns = {
        Column("Row"): True,
        Column("Quantity"): len(quantities) > 1,
        Column("Member"): any(QUANTITIES[name].on != "support" for name in quantities),
        Column("Joint"): quantities != {"span_moment"},
        **{Column(title, unit, 2): True for title in ("Given", "Exact", "Off by", "Allowed")},
        Column("Unit"): len(units) > 1,
        Column("Verdict"): True,
        Column("Cause"): differing,
    }
    rows = (Row(tuple(compress(_cells(finding), columns.values()))) for finding in findings)
    subject = f"{QUANTITIES[min(quantities)].title}s" if len(quantities) == 1 else "figures"
    title = f"{caption}: {subject}" if caption else f"{capitalised(subject)} as given, against the exact ones"
    return Table(tuple(compress(columns, columns.values())), tuple(rows), title)


def _cells(finding: Finding) -> tuple[Cell, ...]:
    claim, place, exact = finding.claim, finding.place, finding.exact or 0.0
    assert place is not None
    values = (exact, finding.off_by, finding.allowed or 0.0)
    differs = finding.verdict == "differs"
    return (
        _row(claim),
        QUANTITIES[claim.quantity].title,
        place.member,
        place.joint,
        Number(claim.value, finding.typed),
        *(Number(value, finding.decimals) for value in values),
        claim.unit.label,
        Strong("DIFFERS" + {True: ", unsafe", False: ", safe", None: ""}[finding.unsafe]) if differs else "agrees",
        (finding.cause or "unknown").replace("_", " ") if differs else None,
    )


def _row(claim: Claim) -> str:
    return f"{claim.sheet} {claim.row}".strip()


def unmatched_table(findings: Sequence[Finding]) -> Table:
    rows = (
        Row((_row(f.claim), f.subject, f"{significant(f.claim.value, 6)} {f.claim.unit.label}".strip(), f.reason))
        for f in findings
    )
    columns = tuple(map(Column, ("Row", "Figure", "Given", "Why")))
    return Table(columns, tuple(rows), "Rows that could not be checked")


def statics_table(imbalances: Sequence[Imbalance], findings: Sequence[Finding]) -> Table:
    rows = (
        Row(
            (
                capitalised(failure_of(each)),
                Number(abs(each.residual), decimals_for(each.residual, 3)),
                each.unit,
                row_numbers([findings[number] for number in each.numbers]),
            )
        )
        for each in imbalances
    )
    columns = (Column("Test"), Column("By", decimals=2), Column("Unit"), Column("From"))
    return Table(columns, tuple(rows), "Where the figures contradict statics")
