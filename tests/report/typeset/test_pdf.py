"""PDF/A, attachments, the same bytes twice, and life without Pango."""

import io
import os
import platform
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest

from calcreport.errors import InputError
from calcreport.figures import sign_convention
from calcreport.report.document import Figure, Paragraph
from calcreport.report.typeset import glyph_warnings, to_html, to_pdf
from tests.report.typeset.samples import document, package
from tests.report.typeset.sheets import findings

ATTACHMENTS = {
    "project.toml": b'name = "x"\r\n',
    "frames/Träger (1).toml": b"\xff\xfe",
    "results.json": b"{}",
    "z": b"",
}


def test_without_attachments_it_is_pdfa_2b():
    pdf = to_pdf(package())
    assert findings(pdf, "2b") == []
    with pikepdf.open(io.BytesIO(pdf)) as file:
        assert not file.attachments


def test_a_drawing_by_the_program_keeps_pdfa_and_uses_the_shipped_fonts():
    pdf = to_pdf(document(Figure(sign_convention("clockwise"))))
    assert findings(pdf, "2b") == []
    with pikepdf.open(io.BytesIO(pdf)) as file:
        fonts = [str(font.BaseFont) for font in file.pages[1].Resources.Font.values()]
    assert all("Source-Sans-Pro" in font for font in fonts), fonts


def test_with_attachments_it_is_pdfa_3b_and_returns_them_byte_for_byte():
    pdf = to_pdf(replace(package(), attachments=ATTACHMENTS))
    assert findings(pdf, "3b") == []
    assert findings(pdf, "2b")
    with pikepdf.open(io.BytesIO(pdf)) as file:
        assert {name: file.attachments[name].get_file().read_bytes() for name in file.attachments} == ATTACHMENTS


def test_the_bytes_are_the_same_from_another_folder_and_time_zone_without_system_fonts(tmp_path):
    script = (
        "import dataclasses, sys; from calcreport.report.typeset import to_pdf;"
        "from tests.report.typeset.samples import package;"
        f"sys.stdout.buffer.write(to_pdf(dataclasses.replace(package(), attachments={ATTACHMENTS!a})))"
    )
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[3]),
        "TZ": "XXX-13",
        "PYTHONHASHSEED": "7",
        "SOURCE_DATE_EPOCH": "1234567890",
        "FONTCONFIG_FILE": str(tmp_path / "fonts.conf"),
    }
    elsewhere = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True)
    assert elsewhere.stdout == to_pdf(replace(package(), attachments=ATTACHMENTS)), elsewhere.stderr


class NoPango:
    def find_spec(self, name, path=None, target=None):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries.")
            raise OSError("cannot load library 'libpango-1.0-0'")


@pytest.fixture
def no_pango(monkeypatch):
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "meta_path", [NoPango(), *sys.meta_path])


@pytest.mark.parametrize(
    ("system", "release", "advice"),
    [
        ("linux", {"ID": "linuxmint", "ID_LIKE": "ubuntu debian"}, "apt-get install libpango-1.0-0"),
        ("linux", {"ID": "fedora"}, "dnf install pango"),
        ("linux", {"ID": "other"}, "package manager"),
        ("darwin", {}, "brew install pango"),
        ("win32", {}, "MSYS2"),
    ],
)
def test_without_pango_the_refusal_says_how_to_install_it(no_pango, monkeypatch, capsys, system, release, advice):
    with monkeypatch.context() as patch, pytest.raises(InputError, match=advice):
        patch.setattr(sys, "platform", system)
        patch.setattr(platform, "freedesktop_os_release", lambda: release)
        to_pdf(document())
    assert capsys.readouterr().out == ""


def test_without_pango_html_still_works(no_pango):
    assert "梁" in to_html(document(Paragraph("梁")))
    assert glyph_warnings(["梁"]) == []
