import pytest

from tests.projects import example, published
from tests.validation.examples import PAGE, PRINTED, end_moments, figures, page


def named(names):
    return [pytest.param(name, id=f"{name} ({PRINTED[name]['source']})") for name in names]


def one_per_cent(name):
    return 0.01 * max(map(abs, end_moments(name).values()))


@pytest.mark.parametrize("name", named(name for name in PRINTED if PRINTED[name]["printed"]))
def test_printed_end_moments(name):
    sound = [figure for figure in figures(name) if figure.corrected is None]
    expected = {figure.end: figure.printed for figure in sound} | PRINTED[name].get("misprints", {})
    assert {end: end_moments(name)[end] for end in expected} == pytest.approx(expected, abs=one_per_cent(name))


@pytest.mark.parametrize("name", named(name for name in PRINTED if "misprints" in PRINTED[name]))
def test_misprints_are_wrong_and_their_corrections_right(name):
    for figure in figures(name):
        if figure.corrected is not None:
            assert abs(figure.printed - figure.ours) > one_per_cent(name)
            assert figure.ours == pytest.approx(figure.corrected, abs=0.0051)


def test_every_example_is_in_the_project_with_its_source():
    assert list(example("published").frames) == list(PRINTED)
    assert all(PRINTED[name]["source"] in published(name).notes for name in PRINTED)


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "Run: python -m tests.validation.examples"
