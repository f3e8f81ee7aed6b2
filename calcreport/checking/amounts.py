"""The number and the unit of one figure."""

import re
from collections.abc import Iterable
from functools import lru_cache

from calcreport.checking.workbook import UNCALCULATED
from calcreport.reading import Unit, Unreadable, dimensions, parse_unit, split_number
from calcreport.reading.faults import shown
from calcreport.reading.numbers import DecimalMark
from calcreport.reading.spellings import measures

BARE = Unit(1.0, False, "", True)
DIMENSIONS = {"moment": dimensions.MOMENT, "force": dimensions.FORCE}
_PER_CENT = Unit(0.01, False, "%", True)
_EITHER_WAY = re.compile(r"[-+]? ?[1-9]\d{0,2}[.,]\d{3}(?!\d)")


def split_value(text: str) -> tuple[str, str]:
    """A cell's number and its unit, however a spreadsheet has dressed them: '-5, ="-5", (5) and 5- are all −5."""
    if text == UNCALCULATED:
        raise Unreadable("The formula has no saved value.", "Open the workbook in a spreadsheet, and save it again.")
    bare = text
    if not text[-1].isdigit() or text[0] == "'":
        bare = re.sub(r"""^'|^="(.*)"$""", r"\1", text)
        bare = re.sub(r"^\( ?([\d.,' ]+)\)|^([\d.,' ]+)[-−]$", r"-\1\2", bare)
    numeral, unit = split_number(bare)
    if not numeral or (unit and not re.match(r"[^\W\d]|[(\[%]", unit)):
        raise Unreadable(f"{shown(text)} is not a number.", "Write one such as -12.5, or leave the cell empty.")
    return numeral, unit


def decimal_mark(numerals: Iterable[str], separator: str) -> DecimalMark | None:
    """What the table's other numbers show that 1,234 or 1.234 means. Semicolons go with decimal commas."""
    marks, doubtful = set[DecimalMark](), set[str]()
    for numeral in numerals:
        found = re.findall("[.,]", numeral)
        if len(found) == 1 and _EITHER_WAY.match(numeral):
            doubtful.add(found[0])
        elif found:
            marks.add("," if (found[-1] == ",") == (found.count(found[-1]) == 1) else ".")
    if not marks and separator == ";" and doubtful == {","}:
        return ","
    return marks.pop() if len(marks) == 1 else None


@lru_cache(maxsize=1024)
def unit_of(kind: str, in_cell: str, in_column: str, in_header: str) -> Unit | None:
    """The row's own unit comes before the header's. None where neither gives one."""
    own = [_unit(text, kind) for text in (in_cell, in_column) if text.strip("-–—")]
    if len(own) == 2 and own[0].label != own[1].label and abs(own[0].factor / own[1].factor - 1) > 1e-9:
        raise Unreadable(f"The row gives two units, {shown(in_cell)} and {shown(in_column)}.", "Keep the right one.")
    if own:
        return own[0]
    if kind == "number":
        return _PER_CENT if in_header == "%" else BARE
    return _from_header(in_header, kind) if in_header else None


def is_unit(text: str) -> bool:
    return any(measures(text, dimension) for dimension in DIMENSIONS.values())


def force_in(unit: Unit) -> Unit:
    """The kip of kip·ft."""
    words = (word for word in unit.label.split("·") if measures(word, dimensions.FORCE))
    return parse_unit(next(words, "kN"), dimensions.FORCE)


def _unit(text: str, kind: str) -> Unit:
    if kind in DIMENSIONS:
        return parse_unit(text, DIMENSIONS[kind])
    if text not in ("%", "1"):
        raise Unreadable(f"A distribution factor cannot be in {shown(text)}.", "Give it no unit, or %.")
    return _PER_CENT if text == "%" else BARE


def _from_header(text: str, kind: str) -> Unit:
    """One heading may serve moments and forces: "kN m", "kN, m" and "kNm or kN" all give kN·m and kN."""
    parts = re.split(r" ?[,;] ?| or | and | / ", text)
    for spelling in (text, *parts, " ".join(parts)):
        if measures(spelling, DIMENSIONS[kind]):
            return _unit(spelling, kind)
        if kind == "force" and spelling == " ".join(parts) and measures(spelling, dimensions.MOMENT):
            return force_in(_unit(spelling, "moment"))
    return _unit(text, kind)
