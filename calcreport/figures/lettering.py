"""The widths of text in the fonts that come with the program, and the wording of quantities."""

import importlib.util
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from calcreport.figures.style import Face
from calcreport.units import Kind, UnitSystem
from calcreport.working.numbers import decimals_for, fixed, significant

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

_FILES = {"regular": "Regular", "italic": "It", "bold": "Semibold"}

# In ems, for a character that another font must supply. Few are wider.
_UNKNOWN_WIDTH = 1.05
_UNSEEN = {"Cc", "Cf", "Cs", "Cn", "Zl", "Zp"}
_JOINERS = "\u200c\u200d"

# In kN or kN·m: a result no larger is the round-off of one that is really zero.
ROUND_OFF = 1e-7


@cache
def _font(style: str) -> "FT2Font":
    from matplotlib.ft2font import FT2Font

    spec = importlib.util.find_spec("font_source_sans_pro")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("font_source_sans_pro")
    font = FT2Font(str(Path(spec.origin).parent / "files" / f"SourceSansPro-{_FILES[style]}.ttf"))
    font.set_size(100, 72)
    return font


@cache
def _advance(character: str, style: str) -> float:
    font = _font(style)
    if not font.get_char_index(ord(character)):
        return _UNKNOWN_WIDTH
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100


@lru_cache(maxsize=4096)
def width_of(text: str, face: Face) -> float:
    return face.em * sum(_advance(character, face.style) for character in text)


def printable(text: str) -> str:
    """One line, with a code in place of each character that would not be seen or that XML forbids."""
    if text.isprintable():
        return text.strip()
    return "".join(
        f"[U+{ord(c):04X}]" if unicodedata.category(c) in _UNSEEN and c not in _JOINERS else c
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
        return "+" * (value > 0) + fixed(value * self._scale, self._places)
