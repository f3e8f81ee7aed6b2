"""HTML that carries its own fonts and pictures. It needs no Pango."""

import html
import re
import string
from collections import defaultdict
from collections.abc import Sequence

from markupsafe import Markup

from calcreport.figures.typefaces import BOLD, FALLBACK, ITALIC, REGULAR, Typeface, advances
from calcreport.report.document import Block, Document
from calcreport.report.typeset.assets import data_url, template
from calcreport.report.typeset.blocks import Setter
from calcreport.report.typeset.fonts import web_font
from calcreport.report.typeset.lettering import Lettering
from calcreport.report.typeset.outline import Outline
from calcreport.report.typeset.pages import Medium, compose
from calcreport.units import SYSTEMS, UnitSystem

# Always embedded, so that most pages and figures share one subset of each face, which is made once.
_USUAL = frozenset(string.printable + "\u00a0\u2007\u202f−–—×·°²³⁴±≤≥…•’′✓ΔΣαδθφψ")
_SVG_START = re.compile(r"<svg\b[^>]*(?<!/)>")


def to_html(document: Document) -> str:
    """The document as one file that fetches nothing."""
    return compose(document, Medium(False, _svg_url, lambda png: data_url(png, "image/png"), _fonts))


def fragment(blocks: Sequence[Block], units: UnitSystem | str) -> str:
    """Blocks for a notebook or another page, with styles that touch nothing around them. `units` may be a name."""
    # A reference may point to a section that the fragment leaves out.
    numbers = defaultdict(str, Outline(blocks).numbers)
    setter = Setter(Lettering(numbers), SYSTEMS[units] if isinstance(units, str) else units, _svg_url, pack=False)
    body = template("flow.html").render(blocks=setter.set(blocks))
    return template("fragment.html").render(fonts=_fonts(body), body=Markup(body))


def _fonts(text: str, faces: Sequence[Typeface] = (REGULAR, ITALIC, BOLD)) -> dict[Typeface, str]:
    used = frozenset(text)
    needs = dict.fromkeys(faces, _USUAL | used)
    if others := frozenset(c for c in used - _USUAL if c not in advances(REGULAR) and c in advances(FALLBACK)):
        needs[FALLBACK] = others
    return {face: data_url(web_font(face, characters), "font/woff") for face, characters in needs.items()}


def _svg_url(svg: str) -> str:
    """A picture cannot use the page's fonts, so it carries its own."""
    if "<text" in svg:
        faces = [REGULAR]
        if "italic" in svg:
            faces.append(ITALIC)
        if re.search(r"font(-weight)?(: ?|=.)(italic )?(bold|[6-9]00)", svg):
            faces.append(BOLD)
        rules = template("fonts.css").render(fonts=_fonts(html.unescape(svg), faces))
        svg = _SVG_START.sub(lambda start: f"{start[0]}<style>{rules}</style>", svg, count=1)
    return data_url(svg.encode(errors="replace"), "image/svg+xml")
