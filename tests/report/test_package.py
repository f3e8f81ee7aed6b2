"""What a package holds, and that what matters leads it."""

from dataclasses import replace

import pytest

from calcreport.analysis import solve_project
from calcreport.model import Combination, Limits, LineLoad, Support
from calcreport.reading import load
from calcreport.report.document import Figure, Notice, Section
from calcreport.report.outputs import package, render
from calcreport.report.typeset import to_html
from calcreport.working.table import Table
from calcreport.working.text import plain
from tests.projects import PROJECTS, by, published
from tests.random_frames import SECTION, frame_of, regular_frame
from tests.report.packages import ISSUE, lines, packaged, sections, solved, values, walk
from tests.report.typeset.sheets import texts


def beam(link="AB", name="frame"):
    """12 kN/m on a simple span of 6 m."""
    supports = {"A": Support(True, True), "B": Support(y=True)}
    return frame_of({"A": (0, 0), "B": (6, 0)}, [link], supports, [LineLoad("L", link, 12, 12, 0, 6)], name=name)


def governing(document):
    table = next(table for table in walk(document.sections[0], Table) if "overning" in plain(table.caption))
    return {row.cells[0]: row.cells[1].value for row in table.rows}


@pytest.mark.parametrize("link", ["AB", "BA"])
def test_sagging_is_the_underside_whichever_way_a_beam_is_drawn(link):
    found = governing(packaged(beam(link))[1])
    deflection = 5 * 12 * 6**4 / (384 * SECTION.EI) * 1000
    expected = {"Sagging moment": 54, "Shear": 36, "Upward reaction": 36, "Deflection off a member’s chord": deflection}
    assert found == pytest.approx(expected)


def test_us_units_are_converted():
    assert governing(packaged(beam(), units="US")[1])["Sagging moment"] == pytest.approx(54 / 1.3558179483314)


def test_an_exceeded_limit_leads_the_summary():
    service = {"SLS": Combination("SLS", {"L": 1.0}, "service")}
    _, document = packaged(replace(beam(), combinations=service, limits=Limits(deflection=100_000)))
    first = document.sections[0].blocks[0]
    assert (first.level, first.title) == ("failed", "LIMIT EXCEEDED: frame")
    assert not any(notice.level == "passed" for notice in walk(document, Notice))
    assert values(sections(document, "Limits")[0], "U") == pytest.approx([5 * 12 * 6**4 / (384 * SECTION.EI) / 6e-5])


def test_a_stopped_iteration_is_stamped_on_every_sheet():
    results = solved(by(published("kani-beam-fixed-ends"), cycles=1))
    assert all("NOT VERIFIED" in sheet for sheet in texts(render(results, ISSUE)["job.pdf"]))


def test_the_offices_governing_moments_are_traced_to_the_loads():
    results = solve_project(load(PROJECTS / "office"))
    (frame,), document = results.frames.values(), package(results, ISSUE, {})
    traced = lines(sections(document, "Envelopes")[0], "M")
    for m, name in enumerate(frame.skeleton.members):
        own = [abs(line.expression.value) for line in traced if f"{name} at" in line.remark]
        assert max(own) == pytest.approx(frame.envelope.moment.size[m])


@pytest.mark.parametrize("name", ["warehouse", "bridge", "published"])
def test_no_section_is_empty(name):
    document = package(solve_project(load(PROJECTS / name)), ISSUE, {})
    assert all(section.blocks for section in walk(document, Section))
    assert all(table.rows for table in walk(document, Table))


@pytest.mark.parametrize("method", ["cross", "kani"])
def test_ten_storeys_by_five_bays_take_at_most_forty_sheets(method):
    files = render(solved(by(regular_frame(10, 5), method=method)), ISSUE)
    sheets = texts(files["job.pdf"])
    assert len(sheets) <= 40
    assert "job-working.csv" in files and any("working.csv" in sheet for sheet in sheets)


def test_a_second_opinion_lists_every_method_that_fits():
    _, document = packaged(published("pool-hinged-beam-load"), second_opinion=True)
    effort, moments = walk(sections(document, "Second opinion")[0], Table)
    assert [column.title for column in moments.columns[2:]] == ["Cross", "Kani", "Cantilever", "Pool"]
    assert all(row.cells[2] > 0 for row in effort.rows)


@pytest.mark.parametrize(
    ("name", "caption"),
    [
        ("cross-inclined-leg", "The point O"),
        ("cross-unequal-legs", "written on the frame"),
        ("cross-unequal-legs", "Free bodies, with sway prevented"),
        ("kani-sway-side-load", "written on the frame"),
        ("kani-half-through-columns", "The symmetric half"),
        ("cantilever-split-load", "The antisymmetric half"),
    ],
)
def test_each_method_has_its_traditional_figures(name, caption):
    assert any(caption in plain(figure.caption) for figure in walk(packaged(published(name))[1], Figure))


def test_names_stay_text():
    html = to_html(packaged(replace(beam(), title="<script>x</script>", notes="{{ 7 * 7 }} <b>"))[1])
    assert "<script>" not in html and "&lt;script&gt;" in html and "{{ 7 * 7 }} &lt;b&gt;" in html
