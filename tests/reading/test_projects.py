import datetime
import io
import tomllib

import jsonschema
import pytest
from PIL import Image, ImageFile

from calcreport.errors import InputError
from calcreport.model import Limits
from calcreport.reading import json_schema, limits, load, load_sources
from tests.reading.samples import PORTAL, changed, faults, project

HEAD, BODY = PORTAL[PORTAL.index("[units]") : PORTAL.index("[joints]")], PORTAL[PORTAL.index("[joints]") :]
WINDY = BODY + '[[loads]]\ncase = "W"\ntype = "point"\njoint = "B"\nP = 5\ndirection = "right"\n'
SETTINGS = f"""\
name = "Depot"
date = 2026-12-21
{HEAD}
[combinations]
U = {{ factors = {{ D = 1.35, W = 1.5 }} }}
gust = {{ factors = {{ W = 1 }} }}
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'


def png(side=4):
    Image.new("1", (side, side)).save(stream := io.BytesIO(), "PNG")
    return stream.getvalue()


@pytest.fixture
def depot(tmp_path):
    (root := tmp_path / "depot").mkdir()
    (root / "frames").mkdir()
    (root / "project.toml").write_text(SETTINGS, "utf-8")
    (root / "frames/grid-10.toml").write_text(BODY)
    (root / "frames/grid-2.toml").write_text(WINDY)
    return root


def add_setting(depot, line):
    (depot / "project.toml").write_text(f"{line}\n{SETTINGS}", "utf-8")


def test_a_folder_its_project_file_and_its_sources_agree(depot):
    for litter in (".#grid-2.toml", "~$grid-2.toml", "grid-2.toml~", "._grid-2.toml", "Thumbs.db"):
        (depot / "frames" / litter).write_text("litter")
    job = load(depot)
    assert (job.stem, job.name, job.date, job.only) == ("depot", "Depot", datetime.date(2026, 12, 21), None)
    assert list(job.frames) == ["grid-2", "grid-10"]
    assert job.frames["grid-2"].warnings == ()
    assert job == load(depot / "project.toml") == load_sources(job.sources, "depot")


def test_inherited_combinations_keep_the_frames_own_cases(depot):
    frames = load(depot).frames
    assert {name: c.factors for name, c in frames["grid-10"].combinations.items()} == {"U": {"D": 1.35}}
    assert list(frames["grid-2"].combinations) == ["U", "gust"]


def test_one_frame_inherits_and_can_be_read_again_from_its_sources(depot, monkeypatch):
    monkeypatch.chdir(depot / "frames")
    job = load("grid-10.toml")
    assert (job.stem, job.only, list(job.frames), job.name) == ("grid-10", "grid-10", ["grid-10"], "Depot")
    assert load_sources(job.sources, job.stem, job.only) == job


def test_a_lone_frame(tmp_path):
    (file := tmp_path / "shed.toml").write_text(PORTAL, "utf-8")
    job = load(file)
    assert (list(job.sources), job.only, job.frames["shed"].source) == (["frames/shed.toml"], "shed", str(file))
    with pytest.raises(InputError, match=r'Did you mean "shed\.toml"'):
        load(tmp_path / "shed")


def test_a_frames_own_entry_wins():
    own = '[materials]\nsteel = { E = "100 GPa" }\n[analysis]\nmethod = "kani"\n[limits]\ndrift = "none"\n'
    settings = HEAD + '[analysis]\nmethod = "pool"\nhinged_ends = "balanced"\n[limits]\ndrift = "h/400"\n'
    frame = project(settings, a=own + BODY).frames["a"]
    assert pytest.approx(5000) == frame.members["AB"].section.EI
    assert (frame.analysis.method, frame.analysis.hinged_ends, frame.limits) == ("kani", "balanced", Limits())


@pytest.mark.parametrize("only", [None, "a"])
def test_a_case_in_no_frame_is_refused(only):
    found = faults(SETTINGS, only, a=BODY, b=BODY)
    assert [(f.file, f.key) for f in found] == [("project.toml", f"combinations.{c}.factors.W") for c in ("U", "gust")]


def test_a_case_in_no_combination_must_say_so():
    settings = HEAD + "[combinations]\nU = { factors = { D = 1 } }\n"
    assert "no combination" in faults(settings, a=WINDY)[0].cause
    assert not project(settings + "[cases]\nW = { combine = false }", a=WINDY).frames["a"].cases["W"].combine


def test_faults_of_all_files_come_together_without_their_consequences():
    found = faults(SETTINGS + "[oops", a=changed("w = 10", "ww = 10", text=BODY), b=changed('"pin"', '"pn"', text=BODY))
    assert [fault.file for fault in found] == ["project.toml", "frames/a.toml", "frames/a.toml", "frames/b.toml"]


def test_the_list_of_frames():
    assert list(project('frames = ["b", "a.toml"]', a=PORTAL, b=PORTAL).frames) == ["b", "a"]
    assert "frames/a.toml" in project('frames = ["b"]', a=PORTAL, b=PORTAL).frames["b"].warnings[0]
    assert 'no frame "../a"' in faults('frames = ["../a"]', a=PORTAL)[0].cause
    assert "no frames" in faults("")[0].cause


def test_a_file_that_is_not_toml_is_not_lost_in_silence(depot):
    (depot / "frames/grid-3.toml.txt").write_text(BODY)
    assert "grid-3.toml.txt" in load(depot).frames["grid-2"].warnings[0]


def test_report_units_follow_the_first_frame_and_paper_follows_them():
    imperial = changed('"m"', '"ft"', '"kN"', '"kip"')
    reports = [
        project(a=imperial, b=PORTAL).report,
        project(a=PORTAL, b=imperial).report,
        project('report.units = "metric"', a=imperial).report,
    ]
    assert [(report.units, report.paper) for report in reports] == [("US", "Letter"), ("SI", "A4"), ("SI", "A4")]


def test_dates():
    for typed in ("21 December 2026", "21/12/2026", "Dec 21, 2026"):
        assert project(f'date = "{typed}"', a=PORTAL).date == datetime.date(2026, 12, 21)
    assert "2026-01-02 or 2026-02-01" in faults('date = "01/02/2026"', a=PORTAL)[0].cause


def test_the_logo_and_stylesheet_join_the_sources(depot):
    (depot / "art").mkdir()
    (depot / "art/logo.png").write_bytes(png())
    (depot / "firm.css").write_text("h1 { color: navy }")
    add_setting(depot, "logo = '.\\art\\logo.png'\nreport = { stylesheet = 'firm.css', second_opinion = true }")
    job = load(depot)
    assert (job.logo, job.sources[job.logo], job.report.second_opinion) == ("art/logo.png", png(), True)
    assert job.sources[job.report.stylesheet] == b"h1 { color: navy }"


@pytest.mark.parametrize("path", ["../logo.png", "{outside}", "C:\\logo.png", "link.png"])
def test_no_path_leaves_the_project(depot, path):
    (outside := depot.parent / "logo.png").write_bytes(png())
    (depot / "link.png").symlink_to(outside)
    add_setting(depot, f"logo = '{path.format(outside=outside)}'")
    with pytest.raises(InputError, match="side the project"):
        load(depot)


def test_a_frame_may_not_be_a_link_to_elsewhere(depot):
    (outside := depot.parent / "other.toml").write_text(BODY)
    (depot / "frames/link.toml").symlink_to(outside)
    with pytest.raises(InputError, match="outside the project"):
        load(depot)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"GIF89a", "not a PNG"),
        (png()[:45], "damaged"),
        (png(int(limits.IMAGE_PIXELS**0.5) + 1), "pixels"),
        (SVG.format('<image href="../photo.png"/>').encode(), "another file"),
        (b'<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;").encode(), "entities"),
    ],
    ids=["gif", "cut short", "huge", "link", "entity"],
)
def test_logos_that_are_refused(depot, data, words):
    (depot / "logo").write_bytes(data)
    add_setting(depot, 'logo = "logo"')
    with pytest.raises(InputError, match=words):
        load(depot)


def test_a_logo_that_is_cut_short_is_refused_after_a_build_too(depot, monkeypatch):
    """Importing WeasyPrint tells Pillow to put up with such images, for the whole process."""
    monkeypatch.setattr(ImageFile, "LOAD_TRUNCATED_IMAGES", True)
    (depot / "logo").write_bytes(png()[:45])
    add_setting(depot, 'logo = "logo"')
    with pytest.raises(InputError, match="damaged"):
        load(depot)
    assert ImageFile.LOAD_TRUNCATED_IMAGES


def test_the_json_schemas_accept_good_files_and_catch_slips():
    frames, projects = (jsonschema.Draft7Validator(json_schema(kind)) for kind in ("frame", "project"))
    frames.check_schema(frames.schema)
    frames.validate(tomllib.loads(HEAD + WINDY))
    projects.validate(tomllib.loads(SETTINGS) | {"date": "2026-12-21"})
    for old, new in [("w = 10", "P = 10"), ('"pin"', '"pn"'), ("from", "form"), ("[0, 4]", "[4]")]:
        assert not frames.is_valid(tomllib.loads(changed(old, new)))
    assert all(key["description"] for schema in (frames, projects) for key in schema.schema["properties"].values())
