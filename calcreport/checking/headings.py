"""Which column of a table holds what."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcreport.checking.quantities import quantity_named, squeezed
from calcreport.reading import Unreadable
from calcreport.reading.faults import shown
from calcreport.wording import listed

MOST_COLUMNS = 64
_OTHER_NAMES = {
    "member": "members membername memberid element bar",
    "joint": "joints jointname jointid node support",
    "end": "ends memberend",
    "frame": "frames framename",
    "case": "cases loadcase combination loadcombination combo lc casecombination caseorcombination",
    "quantity": "quantities effect",
    "unit": "units",
    "value": "values figure claimed result",
}
_ROLES = {word: role for role, words in _OTHER_NAMES.items() for word in (role, *words.split())}
# A name, then a unit in brackets or after a comma, a stroke or "in"; failing that, after the first word.
_WITH_UNIT = (r"(.+?) ?(?:[(\[](.*)[)\]]:?|(?:[,/:]| in )(.+))", r"([^ _]+)[ _](.+)")


@dataclass(frozen=True)
class Header:
    """`unit` and `quantity` are what the heading of the values says of them. `unread` lists the other headings."""

    row: int
    columns: Mapping[str, int]
    titles: tuple[str, ...]
    unit: str
    quantity: str
    unread: tuple[str, ...]

    def cell(self, cells: Sequence[str], role: str) -> str:
        column = self.columns.get(role, len(cells))
        return cells[column] if column < len(cells) else ""


def _heading(text: str) -> tuple[str, str, str]:
    """The role of a column or nothing, the name under which it has it, and a unit."""
    text = " ".join(unicodedata.normalize("NFKC", text[:100]).split())
    splits = (match.groups() for pattern in _WITH_UNIT if (match := re.fullmatch(pattern, text)))
    for n, (name, *units) in enumerate([(text, ""), *splits]):
        role = _ROLES.get(squeezed(name)) or ("value" if len(name) > 1 and quantity_named(name) else "")
        if role and (n == 0 or role == "value" or text[-1] in ")]"):
            return role, name, "".join(filter(None, units)).strip()
    return ("value", "M", text[1:].strip(" ([])")) if re.fullmatch(r"M(?: ?[(\[].*)?", text) else ("", "", "")


def is_header(cells: Sequence[str]) -> bool:
    """Whether the row names a column of values, and one that says where they are."""
    places, cells = ("member", "joint", "end"), cells[:MOST_COLUMNS]
    if not any(_ROLES.get(squeezed(cell[:100].partition("(")[0])) in places for cell in cells):
        return False
    has_values = any(_heading(cell)[0] == "value" for cell in cells)
    return has_values and not any(re.match(r"[-−]?\d+[.,]\d", cell) for cell in cells)


def header_of(row: int, cells: Sequence[str]) -> Header:
    """A role's own name comes before its other names. Two columns with equal right to a role are refused."""
    headings = [_heading(cell) for cell in cells]
    columns = {}
    for role in dict.fromkeys(role for role, _, _ in headings if role):
        named = [n for n, heading in enumerate(headings) if heading[0] == role]
        named = [n for n in named if squeezed(headings[n][1]) == role] or named
        if len(named) > 1:
            cause = f"The columns {listed(shown(cells[n]) for n in named)} could each be the {role}."
            raise Unreadable(cause, "Keep one of them, with one figure in each row.")
        columns[role] = named[0]
    _, name, unit = headings[columns["value"]]
    unread = tuple(cell for n, cell in enumerate(cells) if cell and n not in columns.values())
    return Header(row, columns, tuple(cells), unit, quantity_named(name) or "", unread)
