"""Runs with their real PDFs, made by the installed command."""

import hashlib
import json
import os
import shutil
import subprocess
import sys

import pytest

from calcreport.report.replacing import replace_outputs
from tests.archive.samples import PORTAL, PROJECT, edit, tree
from tests.report.typeset.sheets import findings, texts


def calcreport(*arguments, cwd, **environment):
    command = [sys.executable, "-m", "calcreport", *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = shutil.copytree(PROJECT, tmp_path_factory.mktemp("issued") / "depot")
    calcreport("archive", "depot", "--rev", "P1", "--note", "For <b>comment</b>", cwd=folder.parent, TZ="AAA+11")
    edit(folder / PORTAL, ("w = 25", "w = 30"))
    calcreport("archive", "depot", "--rev", "C1", "--note", "Heavier roof", cwd=folder.parent)
    return folder


def test_a_run_is_a_plain_folder_that_reads_without_the_program(project):
    files = tree(project / "archive/P1")
    manifest = json.loads(files["manifest.json"])
    assert tree(project / "archive/P1/inputs") == tree(PROJECT)
    assert {"depot.pdf", "depot.json", "depot-end-forces.csv", "depot-reactions.csv"} < files.keys()
    sums = {name: hashlib.sha256(data).hexdigest() for name, data in files.items() if name != "SHA256SUMS"}
    assert dict(line.split("  ")[::-1] for line in files["SHA256SUMS"].decode().splitlines()) == sums
    assert manifest["sha256"] | {"manifest.json": sums["manifest.json"]} == sums
    assert (manifest["format"], manifest["date"]) == (1, "2026-12-21")
    assert manifest["revisions"] == [{"name": "P1", "date": "2026-12-21", "note": "For <b>comment</b>"}]
    assert {"python", "numpy", "pint", "weasyprint"} < manifest["libraries"].keys()


def test_the_sheets_carry_the_revisions_and_the_changes(project):
    cover, *sheets = texts((project / "archive/C1/depot.pdf").read_bytes())
    assert cover.index("For <b>comment</b>") < cover.index("Heavier roof")
    assert all("C1" in sheet.split() for sheet in sheets)
    assert any("load on BC, case D: 25 → 30 kN/m" in sheet for sheet in sheets)
    assert not any("Changes since" in sheet for sheet in texts((project / "archive/P1/depot.pdf").read_bytes()))


def test_the_pdf_is_pdfa_3b_and_is_enough(cli, project, tmp_path):
    pdf = shutil.copy(project / "archive/P1/depot.pdf", tmp_path / "received.pdf")
    assert findings((project / "archive/C1/depot.pdf").read_bytes(), "3b") == []
    assert cli("verify", pdf).status == 0
    assert cli("restore", pdf, tmp_path / "back").status == 0
    assert tree(tmp_path / "back") == tree(PROJECT)
    assert "25 → 30 kN/m" in cli("diff", pdf, project).out


def test_without_embedded_inputs_it_is_pdfa_2b_and_the_folder_still_serves(cli, depot):
    edit(depot / "project.toml", ("[report]", "[report]\nembed_inputs = false"))
    assert cli("archive", depot / "frames/Träger.toml", "--rev", "A").status == 0
    pdf = depot / "archive/A/Träger.pdf"
    assert findings(pdf.read_bytes(), "2b") == []
    assert "embed_inputs = false" in cli("verify", pdf).err
    assert cli("verify", pdf.parent).status == 0


def test_the_same_input_gives_the_same_bytes_from_another_folder_and_time_zone(project, depot):
    arguments = ("archive", ".", "--rev", "P1", "--note", "For <b>comment</b>")
    calcreport(*arguments, cwd=depot, TZ="BBB-13", PYTHONHASHSEED="5", LC_ALL="C.UTF-8")
    assert tree(depot / "archive/P1") == tree(project / "archive/P1")


def test_a_build_knows_all_of_its_own_outputs_again(cli, depot, tmp_path):
    assert cli("build", depot / PORTAL, "-o", tmp_path / "out", "--html").status == 0
    assert len(os.listdir(tmp_path / "out")) == 11
    replace_outputs(tmp_path / "out", "portal", {})
    assert os.listdir(tmp_path / "out") == []
