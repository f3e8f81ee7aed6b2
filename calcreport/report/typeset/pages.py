"""A whole document as HTML, for paper or for the screen."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from markupsafe import Markup

from calcreport.figures.typefaces import Typeface
from calcreport.report.document import TEXT_WIDTH, Document
from calcreport.report.typeset import branding, furniture
from calcreport.report.typeset.assets import template
from calcreport.report.typeset.blocks import Setter
from calcreport.report.typeset.endings import with_endings
from calcreport.report.typeset.lettering import Lettering
from calcreport.report.typeset.outline import Outline
from calcreport.units import SYSTEMS
from calcreport.version import __version__

_PAPER_WIDTHS = {"A4": 210.0, "Letter": 215.9}


@dataclass(frozen=True)
class Medium:
    """`svg` and `png` give a picture's address, and `fonts` those of the faces that some text needs.

    `missing` holds the characters that the medium cannot show.
    """

    paper: bool
    svg: Callable[[str], str]
    png: Callable[[bytes], str]
    fonts: Callable[[str], Mapping[Typeface, str]]
    missing: frozenset[str] = frozenset()


def compose(document: Document, medium: Medium) -> str:
    project = document.project
    stylesheet, logo = branding.stylesheet(project), branding.logo(project)
    lettering = Lettering(missing=medium.missing)
    cover = furniture.cover(document, lettering)
    sections = (*document.sections, furniture.revision_history(document)) if cover.abridged else document.sections
    outline = Outline(sections)
    lettering = replace(lettering, numbers=outline.numbers)
    blocks = Setter(lettering, SYSTEMS[project.report.units], medium.svg, pack=medium.paper).set(sections)
    body = template("body.html").render(
        logo=logo and (medium.svg(logo) if isinstance(logo, str) else medium.png(logo)),
        cover=cover,
        title_block=furniture.title_block(document, lettering),
        contents=outline.contents(lettering),
        blocks=with_endings(blocks),
    )
    return template("document.html").render(
        title=lettering.printable(f"{project.name or project.stem}: {document.title}"),
        author=lettering.printable(project.company or project.prepared_by),
        date=document.date.isoformat(),
        version=__version__,
        paper=project.report.paper if medium.paper else "",
        margin=(_PAPER_WIDTHS[project.report.paper] - TEXT_WIDTH) / 2,
        stamped=bool(document.stamp),
        depth=outline.depth,
        fonts=medium.fonts(body),
        stylesheet=Markup(stylesheet),
        body=Markup(body),
    )
