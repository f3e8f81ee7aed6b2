"""`new`."""

import json
import re
import tomllib

import jsonschema
import pytest

import calcreport
from tests.cli.calling import call, written


def joints(folder):
    (frame,) = calcreport.load(folder).frames.values()
    return {name: (round(joint.x, 6), round(joint.y, 6)) for name, joint in frame.joints.items()}


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("kind", ["beam", "portal", "gable", "grid"])
def test_every_starter_passes_with_no_warning_and_fits_its_schema(tmp_path, kind, units):
    assert call("new", tmp_path, "--kind", kind, "--units", units.lower()).status == 0
    project = calcreport.load(tmp_path)
    results = calcreport.solve(project)
    assert (results.passed, results.warnings, project.report.units) == (True, (), units)
    for file in (tmp_path / "project.toml", tmp_path / "frames" / f"{kind}.toml"):
        text = file.read_text(encoding="utf-8")
        schema = file.parent / re.match(r"#:schema (\S+)\n", text)[1]
        jsonschema.validate(tomllib.loads(text), json.loads(schema.read_text()))


@pytest.mark.parametrize(
    "sizes",
    [
        "--kind beam --span 1",
        "--kind beam --span 30x25",
        "--kind portal --span 3 --height 6",
        "--kind gable --units US --span 48 --height 16",
        "--kind grid --bay 3x6 --storey 4.2 --storey 2x3.5",
    ],
)
def test_sections_suit_the_sizes(tmp_path, sizes):
    call("new", tmp_path, *sizes.split())
    results = calcreport.solve(calcreport.load(tmp_path))
    assert (results.passed, results.warnings) == (True, ())


def test_sizes_are_read_as_quantities(tmp_path):
    call("new", tmp_path / "a", "--kind", "beam", "--span", "2x10", "--span", "4500 mm", "--span", "3x10^3 mm")
    assert joints(tmp_path / "a") == {"A": (0, 0), "B": (10, 0), "C": (20, 0), "D": (24.5, 0), "E": (27.5, 0)}
    call("new", tmp_path / "b", "--kind", "grid", "--units", "US", "--bay", "20", "--storey", "12'-6\"")
    assert joints(tmp_path / "b") == {"A0": (0, 0), "B0": (6.096, 0), "A1": (0, 3.81), "B1": (6.096, 3.81)}


def test_the_load_that_is_commented_out_works(tmp_path):
    call("new", tmp_path, "--kind", "beam", "--span", "6")
    file = tmp_path / "frames" / "beam.toml"
    file.write_text(re.sub(r"(?m)^# (?=\[\[|\w+ = )", "", file.read_text()))
    live = calcreport.solve(calcreport.load(tmp_path)).to_dict()["frames"]["beam"]["cases"]["L"]
    assert live["members"]["AB"]["moment_max"]["value"] == pytest.approx(9 * 6**2 / 8 + 20 * 6 / 4)


def test_the_folders_name_is_only_text(tmp_path):
    name = 'Façade "A" & {{ 1 }} \\'
    called = call("new", tmp_path / name)
    assert calcreport.load(tmp_path / name).name == name
    assert f"calcreport build '{tmp_path / name}'" in called.out


@pytest.mark.parametrize(
    ("sizes", "message"),
    [
        ("--kind beam --span 6,4", "--span 6 --span 4.5"),
        ("--span 6 --span 4", "A portal has one span. Use --kind beam or --kind grid."),
        ("--kind beam --storey 3", "A beam has no storeys."),
        ("--kind grid --storey 100x3", "at most 99 storeys"),
        ("--span 6000", "not between 0.3 and 100 m"),
        ("--height 6kN", "--storey: The unit"),
    ],
)
def test_wrong_sizes_are_refused_and_nothing_is_written(tmp_path, sizes, message):
    called = call("new", tmp_path / "job", *sizes.split())
    assert called.status == 2
    assert message in called.err
    assert not (tmp_path / "job").exists()


@pytest.mark.parametrize("name", ["job", "job/Project.toml", "job/frames/mine.toml", "job/frame.schema.json"])
def test_nothing_is_overwritten(tmp_path, name):
    mine = written(tmp_path, "mine", name)
    called = call("new", tmp_path / "job")
    assert called.status == 2
    assert "already exists" in called.err
    assert {path: path.read_text() for path in tmp_path.rglob("*") if path.is_file()} == {mine: "mine"}
