"""The widths of text in the fonts that come with the program, and the wording of quantities."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from calcreport.figures.style import Face
from calcreport.figures.typefaces import BOLD, ITALIC, REGULAR, UNKNOWN_WIDTH, UNSEEN, advances, code_of
from calcreport.units import Kind, UnitSystem
from calcreport.working.numbers import decimals_for, fixed, significant

_TYPEFACES = {"regular": REGULAR, "italic": ITALIC, "bold": BOLD}

_JOINERS = "\u200c\u200d"

# In kN or kN·m: a result no larger is the round-off of one that is really zero.
ROUND_OFF = 1e-7


@lru_cache(maxsize=4096)
def width_of(text: str, face: Face) -> float:
    widths = advances(_TYPEFACES[face.style])
    return face.em * sum(widths.get(character, UNKNOWN_WIDTH) for character in text)


def printable(text: str) -> str:
    """One line, with a code in place of each character that would not be seen or that XML forbids."""
    if text.isprintable():
        return text.strip()
    return "".join(
        f"[{code_of(c)}]" if unicodedata.category(c) in UNSEEN and c not in _JOINERS else c
        for c in " ".join(text.split())
    )


def shortened(name: str, face: Face, longest: float = 26.0) -> str:
    """A name of over `longest` mm loses its middle, since names that are alike mostly differ at one end."""
    name = printable(name)
    kept, short = min(len(name) // 2, 30), name
    while width_of(short, face) > longest:
        short, kept = f"{name[:kept].rstrip()}…{name[-kept:].lstrip()}", kept - 1
    return short


def wrapped(sentences: Iterable[str], face: Face, width: float) -> list[str]:
    """Lines break between sentences, and within one only if it is longer than a line."""
    lines: list[str] = []
    for sentence in filter(None, sentences):
        for piece in [sentence] if width_of(sentence, face) <= width else sentence.split():
            if lines and width_of(f"{lines[-1]} {piece}", face) <= width:
                lines[-1] += f" {piece}"
            else:
                lines.append(piece)
    return lines


def quantity(value: float, kind: Kind, units: UnitSystem) -> str:
    """An input, such as a load or a length, with its unit."""
    return f"{significant(value * units.scale(kind))} {units.label(kind)}"


class Digits:
    """Writes results of one kind to the same decimal place, without their unit."""

    def __init__(self, largest: float, kind: Kind, units: UnitSystem) -> None:
        self._scale = units.scale(kind)
        self._places = decimals_for(largest * self._scale)

    def shows(self, value: float) -> bool:
        return abs(value) > ROUND_OFF and abs(value * self._scale) >= 0.5 * 10.0**-self._places

    def magnitude(self, value: float) -> str:
        return fixed(abs(value) * self._scale, self._places)

    def signed(self, value: float) -> str:
        return ("+" if value > 0 else "") + fixed(value * self._scale, self._places)
