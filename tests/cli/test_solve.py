"""`solve`, `validate` and `schema`."""

import json
import tomllib

import jsonschema
import pytest

from tests.cli.calling import BEAM, MECHANISM, STOPPED, TOO_FLEXIBLE, UNQUOTED, call, written

DOUBTFUL = BEAM.replace("200 GPa", "2000 GPa")


def test_json_is_all_that_is_on_standard_output(tmp_path):
    called = call("solve", written(tmp_path, DOUBTFUL), "--json", "--method", "Kani")
    frame = json.loads(called.out)["frames"]["beam"]
    assert (called.status, frame["method"]) == (0, "kani")
    assert frame["cases"]["D"]["members"]["AB"]["end_moments"]["B"] == pytest.approx(-45)
    assert called.err.startswith("Warning: beam: E of member AB is 2000 GPa")


@pytest.mark.parametrize(
    ("report", "rows"),
    [
        ("", ["kN·m kN kN", "B 45.00 -37.50 0.00", "B 75.00"]),
        ('positive = "anticlockwise"', ["B -45.00 -37.50 0.00"]),
        # 1 kip·ft is 1.35582 kN·m, and 1 kip is 4.44822 kN.
        ('units = "US"', ["kip·ft kip kip", "B 33.19 -8.430 0.000", "B 16.861"]),
    ],
)
def test_tables_are_in_the_reports_units_and_convention(tmp_path, report, rows):
    written(tmp_path, name="frames/beam.toml")
    written(tmp_path, f"[report]\n{report}", "project.toml")
    called = call("solve", tmp_path)
    assert called.status == 0
    assert set(rows) <= set(called.rows)
    assert called.rows[-1].startswith("beam: Verified.")


def test_patterns_show_in_the_envelope(tmp_path):
    text = BEAM + "[cases]\nD = { pattern = true }\n[combinations]\nULS = { factors = { D = 1 } }\n"
    called = call("solve", written(tmp_path, text))
    # With one span loaded the end reaction is 7wL/16, so the peak is 49wL²/512 at 7L/16.
    assert "AB max M 2.625 34.45 0.00 0.00 ULS D: AB" in called.rows
    assert "with D on everywhere" in called.out


@pytest.mark.parametrize(("text", "verdict"), [(TOO_FLEXIBLE, "LIMIT EXCEEDED"), (STOPPED, "NOT VERIFIED")])
def test_a_failure_is_status_1_and_the_last_line(tmp_path, text, verdict):
    path = written(tmp_path, text)
    called = call("solve", path)
    assert called.status == call("solve", path, "--json").status == 1
    assert called.rows[-1].startswith(f"beam: {verdict}.")


def test_relative_stiffnesses_give_no_movements(tmp_path):
    called = call("solve", written(tmp_path, BEAM.replace('E = "200 GPa", I = "1e8 mm^4"', 'I = "I"')))
    assert "B 75.00" in called.rows
    assert "Movements" not in called.out


def test_a_simpler_method_is_mentioned_until_it_is_used(tmp_path):
    call("new", tmp_path)
    assert 'method = "pool"' in call("solve", tmp_path).out
    assert "would be shorter" not in call("solve", tmp_path, "--method", "pool").out


def test_user_text_stays_text(tmp_path):
    text = BEAM.replace("Two spans", "[bold red]x[/] :smile: {0}").replace("\nAB =", '\n"[/i]" =')
    called = call("solve", written(tmp_path, text, "[red].toml"))
    assert "[bold red]x[/] :smile: {0}" in called.out
    assert "[/i] A 0.00 22.50 0.00" in called.rows
    assert called.rows[-1].startswith("[red]: Verified.")


def test_validate_counts_and_warns(tmp_path):
    called = call("validate", written(tmp_path, DOUBTFUL))
    assert (called.status, called.out) == (
        0,
        "beam: 3 joints, 2 members, 1 case\nThe input is valid, with 1 warning.\n",
    )
    assert "implausible" in called.err


def test_valid_input_may_still_exceed_a_limit(tmp_path):
    called = call("validate", written(tmp_path, TOO_FLEXIBLE))
    assert called.status == 0
    assert "exceed a limit" in called.out


def test_validate_reports_a_slip_a_mechanism_and_a_misfit_together(tmp_path):
    for name, text in {"slip": UNQUOTED, "loose": MECHANISM, "misfit": BEAM + '[analysis]\nmethod = "pool"'}.items():
        written(tmp_path, text, f"frames/{name}.toml")
    called = call("validate", tmp_path)
    slip, loose, misfit = called.err.splitlines()
    assert (called.status, called.out) == (2, "")
    assert "slip.toml, line 25, w" in slip
    assert "loose.toml" in loose
    assert "misfit.toml, analysis.method" in misfit


def test_each_schema_takes_its_own_kind_of_file():
    frame, project = (jsonschema.Draft7Validator(json.loads(call("schema", k).out)) for k in ("frame", "project"))
    assert frame.is_valid(tomllib.loads(BEAM))
    assert project.is_valid({"client": ""})
    assert not project.is_valid(tomllib.loads(BEAM))
