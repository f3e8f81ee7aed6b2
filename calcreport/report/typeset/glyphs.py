"""Which characters no font can print. PDF/A forbids the empty box that would stand for them."""

import logging
import re
import unicodedata
from collections.abc import Iterable

from calcreport.errors import InputError
from calcreport.figures.typefaces import code_of
from calcreport.report.typeset.assets import Assets, template
from calcreport.report.typeset.engine import fetcher, load_weasyprint, shipped_fonts
from calcreport.report.typeset.fonts import is_shipped
from calcreport.report.typeset.lettering import is_unseen
from calcreport.wording import first_few


def glyph_warnings(texts: Iterable[str]) -> list[str]:
    """A warning that names the characters which the PDF will print as codes; none if there are none."""
    try:
        missing = sorted(missing_characters("".join(texts)))
    except InputError:
        # Without Pango there is no PDF, and a browser finds fonts of its own.
        return []
    if not missing:
        return []
    names = [f"{code_of(c)} ({unicodedata.name(c, 'unnamed').lower()})" for c in missing]
    return [
        f"No font on this computer has {first_few(names)}, so the PDF prints each as its code in square "
        "brackets. Install a font for that script, such as one of the Noto family, and build again."
    ]


def missing_characters(text: str) -> frozenset[str]:
    """Those that the shipped fonts lack are set on trial, so that the renderer itself says what it cannot find."""
    doubtful = sorted(c for c in set(text) if not (c.isascii() or is_unseen(c) or is_shipped(c)))
    if not doubtful:
        return frozenset()
    weasyprint, assets, complaints = load_weasyprint(), Assets(), _Complaints()
    trial = template("glyphs.html").render(fonts=shipped_fonts(assets), characters=doubtful)
    logger = logging.getLogger("weasyprint")
    level = logger.level
    logger.setLevel(logging.WARNING)
    logger.addFilter(complaints)
    try:
        weasyprint.HTML(string=trial, url_fetcher=fetcher(assets, [])).write_pdf(full_fonts=True, uncompressed_pdf=True)
    finally:
        logger.removeFilter(complaints)
        logger.setLevel(level)
    return frozenset(complaints.characters.intersection(doubtful))


class _Complaints(logging.Filter):
    """Takes the reports of missing glyphs out of the log, and keeps their characters."""

    def __init__(self) -> None:
        super().__init__()
        self.characters: set[str] = set()

    def filter(self, record: logging.LogRecord) -> bool:
        if found := re.match(r"\.notdef glyph.*U\+([0-9A-F]+)", record.getMessage()):
            self.characters.add(chr(int(found[1], 16)))
        return not found
