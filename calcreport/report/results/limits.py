"""Limits and capacities: the working for the worst of each kind, and every utilisation."""

from collections.abc import Iterator, Sequence

from calcreport.analysis import FrameResults
from calcreport.analysis.limits import Utilisation
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph, Section
from calcreport.report.results.along import Place
from calcreport.report.style import Style
from calcreport.report.words import anchor, pattern
from calcreport.units import Kind
from calcreport.wording import capitalised
from calcreport.working.expression import Equation, Quantity, total
from calcreport.working.numbers import significant, utilisation
from calcreport.working.steps import Steps, factored
from calcreport.working.table import Cell, Column, Number, Row, Table
from calcreport.working.text import Symbol

KINDS: dict[str, Kind] = {"deflection": "movement", "drift": "movement", "moment": "moment", "shear": "force"}
_SYMBOLS = {"deflection": "δ", "drift": "Δ", "moment": "M", "shear": "V"}
_MOST_IN_SUMMARY = 12
_RULES = {
    "deflection": "Deflection is measured square to the span, from the line through its displaced ends, and on an "
    "overhang from its root. Downward is positive.",
    "drift": "Drift is the sideways movement of a column’s top, to the right, less that of its foot.",
    "moment": "The capacities are the engineer’s own, and the program has not checked them. Each is held against the "
    "largest moment in the member, sagging or hogging.",
    "shear": "Each shear capacity is held against the largest shear in the member.",
}


def where(check: Utilisation) -> str:
    name = check.members[0] if len(check.members) == 1 else " to ".join(check.joints)
    return f"{name} (overhang)" if check.overhang else name


def utilisation_words(check: Utilisation) -> str:
    return utilisation(check.ratio, passed=check.passed)


def by_kind(results: FrameResults) -> dict[str, list[Utilisation]]:
    found = {kind: [check for check in results.utilisations if check.kind == kind] for kind in KINDS}
    return {kind: checks for kind, checks in found.items() if checks}


def worst_of(checks: Sequence[Utilisation]) -> Utilisation:
    return max(checks, key=lambda check: round(check.ratio, 10))


def limits_table(results: FrameResults, style: Style, caption: str = "Limits") -> Table:
    """The worst check of each kind."""
    rows = []
    for kind, checks in by_kind(results).items():
        check, unit = worst_of(checks), KINDS[kind]
        places = style.places([check.demand], unit, 3)
        values = (Number(value, places) for value in style.shown([check.demand, check.allowed], unit))
        cells: tuple[Cell, ...] = (
            capitalised(kind),
            where(check),
            check.worst.combination,
            *values,
            style.units.label(unit),
        )
        rows.append(Row((*cells, utilisation_words(check), _verdict(check)), "" if check.passed else "failed"))
    titles = ("Check", "Worst at", "Under", "Value", "Allowed", "Unit", "Utilisation", "Verdict")
    return Table(tuple(map(Column, titles)), tuple(rows), caption)


def _verdict(check: Utilisation) -> str:
    return "within" if check.passed else "EXCEEDED"


def limits_section(results: FrameResults, style: Style) -> Section:
    sections = []
    for kind, checks in by_kind(results).items():
        worst = worst_of(checks)
        blocks: list[Block] = [
            Paragraph(f"{_RULES[kind]} The worst is {where(worst)}, under {worst.worst.combination}:"),
            Equations(tuple(_working(worst, style))),
            *_bow(results, worst, style),
            _table(checks, style),
        ]
        sections.append(Section(capitalised(kind), tuple(blocks)))
    return Section("Limits", tuple(sections), anchor(results.frame, "limits"))


def _working(check: Utilisation, style: Style) -> Iterator[Equation]:
    steps, kind, letter = Steps(), KINDS[check.kind], _SYMBOLS[check.kind]
    places = style.places([check.demand], kind)
    shares = check.worst.shares.items()
    terms = [factored(factor, Quantity(Symbol(letter, case), value, kind, places)) for case, (factor, value) in shares]
    place = f"On {check.member} at {style.words(check.worst.at, 'length', 2)}" if check.member else ""
    remark = "; ".join(filter(None, (place, pattern(check.worst))))
    steps.let(letter, total(terms), kind, remark, places)
    allowed = Quantity(Symbol(letter, "cap"), check.allowed, kind)
    if kind == "movement":
        length = Quantity("L" if check.kind == "deflection" else "h", check.length, "length")
        allowed = steps.let(Symbol(letter, "lim"), length / _divisor(check), kind)
    steps.let("U", Quantity(f"|{letter}|", check.demand, kind, places) / allowed, remark=_verdict(check), decimals=3)
    yield from steps.lines


def _bow(results: FrameResults, check: Utilisation, style: Style) -> list[Block]:
    """A deflection between joints once more, from the combination's own end forces."""
    if check.kind != "deflection":
        return []
    m, worst = results.skeleton.member_index[check.member], check.worst
    if not 1e-6 < worst.at / results.skeleton.length[m] < 1 - 1e-6:
        return []
    place = Place(results, worst.weights, m, worst.at, style, digits_of(results, None, style))
    whole = len(check.members) == 1 and not check.overhang
    what = "The same" if whole else f"Of that, the bending of {check.member} from its own chord,"
    return [Paragraph(f"{what} from the end forces under these loads:"), Equations(place.deflection(check.member))]


def _divisor(check: Utilisation) -> float:
    return round(check.length / check.allowed, 9)


def _table(checks: list[Utilisation], style: Style) -> Table:
    first, note = checks[0], ""
    kind, letter = KINDS[first.kind], _SYMBOLS[first.kind]
    if not style.full and len(checks) > _MOST_IN_SUMMARY:
        ranked = sorted(checks, key=lambda check: -round(check.ratio, 10))
        checks = ranked[: max(_MOST_IN_SUMMARY, sum(not check.passed for check in checks))]
        note = f"The highest {len(checks)} of {len(ranked)}. All are in {style.csv('limits')}."
    places = style.places([check.demand for check in checks], kind)
    span = Symbol("h" if first.kind == "drift" else "L")
    allowed = (span, f"/{significant(_divisor(first))}") if kind == "movement" else Symbol(letter, "cap")
    columns = [
        Column("Where"),
        style.column(span, "length", style.places([check.length for check in checks], "length")),
        style.column(Symbol(letter), kind, places),
        style.column(allowed, kind, places),
        Column(Symbol("U")),
        Column("Verdict"),
        Column("Under"),
        Column("Loaded"),
    ]
    if not any(check.worst.patterned for check in checks):
        columns.pop()
    rows = []
    for check in checks:
        values = (*style.shown(check.length, "length"), *style.shown([check.demand, check.allowed], kind))
        cells: tuple[Cell, ...] = (
            where(check),
            *values,
            utilisation_words(check),
            _verdict(check),
            check.worst.combination,
            pattern(check.worst),
        )
        rows.append(Row(cells[: len(columns)], "" if check.passed else "failed"))
    return Table(tuple(columns), tuple(rows), f"Utilisations in {first.kind}", note)
