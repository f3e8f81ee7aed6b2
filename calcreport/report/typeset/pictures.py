"""A figure's text, made fit for WeasyPrint, which sets it one letter at a time."""

import html
import re
import unicodedata

from calcreport.report.typeset.lettering import Lettering

_CHARACTER_REFERENCE = re.compile(r"&#(?:\d{3,}|x[0-9A-Fa-f]{2,});")
_TEXT = re.compile(r"(?<=>)[^<>]+(?=</(?:text|tspan)>)")
# A label has been given room for its own letters, and not for their codes. The tables give those.
_MISSING = "□"


def for_paper(svg: str, missing: frozenset[str]) -> str:
    svg = _CHARACTER_REFERENCE.sub(lambda found: html.escape(html.unescape(found[0])), svg)
    lettering, letters = Lettering(), set(svg) - {"\r"}
    svg = svg.translate({ord(c): _MISSING if c in missing else lettering.printable(c) for c in letters})
    if any(unicodedata.bidirectional(c) in ("R", "AL") for c in letters):
        svg = _TEXT.sub(lambda found: html.escape(_as_seen(html.unescape(found[0]))), svg)
    return svg


def _as_seen(text: str) -> str:
    """Hebrew and Arabic in the order in which they stand from the left, with the Arabic letters joined."""
    from arabic_reshaper import reshape
    from bidi import get_display

    return str(get_display(reshape(text)))
