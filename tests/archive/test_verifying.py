"""Altered files are one finding, and other numbers from the same inputs are another."""

import shutil
import unicodedata

import pytest

from calcreport.analysis import solve_project
from calcreport.archive.agreement import discrepancies
from calcreport.archive.results import results_of
from calcreport.archive.ties import misplaced
from calcreport.reading import load
from tests.archive.samples import FORMAT_1, PORTAL, edit, edit_json, reseal, tree
from tests.projects import PROJECTS

FILES = sorted(tree(FORMAT_1 / "B"))
ULS = ("frames", "portal", "combinations", "ULS")
ENVELOPE = ("frames", "portal", "envelope", "members", "BC", "moment_max")
LIMIT = ("frames", "portal", "limits", 0)


def as_another_release_had_it(run, keys, change):
    def apply(node):
        for key in keys[:-1]:
            node = node[key]
        node[keys[-1]] = change(node[keys[-1]])

    edit_json(run / "depot.json", apply)
    reseal(run)


def findings(outcome):
    lines = (line.strip().partition(" (")[0] for line in outcome.out.splitlines())
    return [line for line in lines if line.startswith(("changed: ", "missing: ", "added: "))]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("harm", ["flipped", "emptied", "missing"])
def test_damage_to_each_file_is_named(cli, stored, name, harm):
    data = bytearray((stored / name).read_bytes())
    data[len(data) // 2] ^= 1
    (stored / name).write_bytes(data if harm == "flipped" else b"")
    if harm == "missing":
        (stored / name).unlink()
    checked = cli("verify", stored)
    assert checked.status == 1
    assert findings(checked) == [f"{'missing' if harm == 'missing' else 'changed'}: {name}"]
    assert "computes something else" not in checked.out


def test_several_harms_are_all_named_even_without_the_manifest(cli, stored):
    (stored / "inputs/frames/extra\x1b.toml").write_text("")
    (stored / "depot.pdf").write_text("")
    expected = ["changed: depot.pdf", "added: inputs/frames/extra\\u001b.toml"]
    assert findings(cli("verify", stored)) == expected
    (stored / "manifest.json").unlink()
    assert findings(cli("verify", stored)) == ["missing: manifest.json", *expected]


def test_a_link_is_not_followed(cli, stored, tmp_path):
    shutil.move(stored / "inputs/project.toml", tmp_path / "outside.toml")
    (stored / "inputs/project.toml").symlink_to(tmp_path / "outside.toml")
    assert "changed: inputs/project.toml (it is now a link" in cli("verify", stored).out


def test_converted_line_endings_are_explained(cli, stored):
    edit(stored / "inputs" / PORTAL, ("\n", "\r\n"))
    checked = cli("verify", stored)
    assert checked.status == 1
    assert "portal.toml (only its line endings)" in checked.out
    assert "Results: reproduced" in checked.out


def test_a_stay_on_another_system_is_no_damage(cli, stored):
    (stored / ".DS_Store").write_text("")
    frames = stored / "inputs/frames"
    (frames / "Träger.toml").rename(frames / unicodedata.normalize("NFD", "Träger.toml"))
    assert cli("verify", stored.rename(stored.with_name("renamed"))).status == 0


def test_an_altered_input_is_not_blamed_on_the_release(cli, stored):
    edit(stored / "inputs" / PORTAL, ("w = 25", "w = 26"))
    assert "NOT REPRODUCED. The files that they rest on were altered" in cli("verify", stored).out


@pytest.mark.parametrize(
    ("keys", "change", "said"),
    [
        ((*ULS, "members", "BC", "end_moments", "B"), lambda m: m * 1.0001, "portal, ULS: end moment in BC at B"),
        ((*ULS, "members", "AB", "axial", "A"), lambda n: -n, "axial force in AB at A"),
        ((*ULS, "members", "BC", "deflection", "value"), lambda d: d + 1e-6, "deflection in BC"),
        ((*ULS, "members", "BC", "moment_max", "at"), lambda at: at + 0.1, "ULS: position of the greatest moment"),
        ((*ULS, "reactions", "D", "fy"), lambda r: r + 0.01, "reaction fy at D"),
        ((*ULS, "displacements", "B", "rz"), lambda r: r * 1.001, "rotation rz at B"),
        ((*ENVELOPE, "value"), lambda m: m + 0.01, "envelope: greatest moment in BC"),
        ((*ENVELOPE, "at"), lambda at: 99.0, "envelope: position"),
        ((*ENVELOPE, "combination"), lambda name: "SLS", "stored SLS, now ULS"),
        ((*LIMIT, "passed"), lambda passed: False, "stored failed, now passed"),
        ((*LIMIT, "value"), lambda value: value * 2, "limit: deflection"),
        (("frames", "portal", "limits"), lambda limits: limits[1:], "stored absent, now present"),
        (("frames", "portal", "combinations"), lambda sets: {}, "combination ULS: stored absent"),
        ((*ULS, "members"), lambda members: {}, "member AB: stored absent"),
        (("frames", "portal", "method"), lambda method: "kani", "stored kani, now cross"),
        (("frames",), lambda frames: {}, "frame portal: stored absent"),
    ],
)
def test_other_numbers_from_sound_files_are_put_down_to_the_release(cli, stored, keys, change, said):
    as_another_release_had_it(stored, keys, change)
    checked = cli("verify", stored)
    assert checked.status == 1
    assert "Files: intact" in checked.out
    assert "computes something else" in checked.out
    assert said in checked.out


@pytest.mark.parametrize(
    ("keys", "change"),
    [
        ((*ULS, "members", "BC", "end_moments", "B"), lambda m: m * (1 + 1e-8)),
        ((*ULS, "members", "CE", "end_moments", "C"), lambda zero: 1e-9),
        # A span that only sags has its least moment, zero, at both ends.
        ((*ULS, "members", "CE", "moment_min", "at"), lambda at: 3.0 - at),
        ((*ULS, "verification", "difference"), lambda difference: 9e-7),
        (("frames", "portal", "warnings"), lambda warnings: ["In other words."]),
        (("frames", "portal"), lambda frame: frame | {"buckling": 3}),
        ((*ULS, "displacements"), lambda displacements: None),
    ],
)
def test_rounding_ties_wording_and_new_keys_are_no_difference(cli, stored, keys, change):
    as_another_release_had_it(stored, keys, change)
    assert cli("verify", stored).status == 0


def test_either_of_two_tied_combinations_is_right(cli, depot, issues):
    edit(depot / PORTAL, ("SLS =", "Twin = { factors = { D = 1.35, L = 1.5 } }\nSLS ="))
    cli("archive", depot, "--rev", "A")
    as_another_release_had_it(depot / "archive/A", (*ENVELOPE, "combination"), lambda name: "Twin")
    assert cli("verify", depot / "archive/A").status == 0


@pytest.mark.parametrize("name", ["published", "warehouse", "bridge"])
def test_two_solvers_that_round_differently_agree(name):
    project = load(PROJECTS / name)
    by_hand, direct = results_of(solve_project(project, "cross")), solve_project(project, "stiffness")
    for key, new in results_of(direct).frames.items():
        old, solved = by_hand.frames[key], direct.frames[key]
        assert [*discrepancies(old, new, solved.frame), *misplaced(old, new, solved)] == []


def test_sound_inputs_that_this_release_refuses_are_no_damage(cli, stored):
    edit(stored / "inputs" / PORTAL, ("w = 25", "w = 25\nskew = 1"))
    reseal(stored)
    checked = cli("verify", stored)
    assert checked.status == 1
    assert "Files: intact" in checked.out
    assert "refuses them" in checked.out


@pytest.mark.parametrize("name", ["manifest.json", "depot.json"])
def test_a_later_format_is_refused(cli, stored, tmp_path, name):
    edit_json(stored / name, lambda record: record.update(format=2))
    reseal(stored)
    for refused in (cli("verify", stored), cli("diff", stored, stored)):
        assert refused.status == 2
        assert f"{name}: This is of format 2" in refused.err
        assert "newer release" in refused.err


@pytest.mark.parametrize("text", ["[]", "[" * 100_000, '{"format": true}', '{"format": 1, "frames": {"portal": NaN}}'])
def test_nonsense_for_results_is_a_finding(cli, stored, text):
    (stored / "depot.json").write_text(text)
    reseal(stored)
    assert cli("verify", stored).status == 1
    assert cli("diff", stored, stored).status == 2


def test_what_is_no_run_is_refused_with_the_runs_that_there_are(cli, depot, stored):
    shutil.copytree(stored, depot / "archive/B")
    for path in (depot, depot / "archive", depot / "archive/b2", depot / "archive/B/depot.json"):
        refused = cli("verify", path)
        assert refused.status == 2
        assert f"{depot / 'archive/B'}." in refused.err
