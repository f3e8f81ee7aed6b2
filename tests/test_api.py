"""The Python calls."""

import json
import subprocess
import sys

import pytest

import calcreport
from tests.cli.calling import BEAM, MECHANISM, TOO_FLEXIBLE, written


@pytest.fixture
def project(tmp_path):
    return calcreport.load(str(written(tmp_path)))


def test_the_public_names():
    assert sorted(calcreport.__all__) == ["InputError", "__version__", "build", "check", "load", "solve"]


def test_importing_loads_no_library_and_changes_no_setting():
    code = "import os; before = dict(os.environ); import calcreport, sys; print(before == os.environ, *sys.modules)"
    same, *imported = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert same == "True"
    assert not {"numpy", "pint", "click", "jinja2"} & set(imported)


def test_solve(project):
    results = calcreport.solve(project, "kani")
    frame = results.to_dict()["frames"]["beam"]
    assert frame["method"] == "kani"
    assert frame["cases"]["D"]["reactions"]["B"]["fy"] == pytest.approx(75)
    assert (results.passed, results.warnings, repr(results)) == (True, (), "<Results of 'beam': 1 frame, passed>")


def test_a_failure_is_a_result_and_a_mechanism_is_a_refusal(tmp_path):
    results = calcreport.solve(calcreport.load(written(tmp_path, TOO_FLEXIBLE.replace("200 GPa", "0.2 GPa"))))
    assert not results.passed
    assert "FAILED" in repr(results)
    assert "LIMIT EXCEEDED" in results._repr_html_()
    assert results.warnings[0].startswith("beam: E of member AB")
    with pytest.raises(calcreport.InputError, match="mechanism"):
        calcreport.solve(calcreport.load(written(tmp_path, MECHANISM)))


def test_a_notebook_shows_tables_and_diagrams(tmp_path):
    html = calcreport.solve(calcreport.load(written(tmp_path, BEAM.replace("Two spans", "<script>"))))._repr_html_()
    assert all(text in html for text in ("&lt;script&gt;", "Verified", "45.00", "75.00", "Bending moment"))
    assert "<script>" not in html
    assert html.count("<img") == 5


def test_a_notebook_says_what_it_leaves_out(tmp_path, monkeypatch):
    monkeypatch.setattr("calcreport.report.glance._MOST_IN_NOTEBOOK", 1)
    assert "Not shown: SLS." in calcreport.solve(calcreport.load(written(tmp_path, TOO_FLEXIBLE)))._repr_html_()


def test_build(project, tmp_path):
    pdf = calcreport.build(project, tmp_path / "out", method="kani", html=True)
    assert pdf == tmp_path / "out" / "beam.pdf"
    assert pdf.read_bytes().startswith(b"%PDF-")
    assert pdf.with_suffix(".html").exists()
    assert json.loads(pdf.with_suffix(".json").read_text()) == calcreport.solve(project, "kani").to_dict()


def test_check(project, tmp_path):
    figures = written(tmp_path, "member,joint,value\nAB,B,45.0\nBC,B,-46.5\n", "figures.csv")
    checked = calcreport.check(project, str(figures))
    assert not checked.passed
    assert [finding["verdict"] for finding in checked.to_dict()["findings"]] == ["agrees", "differs"]
    assert calcreport.check(project, figures, positive="anticlockwise").to_dict()["findings"][0]["verdict"] == "differs"
    assert calcreport.check(project, figures, tolerance=0.05).to_dict()["findings"][1]["verdict"] == "agrees"


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        (lambda project: calcreport.load(None), "path: None is not a path"),
        (lambda project: calcreport.load("a\0b"), "is not a path"),
        (lambda project: calcreport.load("no-such-project"), "no such file"),
        (lambda project: calcreport.solve("depot"), r"calcreport\.load\(path\)"),
        (lambda project: calcreport.solve(project, "guess"), "cross, kani, cantilever, pool, stiffness"),
        (lambda project: calcreport.build(calcreport.solve(project), "out"), "<Results .* is not a project"),
        (lambda project: calcreport.build(project, ""), "folder: '' is not a path"),
        (lambda project: calcreport.check("depot", "figures.csv"), "not a project"),
        (lambda project: calcreport.check(project, [1]), "figures: .* is not a path"),
        (lambda project: calcreport.check(project, "figures.csv", positive="up"), "clockwise"),
        (lambda project: calcreport.check(project, "figures.csv", tolerance="1%"), "tolerance"),
        (lambda project: calcreport.check(project, "figures.csv", tolerance=float("nan")), "tolerance"),
    ],
)
def test_wrong_arguments_are_refused(project, wrong, message):
    with pytest.raises(calcreport.InputError, match=message):
        wrong(project)
