"""`calcreport check`, on two equal spans with 45 kN·m over the middle support."""

import csv
import json
import subprocess

import pytest
from openpyxl import load_workbook

from tests.cli.calling import BEAM, call, spawn, written

RIGHT = "member,joint,value (kN m)\nAB,B,45.0\nBC,B,-45.0\n"
WRONG = RIGHT.replace("-45.0", "-54.0")


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def check(folder, table, *options, frame=BEAM):
    return call("check", written(folder, frame), written(folder, table, "figures.csv"), *options)


@pytest.mark.parametrize(("table", "status"), [(RIGHT, 0), (WRONG, 1), (RIGHT + "XY,B,1\n", 1)])
def test_json_is_printed_alone_and_nothing_is_written(tmp_path, table, status):
    done = check(tmp_path, table, "--json")
    assert (done.status, json.loads(done.out)["passed"]) == (status, not status)
    assert not (tmp_path / "output").exists()


def test_the_report(tmp_path):
    done = check(tmp_path, WRONG + "<b>$x$\x1b[2J,B,1\n")
    assert done.status == 1
    assert "3 BC B -54.0 -45.00 -9.00 0.50 DIFFERS, safe digits swapped" in done.rows
    assert "\x1b" not in done.out
    sheets = subprocess.check_output(["pdftotext", "-layout", "output/beam/beam-check.pdf", "-"], text=True)
    text = " ".join(sheets.split())
    parts = (
        "cannot be accepted",
        "Two digits appear to be swapped",
        "marked on them",
        "Tolerance.",
        "Independent check",
    )
    positions = [text.rindex(part) for part in parts]
    assert positions == sorted(positions)
    assert "<b>$x$" in text


def test_json_with_a_folder_writes_the_report_too(tmp_path):
    done = check(tmp_path, "member,joint,value\nXY,B,1\n", "--json", "-o", "sent")
    assert json.loads(done.out)["findings"][0]["verdict"] == "unmatched"
    assert (tmp_path / "sent" / "beam-check.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(("tolerance", "status"), [("25%", 0), ("2,5 %", 1), ("0.02", 1), ("0.5", 2), ("-1%", 2)])
def test_tolerance(tmp_path, tolerance, status):
    assert check(tmp_path, WRONG, "--json", f"--tolerance={tolerance}").status == status


def test_a_refusal_names_the_place(tmp_path):
    done = check(tmp_path, RIGHT + "BC,C,nil\n")
    assert (done.status, done.out) == (2, "")
    assert "figures.csv, line 4" in done.err


FORMULA = BEAM.replace("AB = {", '"=AB" = {')


def test_a_blank_table_can_be_filled_in_and_is_never_overwritten(tmp_path):
    frame, path = written(tmp_path, FORMULA), tmp_path / "blank.csv"
    assert call("check", frame, path, "--blank").status == 0
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    rows[rows.index(["beam", "D", "end_moment", "'=AB", "B", "", "kN m"])][5] = "45"
    path.write_text("\n".join(map(",".join, rows)))
    assert call("check", frame, path, "--blank").status == 2
    assert call("check", frame, path, "--json").status == 0


def test_a_blank_workbook_holds_names_as_text_and_every_row_matches(tmp_path):
    frame, path = written(tmp_path, FORMULA), tmp_path / "blank.xlsx"
    call("check", frame, path, "--blank")
    book = load_workbook(path)
    assert (book.active["D2"].value, book.active["D2"].data_type) == ("=AB", "s")
    for row in book.active.iter_rows(min_row=2):
        row[5].value = 0
    book.save(path)
    findings = json.loads(call("check", frame, path, "--json").out)["findings"]
    assert len(findings) == 5 * 4 + 2 + 4
    assert "unmatched" not in {finding["verdict"] for finding in findings}


def test_checking_alone_imports_nothing_that_draws(tmp_path):
    ban = "import sys; sys.modules.update(dict.fromkeys(['matplotlib', 'weasyprint', 'openpyxl']))"
    done = spawn("check", written(tmp_path), written(tmp_path, WRONG, "figures.csv"), "--json", before=ban)
    assert (done.status, done.err) == (1, "")
