import pytest

from calcreport.analysis import solve_project
from tests.projects import example

UPLIFT = "Uplift at A and E: under a strength combination the support must hold the frame down."


@pytest.mark.parametrize(
    ("name", "warnings"), {"warehouse": [UPLIFT], "bridge": [], "office": [], "published": []}.items()
)
def test_an_example_passes_with_no_stray_warning_and_nobody_named(name, warnings):
    project = example(name)
    results = solve_project(project)
    assert results.passed
    assert [warning for frame in results.frames.values() for warning in frame.warnings] == warnings
    assert project.date
    assert project.prepared_by == project.checked_by == project.approved_by == ""
