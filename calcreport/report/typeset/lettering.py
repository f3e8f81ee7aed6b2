"""Text as escaped markup of a known width."""

import html
import re
import unicodedata
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from calcreport.figures.typefaces import BOLD, ITALIC, MM_PER_POINT, REGULAR, UNSEEN, Typeface, code_of
from calcreport.report.typeset.fonts import measure
from calcreport.working.text import Reference, Strong, Symbol, Text

# The size of subscripts and superscripts, as blocks.css sets it.
SCRIPT = 0.75

# Joiners and direction marks belong to the spelling of Persian, Hebrew and the Indian scripts.
SPELLING_MARKS = "\u200c\u200d\u200e\u200f"

# Source Sans has no raised minus, so a negative power is set as a superscript.
_NEGATIVE_POWER = re.compile("(⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_LATIN = re.compile("([A-Za-z]+)")


class Run(NamedTuple):
    """Markup and its width in ems. The width is `exact` when one shipped font has every character."""

    html: str = ""
    width: float = 0.0
    exact: bool = True

    @property
    def markup(self) -> Markup:
        return Markup(self.html)

    def inside(self, tag: str, scale: float = 1.0, attributes: str = "") -> "Run":
        return Run(f"<{tag}{attributes}>{self.html}</{tag}>", self.width * scale, self.exact) if self.html else self


def joined(runs: Iterable[Run]) -> Run:
    markup, width, exact = "", 0.0, True
    for run in runs:
        markup, width, exact = markup + run.html, width + run.width, exact and run.exact
    return Run(markup.replace("</i><i>", ""), width, exact)


def literal(text: str, face: Typeface = REGULAR) -> Run:
    """Text that is known to be printable."""
    if "⁻" in text and len(parts := _NEGATIVE_POWER.split(text, maxsplit=1)) > 1:
        power = literal(parts[1].translate(_LOWERED), face).inside("sup", SCRIPT)
        return joined((literal(parts[0], face), power, literal(parts[2], face)))
    return Run(html.escape(text, quote=False), *measure(text, face))


def is_unseen(character: str) -> bool:
    """A control character, or another that would leave no mark or disorder the text around it."""
    return unicodedata.category(character) in UNSEEN and character not in "\n\t" + SPELLING_MARKS


def section_id(number: str) -> str:
    return "section-" + number.replace(".", "-")


@dataclass(frozen=True)
class Lettering:
    """`numbers` gives each anchor's section number. `missing` holds the characters that no font has."""

    numbers: Mapping[str, str] = field(default_factory=dict)
    missing: frozenset[str] = frozenset()

    def printable(self, text: str) -> str:
        """The text with a code in place of each character that would not be seen."""
        if text.isascii() and text.isprintable():
            return text
        text = text.replace("\r\n", "\n")
        return "".join(f"[{code_of(c)}]" if c in self.missing or is_unseen(c) else c for c in text)

    def markup(self, text: Text) -> Markup:
        return self.run(text).markup

    def run(self, text: Text, face: Typeface = REGULAR) -> Run:
        match text:
            case str():
                return literal(self.printable(text), face)
            case Symbol():
                return self._symbol(text, face)
            case Strong():
                return self.run(text.text, BOLD).inside("strong")
            case Reference():
                return self._reference(text.anchor, face)
            case _:
                return joined(self.run(part, face) for part in text)

    def cut(self, text: str, width: float, size: float, lines: int = 1) -> str:
        """As much of the text as fits that many lines, `width` mm long, in type of `size` points."""
        text = " ".join(self.printable(text).split())
        # A line that wraps is seldom full.
        room = width / (size * MM_PER_POINT) * (1 + 0.75 * (lines - 1))
        if measure(text, BOLD)[0] <= room:
            return text
        room -= measure("…", BOLD)[0]
        for count, character in enumerate(text):
            room -= measure(character, BOLD)[0]
            if room < 0:
                return text[:count].rstrip() + "…"
        return text

    def _symbol(self, symbol: Symbol, face: Typeface) -> Run:
        # The italic has no Greek, so only Latin letters lean.
        parts = _LATIN.split(self.printable(symbol.base))
        leaning = (n % 2 and part not in ("sin", "cos") for n, part in enumerate(parts))
        base = (
            literal(p, ITALIC).inside("i") if lean else literal(p, face) for p, lean in zip(parts, leaning, strict=True)
        )
        below, above = self.run(symbol.sub, face), self.run(symbol.sup, face)
        if above.width and below.width and len(symbol.sup) <= 2:
            spare = max(0.0, above.width + 0.1 - below.width)
            # Over the subscript, and clear of the leaning letter.
            style = f' style="margin:0 -{above.width + 0.1:.3f}em 0 .1em;vertical-align:.6em"'
            above = above.inside("sup", 0, style)._replace(exact=False)
            below = below._replace(width=below.width + spare)
            below = below.inside("sub", SCRIPT, f' style="margin-right:{spare:.3f}em"' if spare else "")
        else:
            above, below = above.inside("sup", SCRIPT), below.inside("sub", SCRIPT)
        return joined((*base, above, below))

    def _reference(self, anchor: str, face: Typeface) -> Run:
        try:
            number = self.numbers[anchor]
        except KeyError:
            warnings.warn(f"No section has the anchor {anchor!r}.", RuntimeWarning, stacklevel=1)
            return literal("?", face)
        return literal(number, face).inside("a", attributes=f' href="#{section_id(number)}"')
