import datetime
from dataclasses import replace

from calcreport.analysis import solve_project
from calcreport.archive.manifest import read_manifest
from calcreport.reading import load_sources
from calcreport.report.embedded import attachments
from calcreport.report.issue import Issue
from tests.cli.calling import BEAM

SOURCES = {f"frames/{name}.toml": f"# {name}\n{BEAM}".encode() for name in ("a b", "A-b", "a:b")}


def embedded(project):
    return attachments(solve_project(project), Issue(datetime.date(2026, 12, 21)), b"{}")


def test_inputs_whose_flat_names_would_clash_each_get_their_own():
    project = load_sources(SOURCES, "caf\udce9")
    sources = SOURCES | {"results.json": b"a stylesheet", "Manifest.json": b"a logo"}
    files = embedded(replace(project, sources=sources))
    manifest = read_manifest(files["manifest.json"], "")
    assert {path: files[name] for path, name in manifest.inputs.items()} == sources
    assert len({name.casefold() for name in files}) == len(sources) + 2
    assert files[manifest.results] == b"{}"


def test_a_named_project_embeds_the_same_whatever_its_folder_is_called():
    sources = SOURCES | {"project.toml": b'name = "Depot"'}
    assert embedded(load_sources(sources, "depot")) == embedded(load_sources(sources, "copy of depot"))
