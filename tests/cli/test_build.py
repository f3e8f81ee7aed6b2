"""`build`."""

import json

import pytest

from calcreport.cli.terminal import progress
from tests.cli.calling import MECHANISM, STOPPED, call, spawn, written

# WeasyPrint opens Pango as it is imported, and fails like this without it.
NO_PANGO = """
import cffi
def refuse(self, name, *flags):
    raise OSError(f"cannot load library {name!r}")
cffi.FFI.dlopen = refuse
"""


def test_a_new_project_builds_into_output_and_a_refusal_leaves_that_alone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    call("new", "floor", "--kind", "beam")
    called = call("build", "floor")
    built = {path.name: path.read_bytes() for path in (tmp_path / "output" / "floor").iterdir()}
    assert (called.status, called.err) == (0, "")
    assert called.out.startswith("Wrote output/floor/floor.pdf\n")
    assert built["floor.pdf"].startswith(b"%PDF-")
    assert json.loads(built["floor.json"]) == json.loads(call("solve", "floor", "--json").out)
    assert "floor-reactions.csv" in built
    assert "floor.html" not in built

    written(tmp_path, MECHANISM, "floor/frames/beam.toml")
    assert call("build", "floor").status == 2
    assert {path.name: path.read_bytes() for path in (tmp_path / "output" / "floor").iterdir()} == built


def test_a_failed_verification_is_built_and_is_status_1(tmp_path):
    called = call("build", written(tmp_path, STOPPED), "-o", tmp_path / "out", "--html")
    assert called.status == 1
    assert "NOT VERIFIED" in called.rows[-1]
    assert "NOT VERIFIED" in (tmp_path / "out" / "beam.html").read_text(encoding="utf-8")
    assert (tmp_path / "out" / "beam.pdf").exists()


def test_without_pango_build_says_how_to_install_it(tmp_path):
    called = spawn("build", written(tmp_path), "-o", tmp_path / "out", before=NO_PANGO)
    assert (called.status, called.out) == (2, "")
    assert called.err.startswith("A PDF needs the Pango library, which could not be loaded. Install")
    assert not (tmp_path / "out").exists()


def test_without_pango_the_html_is_still_written(tmp_path):
    called = spawn("build", written(tmp_path), "-o", tmp_path / "out", "--html", "--method", "kani", before=NO_PANGO)
    assert called.status == 0
    assert called.err.startswith("Warning: No PDF was written. A PDF needs the Pango library")
    assert "Kani" in (tmp_path / "out" / "beam.html").read_text(encoding="utf-8")
    assert not (tmp_path / "out" / "beam.pdf").exists()


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_in_a_terminal_only(capsys, monkeypatch, terminal):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr.isatty", lambda: terminal)
    with progress(2) as step:
        step("[/bold] grid A")
    printed = capsys.readouterr()
    assert ("[/bold] grid A" in printed.err) == terminal
    assert printed.out == ""
