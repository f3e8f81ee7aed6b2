"""The document as PDF/A: the same bytes from the same document."""

import contextlib
import datetime
import gc
import os
import threading
from collections.abc import Iterator
from typing import Any

from calcreport.errors import InputError
from calcreport.report.document import Document
from calcreport.report.typeset.assets import Assets
from calcreport.report.typeset.branding import fetch_refused
from calcreport.report.typeset.engine import fetcher, load_weasyprint, shipped_fonts
from calcreport.report.typeset.glyphs import missing_characters
from calcreport.report.typeset.pages import Medium, compose
from calcreport.report.typeset.pictures import for_paper

# The environment and the garbage collector belong to the whole process.
_ONE_AT_A_TIME = threading.Lock()


def to_pdf(document: Document) -> bytes:
    """PDF/A-3b with the document's attachments, or PDF/A-2b if it has none."""
    weasyprint = load_weasyprint()
    refused: list[str] = []
    with _ONE_AT_A_TIME, _fixed_font_dates(), _no_collection():
        page, assets, text = _for_paper(document, frozenset())
        if missing := missing_characters(text):
            page, assets, _ = _for_paper(document, missing)
        serve = fetcher(assets, refused)
        date = datetime.datetime.combine(document.date, datetime.time())
        attachments = [
            weasyprint.Attachment(
                string=data, name=name, url_fetcher=serve, created=date, modified=date, relationship="Supplement"
            )
            for name, data in sorted(document.attachments.items())
        ]
        pdf: bytes = weasyprint.HTML(string=page, url_fetcher=serve).write_pdf(
            pdf_variant="pdf/a-3b" if attachments else "pdf/a-2b", attachments=attachments, finisher=_finish
        )
    if refused:
        project = document.project
        raise InputError(*(fetch_refused(url, project.report.stylesheet or project.logo) for url in refused))
    return pdf


def _for_paper(document: Document, missing: frozenset[str]) -> tuple[str, Assets, str]:
    """The HTML, its assets, and all the text of the page and its pictures."""
    assets, pictures = Assets(), []

    def add_svg(svg: str) -> str:
        pictures.append(for_paper(svg, missing))
        return assets.add(pictures[-1].encode(), "image/svg+xml")

    medium = Medium(True, add_svg, lambda png: assets.add(png, "image/png"), lambda _: shipped_fonts(assets), missing)
    page = compose(document, medium)
    return page, assets, "".join([page, *pictures])


@contextlib.contextmanager
def _fixed_font_dates() -> Iterator[None]:
    """fontTools stamps each subset with the clock, unless this variable tells it otherwise."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before


@contextlib.contextmanager
def _no_collection() -> Iterator[None]:
    """Layout makes a great many objects that live to the end. Searching them for garbage only takes time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _finish(_: object, pdf: Any) -> None:
    """Tidy what strict validators and readers trip over."""
    for item in pdf.objects:
        if isinstance(item, dict):
            for key in ("Pattern", "Shading"):
                if key in item and not _resolved(pdf, item[key]):
                    del item[key]
    if "AF" in pdf.catalog:
        # WeasyPrint lists each attachment twice, and files it under a name that only reads rightly in ASCII.
        references = list(dict.fromkeys(pdf.catalog["AF"]))
        pdf.catalog["AF"][:] = references
        names = sorted(((_resolved(pdf, ref)["UF"], ref) for ref in references), key=lambda pair: _key(pair[0].string))
        _resolved(pdf, pdf.catalog["Names"]["EmbeddedFiles"])["Names"][:] = [part for pair in names for part in pair]


def _resolved(pdf: Any, value: Any) -> Any:
    return pdf.objects[int(value.split()[0])] if isinstance(value, bytes) else value


def _key(name: str) -> bytes:
    """A name as the file holds it. A name tree is in order of these bytes."""
    return name.encode() if name.isascii() else b"\xfe\xff" + name.encode("utf-16-be")
