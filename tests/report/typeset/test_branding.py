"""The firm's logo and stylesheet show, and read nothing outside the project."""

import io
from dataclasses import replace

import pikepdf
import pytest
from PIL import Image

from calcreport.errors import InputError
from calcreport.model import ReportOptions
from calcreport.report.document import Figure, Paragraph
from calcreport.report.typeset import to_html, to_pdf
from tests.report.typeset.samples import document, figure
from tests.report.typeset.sheets import findings, texts


def with_logo(data):
    return document(Paragraph("Text."), logo="logo", sources={"logo": data})


def with_style(css):
    return document(Paragraph("Text."), report=ReportOptions(stylesheet="firm.css"), sources={"firm.css": css.encode()})


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 20">{content}</svg>'


@pytest.fixture
def outside(tmp_path):
    """The address of a picture that is no part of the project."""
    Image.new("RGB", (4, 4)).save(tmp_path / "outside.png")
    return (tmp_path / "outside.png").as_uri()


@pytest.mark.parametrize(("mode", "form"), [("RGBA", "PNG"), ("P", "PNG"), ("CMYK", "JPEG")])
def test_a_photographic_logo_is_embedded_and_keeps_pdfa(mode, form):
    data = io.BytesIO()
    Image.new(mode, (90, 30)).save(data, form)
    pdf = to_pdf(with_logo(data.getvalue()))
    assert findings(pdf, "2b") == []
    with pikepdf.open(io.BytesIO(pdf)) as file:
        streams = [item for item in file.objects if isinstance(item, pikepdf.Stream)]
        assert (90, 30) in [(item.get("/Width"), item.get("/Height")) for item in streams]


def test_a_drawn_logo_is_on_the_cover_and_in_the_title_block():
    pdf = to_pdf(with_logo(svg('<text y="15" font-size="12">Emblem</text>').encode()))
    assert ["Emblem" in sheet for sheet in texts(pdf)] == [True, True]
    assert findings(pdf, "2b") == []


@pytest.mark.parametrize("data", [b"", b"\x89PNG broken", b"<html/>", b'<!DOCTYPE s [<!ENTITY e "x">]><svg>&e;</svg>'])
def test_an_unreadable_logo_is_refused(data):
    with pytest.raises(InputError, match="logo: The logo cannot be read"):
        to_html(with_logo(data))


@pytest.mark.parametrize("content", ['<image href="{}"/>', '<rect fill="url({})"/>', '<style>@import "{}";</style>'])
def test_a_logo_that_draws_on_another_file_is_refused(content, outside):
    with pytest.raises(InputError, match="logo: It tries to fetch"):
        to_pdf(with_logo(svg(content.format(outside)).encode()))


def test_the_stylesheet_has_the_last_word():
    assert "TEXT." in texts(to_pdf(with_style("p { text-transform: uppercase }")))[1]


@pytest.mark.parametrize(
    "rule",
    [
        '@import "%s";',
        "p { background: url(%s) }",
        '@font-face { src: URL("%s") }',
        "@page { @top-left { content: url(%s) } }",
    ],
)
@pytest.mark.parametrize("write", [to_pdf, to_html])
def test_a_stylesheet_that_names_another_file_is_refused_with_its_line(rule, write, outside):
    with pytest.raises(InputError, match=r"firm\.css, line 2: It tries to fetch"):
        write(with_style("/* The firm's colours. */\n" + rule % outside))


def test_text_in_a_stylesheet_cannot_close_its_element():
    assert to_html(with_style('p::after { content: "</style><q>" }')).count("</style>") == 2


def test_the_renderer_itself_is_served_only_the_assets(outside, caplog):
    drawing = replace(figure().drawing, svg=svg(f'<image href="{outside}" width="4" height="4"/>'))
    with pytest.raises(InputError, match="It tries to fetch"):
        to_pdf(document(Figure(drawing)))
    assert "not one of the document's assets" in caplog.text
    caplog.clear()
