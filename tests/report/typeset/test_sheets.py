"""The furniture of the sheets, and where they break."""

import io
import re
from dataclasses import replace

import pikepdf
import pytest

from calcreport.model import ReportOptions
from calcreport.report.document import Paragraph, Revision, Section
from calcreport.report.typeset import to_pdf
from calcreport.working.text import Reference
from tests.report.typeset.samples import DATE, distribution, document, figure, listing, package, working
from tests.report.typeset.sheets import HEAD, texts, words


@pytest.fixture(scope="module")
def pdf():
    return to_pdf(package())


def test_the_cover_names_the_job_and_leaves_room_to_sign(pdf):
    cover = texts(pdf)[0]
    for text in ("Riverside depot", "26-114", "Example Freight", "North quay", "PRELIMINARY", "Wind load raised"):
        assert text in cover
    assert {"Prepared", "Checked", "Approved", "Seal"} <= set(cover.split())


def test_every_sheet_has_its_title_block(pdf):
    sheets = words(pdf)
    for n, sheet in enumerate(sheets[1:], 2):
        block = " ".join(word.text for word in sheet if word.top < HEAD)
        subject = "Summary" if n == 2 else "Portal on grid A"
        for text in ("Riverside depot", "26-114", "2026-03-09", "Preliminary", subject, f"Sheet {n} of {len(sheets)}"):
            assert text in block
        assert "B" in block.split()


def test_contents_summary_and_basis_share_a_sheet(pdf):
    assert re.search("Contents.*A limit is exceeded.*Members do not shorten", texts(pdf)[1])


def test_the_contents_and_the_bookmarks_lead_to_their_sections(pdf):
    sheets, printed = words(pdf), texts(pdf)
    with pikepdf.open(io.BytesIO(pdf)) as file, file.open_outline() as outline:
        assert [item.title for item in outline.root] == ["Contents", "1 Summary", "2 Basis", "3 Portal on grid A"]
        sections = outline.root[-1].children
        assert [item.title for item in sections[2].children] == ["3.3.1 Braced", "3.3.2 Sway"]
        places = {item.title: pikepdf.Page(item.destination[0]).index for item in sections}
    assert list(places) == ["3.1 Geometry", "3.2 Fixed-end moments", "3.3 Distribution", "3.4 Diagrams"]
    for title, index in places.items():
        assert title in printed[index]
        entry = next(word for word in sheets[1] if word.text == title.split()[1])
        line = [word for word in sheets[1] if abs(word.top - entry.top) < 1 and 0 < word.left - entry.left < 80]
        assert min((word for word in line if word.text.isdigit()), key=lambda word: word.left).text == str(index + 1)


def test_long_contents_are_their_own_subject():
    sections = tuple(Section(f"Frame {n}", (Paragraph("Text."),)) for n in range(100))
    second = words(to_pdf(replace(document(), sections=sections)))[1]
    assert "Contents" in [word.text for word in second if word.top < HEAD]


def test_a_stamp_is_on_every_letter_sheet():
    pdf = to_pdf(replace(document(distribution(2, 30), report=ReportOptions("US", "Letter")), stamp="Not verified"))
    assert ["Not verified" in sheet for sheet in texts(pdf)] == [True] * 3
    with pikepdf.open(io.BytesIO(pdf)) as file:
        assert {tuple(map(float, page.mediabox)) for page in file.pages} == {(0, 0, 612, 792)}


def test_long_names_stay_on_the_sheet_and_every_revision_is_kept():
    long = "Extraordinarily long words " * 20
    fields = ("name", "number", "client", "location", "company", "status", "prepared_by", "checked_by", "approved_by")
    revisions = tuple(Revision(f"R{n}", DATE, f"Note{n}") for n in range(12))
    sheets = words(to_pdf(replace(document(Paragraph("x" * 900), **dict.fromkeys(fields, long)), revisions=revisions)))
    assert all(word.left > 16 and word.right < 194 and word.bottom < 284 for sheet in sheets for word in sheet)
    assert {f"Note{n}" for n in range(12)} <= {word.text for word in sheets[-1]}


def test_no_heading_is_left_at_the_foot_of_a_sheet():
    kinds = (figure(), listing(10), distribution(2, 14), working(), Paragraph("Text. " * 90))
    chapters = tuple(
        Section("Chapter", (figure(height=150), figure(height=gap), Section("Heading", (block,))), new_sheet=True)
        for block in kinds
        for gap in (52, 58)
    )
    # The long close keeps the chapter's ending from carrying the heading over.
    chapters = tuple(replace(c, blocks=(*c.blocks, figure(height=62))) for c in chapters)
    for sheet in words(to_pdf(replace(document(), sections=chapters)))[2:]:
        last = max(word.top for word in sheet)
        assert not {"Heading", "Distribution", "Joints"} & {word.text for word in sheet if word.top > last - 2}


@pytest.mark.parametrize(
    "ending",
    [(distribution(2, 29),), (*[Paragraph("Text.")] * 42,), (figure(height=150), figure(height=55), listing(3))],
    ids=["table", "text", "figures"],
)
def test_a_chapter_that_just_spills_over_does_not_end_on_a_nearly_empty_sheet(ending):
    chapters = (Section("First", ()), Section("Second", ending, new_sheet=True))
    sheets = words(to_pdf(replace(document(), sections=chapters)))
    assert len(sheets) == 4
    assert max(word.bottom for word in sheets[-1]) > HEAD + 50


def test_a_reference_to_no_section_is_not_passed_over():
    with pytest.warns(RuntimeWarning, match="nowhere"):
        to_pdf(document(Paragraph(Reference("nowhere"))))
