"""A user's text stays text, in any script."""

import re
from dataclasses import replace

from calcreport.report.document import Beside, Equations, Figure, Items, Notice, Paragraph, Revision, Section
from calcreport.report.typeset import fragment, glyph_warnings, to_html, to_pdf
from calcreport.working.expression import Equation, Quantity
from calcreport.working.table import Column, Row, Table
from calcreport.working.text import Reference, Strong, Symbol
from tests.report.typeset.samples import DATE, document, figure, package
from tests.report.typeset.sheets import findings, texts

MARKUP = '"><q>&lt;{{7*7}}'
# From a private-use plane, so that no installed font has it.
NO_GLYPH = "\U0010fffd"


def everywhere(text):
    symbol = Symbol("M", text, text)
    table = Table((Column(text, text, group=text), Column(symbol, text, 1)), (Row((text, 1.0)),), text, text)
    blocks = (
        Paragraph((text, Strong(text), symbol), "verbatim"),
        Items((text,)),
        Notice("failed", text, text),
        Equations((Equation(text, 2 * Quantity(symbol, 1), "number", remark=text),)),
        table,
        Beside((table, Figure(figure().drawing, text))),
        Section(text, (Paragraph(Reference(text)),), anchor=text),
    )
    fields = ("name", "number", "client", "location", "company", "status", "prepared_by", "checked_by", "approved_by")
    whole = document(**dict.fromkeys(fields, text))
    return replace(
        whole, title=text, stamp=text, sections=(Section(text, blocks),), revisions=(Revision(text, DATE, text),)
    )


def test_markup_is_escaped_in_html():
    page = to_html(everywhere(MARKUP))
    assert "<q" not in page.lower()
    assert page.count("&lt;q&gt;&amp;lt;{{7*7}}") > 30


def test_markup_is_printed_as_typed_in_the_pdf():
    assert "".join(texts(to_pdf(everywhere(MARKUP)))).count(MARKUP) > 30


def test_other_scripts_print():
    names = ["Балка", "Δοκός", "Dầm", "Łuk", "კოჭი"]
    pdf = to_pdf(document(*map(Paragraph, names)))
    assert glyph_warnings(names) == []
    assert set(names) <= set(texts(pdf)[1].split())
    assert findings(pdf, "2b") == []


def test_a_character_that_no_font_has_is_named_and_printed_as_its_code():
    (warning,) = glyph_warnings(["plain", f"a{NO_GLYPH}"])
    assert "U+10FFFD" in warning
    pdf = to_pdf(everywhere(NO_GLYPH))
    assert "[U+10FFFD]" in texts(pdf)[1]
    assert findings(pdf, "2b") == []


def test_in_a_drawing_it_is_an_empty_square():
    pdf = to_pdf(document(figure(f"a{NO_GLYPH}"), figure("b&#x10FFFD;&#60;")))
    assert {"a□", "b□<"} <= set(texts(pdf)[1].split())


def test_control_characters_are_shown():
    assert "a[U+0000]b[U+202E]c[U+D800]" in fragment([Paragraph("a\x00b\u202ec\ud800")], "SI")


def test_the_html_file_fetches_nothing_and_its_links_lead_somewhere():
    page = to_html(package())
    assert set(re.findall(r'(?:src="|url\(")(\w*:?)', page)) == {"data:"}
    links = set(re.findall(r'href="(.*?)"', page))
    assert links == {f"#{name}" for name in re.findall(r' id="(.*?)"', page)}


def test_a_fragment_is_no_whole_page():
    page = fragment([Paragraph(("See ", Reference("elsewhere")))], "US")
    assert page.startswith('<div class="calcreport">')
    assert "<html" not in page
