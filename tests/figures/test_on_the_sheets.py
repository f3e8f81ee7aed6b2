"""Which figures the methods' working has, and what is written on them."""

import pytest

from calcreport.report.document import Figure
from calcreport.working.text import plain
from tests.figures.reading import texts
from tests.figures.samples import gable
from tests.projects import by, published
from tests.report.packages import packaged, sections, walk


def drawn(parent, caption):
    return [figure.drawing for figure in walk(parent, Figure) if caption in plain(figure.caption)]


@pytest.mark.parametrize("method", ["cross", "pool"])
def test_the_point_O_is_drawn_wherever_it_is_used(method):
    _, document = packaged(by(published("pool-fixed-splayed-leg-load"), method=method))
    assert len(drawn(document, "The point O")) == 1


def test_a_half_frames_two_restraints_are_not_drawn_on_one_joint():
    _, document = packaged(by(gable(), symmetry=True))
    for number in "12":
        (drawing,) = drawn(sections(document, f"Sway {number}")[0], "")[:1]
        assert [text for text in texts(drawing) if text.startswith("R")] == [f"R{number}"]


def test_a_long_distribution_is_cut_short_on_the_frame_and_still_adds_up():
    (drawing,) = drawn(packaged(published("pool-hinged-unequal-legs"))[1], "written on the frame")
    written = texts(drawing)
    start = written.index("BC") + 2
    end = next(n for n in range(start, len(written)) if written[n][0].isalpha())
    *column, whole = (float(text.replace("−", "-")) for text in written[start:end])
    assert len(column) == 8
    assert sum(column) == pytest.approx(whole)


def test_a_gable_has_free_bodies_with_both_restraints():
    (drawing,) = drawn(packaged(gable())[1], "with sway prevented")
    assert sum(text.startswith("restraint") for text in texts(drawing)) == 2
