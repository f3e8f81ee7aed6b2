"""`diff` speaks the engineer's language."""

import dataclasses
import json

import pytest

from calcreport import model
from tests.archive.samples import PORTAL, PROJECT, edit, edit_json, reseal

BEAM = """
[joints]
A = ["0 m", "0 m"]
B = ["6.096 m", "0 m"]
[supports]
A = "pin"
B = "roller"
[members]
AB = { from = "A", to = "B", E = "200 GPa", I = "1e8 mm^4", moment_capacity = "130 kNm" }
[[loads]]
case = "D"
type = "distributed"
member = "AB"
w = "25 kN/m"
"""


@pytest.fixture
def beams(cli, tmp_path):
    """Compares the beam with an edited copy."""

    def compare(*replacements, options=("--json",)):
        for name in ("old", "new"):
            (tmp_path / f"{name}.toml").write_text(BEAM)
        edit(tmp_path / "new.toml", *replacements)
        outcome = cli("diff", tmp_path / "old.toml", tmp_path / "new.toml", *options)
        return json.loads(outcome.out) if options else outcome

    return compare


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        ("w = 25", "w = 30", ["load on BC, case D: 25 → 30 kN/m"]),
        ("w = 25", "w = 25.0001", ["load on BC, case D: 25 → 25.0001 kN/m"]),
        ("w = 25", "w = 25\nend = 2", ["load on BC, case D: extent the whole length → 0 to 2 m"]),
        ("w = 25", 'w = -25\ndirection = "down"', ["load on BC, case D: direction down → up"]),
        ("w = [4, 6]", "w = 5", ["load on BC and CE, case L: 4 to 6 → 5 kN/m"]),
        ("projected = true", "", ["load on BC and CE, case L: measured projected → along the member"]),
        ("at = 2.5", "at = 3", ["point load on BC, case L: position 2.5 → 3 m"]),
        ('"4.5 kip"', "30", ["point load on BC, case L: 20.017 → 30 kN (at 2.5 m)"]),
        ('"3 mm"', '"5 mm"', ["settlement of A, case D: 3 → 5 mm"]),
        ('"20 K"', '"45 °F"', ["temperature of BC, case D: change 20 → 25 K"]),
        ('"self_weight"', '"self_weight"\nmember = ["AB", "BC"]', ["self-weight of DC and CE, case D: removed"]),
        (
            'joint = "B"',
            'joint = "C"',
            ["moment at C, case L: added (5 kN·m, clockwise)", "moment at B, case L: removed (5 kN·m, clockwise)"],
        ),
        ("E = [9, 4.5]", "E = [10, 4.5]", ["joint E, x: 9 → 10 m"]),
        ('A = "fixed"', 'A = "pin"', ["support at A: fixed → pin"]),
        ('"30000 kN/m"', '"20 MN/m"', ["support at D, spring ky: 30000 → 20000 kN/m"]),
        ('"8.5e7 mm^4"', '"9000 cm4"', ["section column, I: 8.5×10⁷ → 9×10⁷ mm⁴"]),
        ('b = "200 mm"', 'b = "250 mm"', ["section canopy, b: 200 → 250 mm"]),
        (', hinges = ["C"]', "", ["member CE, hinges: at C → none"]),
        ('"B", section = "column"', '"B", section = "beam"', ["member AB, section: column → beam"]),
        ("D = 1.35", "D = 1.4", ["combination ULS, factor on D: 1.35 → 1.4"]),
        ("pattern = true", "pattern = false", ["case L, patterned: yes → no"]),
        ("h/150", "h/300", ["limit, drift: h/150 → h/300"]),
        ("[sections]", '[analysis]\nmethod = "stiffness"\n[sections]', ["analysis, method: cross → stiffness"]),
        ("grid A", "grid B", ["frame, title: “Portal on grid A” → “Portal on grid B”"]),
    ],
)
def test_each_change_is_said_once_and_in_words(cli, depot, old, new, lines):
    edit(depot / PORTAL, (old, new))
    outcome = cli("diff", PROJECT, depot, "--json")
    assert outcome.status == 1
    assert [(each["frame"], each["text"]) for each in json.loads(outcome.out)["inputs"]] == [
        ("portal", line) for line in lines
    ]


def test_the_model_has_no_input_that_diff_was_not_written_for():
    """A new field needs a fact in changes/subjects.py or changes/loads.py, and then a new count here."""
    records = [record for name in model.__all__ if dataclasses.is_dataclass(record := getattr(model, name))]
    assert sum(len(dataclasses.fields(record)) for record in records) == 122


def test_changes_to_the_project_its_files_and_its_frames(cli, depot):
    edit(depot / "project.toml", ("Example", "Final"), (', "Träger"', ""), ("200 GPa", "210 GPa"))
    edit(depot / "brand/house.css", ("#17405c", "black"))
    out = cli("diff", PROJECT, depot).out
    for line in ("status: “Example” → “Final”", "stylesheet: file", "frame Träger: removed", "steel, E: 200 → 210 GPa"):
        assert line in out


def test_a_change_deep_in_a_long_text_is_shown(cli, depot, tmp_path):
    edit(depot / "project.toml", ("Loads are for", "word " * 100 + "Loads are for"))
    cli("restore", PROJECT.parent, tmp_path / "old")
    (tmp_path / "old/project.toml").write_bytes((depot / "project.toml").read_bytes().replace(b"are for", b"were for"))
    assert "Loads were for illustration.” → “…word" in cli("diff", tmp_path / "old", depot).out


def test_comments_order_and_spelling_are_no_difference(cli, depot):
    head, *loads = (depot / PORTAL).read_text().split("[cases]")[0].split("[[loads]]")
    tail = (depot / PORTAL).read_text().split("[cases]")[1]
    (depot / PORTAL).write_text("[[loads]] # moved".join([head, *reversed(loads)]) + "[cases]" + tail)
    edit(
        depot / PORTAL,
        ("A = [0, 0]\nB = [0, 4]", 'B = [0, "400 cm"]\nA = [0, 0]'),
        ("w = 25", 'w = "-25000 N/m"\ndirection = "up"'),
        ('"fixed"', '{ restrain = ["rz", "y", "x"] }'),
        ('"20 K"', '"36 °F"'),
        ("\n", "\r\n"),
    )
    edit(depot / "project.toml", ('"portal", "Träger"', '"Träger", "portal"'))
    assert cli("diff", PROJECT.parent, depot) == (0, "No difference in the inputs or the results.\n", "")


def test_retyping_in_us_units_is_no_difference_and_changes_read_in_the_new_units(beams):
    kip = 4.4482216152605
    us = [('"6.096 m"', '"20 ft"'), ('"0 m"', '"0 ft"')]
    assert not beams(*us, ('"25 kN/m"', f'"{25 * 0.3048 / kip!r} kip/ft"'))["different"]
    assert "load on AB, case D: 1.713 → 2 kip/ft" in beams(*us, ('"25 kN/m"', '"2 klf"'), options=()).out


def test_results_and_verdicts_follow_the_closed_forms(beams):
    found, L = beams(("25 kN/m", "30 kN/m")), 6.096
    moved = {each["result"]: (each["old"]["value"], each["new"]["value"]) for each in found["results"]}
    per_w = {
        "sagging moment in AB": L**2 / 8,
        "shear in AB": L / 2,
        "reaction at A, upward": L / 2,
        "reaction at B, upward": L / 2,
        "deflection of AB": 5 * L**4 / (384 * 20_000),
    }
    assert moved == {what: pytest.approx((25 * unit, 30 * unit)) for what, unit in per_w.items()}
    [limit] = found["limits"]
    assert limit["limit"] == "moment capacity of AB"
    assert (limit["old"]["passed"], limit["new"]["passed"]) == (True, False)
    out = beams(("25 kN/m", "30 kN/m"), options=()).out
    assert out.index("25 → 30 kN/m") < out.index("sagging moment") < out.index("within (0.89)   EXCEEDED (1.07)")


def test_a_member_drawn_the_other_way_moves_no_governing_result(beams):
    found = beams(('from = "A", to = "B"', 'from = "B", to = "A"'))
    assert [each["text"] for each in found["inputs"]] == ["member AB, joints: A to B → B to A"]
    assert found["results"] == []


def test_a_column_pushed_to_the_right_is_stretched_on_its_left_face(beams):
    column = ('["6.096 m", "0 m"]', '["0 m", "4 m"]'), ('"pin"\nB = "roller"', '"fixed"')
    found = beams(*column, ('w = "25 kN/m"', 'w = "1 kN/m"\ndirection = "right"'))
    now = {each["result"]: each["new"]["value"] for each in found["results"]}
    assert now["moment in AB, stretching its left face"] == pytest.approx(8)
    assert now["reaction at A, anticlockwise"] == pytest.approx(8)
    assert now["reaction at A, to the left"] == pytest.approx(4)


def test_the_largest_change_comes_first(cli, depot):
    edit(depot / PORTAL, ("w = 25", "w = 30"))
    results = json.loads(cli("diff", PROJECT, depot, "--json").out)["results"]
    for kind in ("moment", "force", "movement"):
        sizes = [round(abs(r["new"]["value"] - r["old"]["value"]), 7) for r in results if r["kind"] == kind]
        assert len(sizes) > 3
        assert sizes == sorted(sizes, reverse=True)


def test_a_value_whose_patterns_were_not_searched_says_so(cli, depot):
    edit(depot / PORTAL, ("w = 25", "w = 30"))
    under = {line.split("  ")[0]: line.split("  ")[-1].strip() for line in cli("diff", PROJECT, depot).out.splitlines()}
    assert (under["sagging moment in BC"], under["shear in BC"]) == ("ULS", "ULS, fully loaded")


def test_of_several_point_loads_the_one_that_changed_is_found(cli, tmp_path):
    for name, loads in (("old", [(1, 10), (2, 20), (3, 30)]), ("new", [(3, 35), (2, 30), (1, 10)])):
        more = "".join(f'[[loads]]\ntype = "point"\nmember = "AB"\nat = "{at} m"\nP = "{P} kN"\n' for at, P in loads)
        (tmp_path / f"{name}.toml").write_text(BEAM + more)
    out = cli("diff", tmp_path / "old.toml", tmp_path / "new.toml").out
    assert "20 → 30 kN (at 2 m)" in out
    assert "30 → 35 kN (at 3 m)" in out


def test_a_run_is_compared_by_its_stored_results(cli, stored):
    edit_json(stored / "depot.json", lambda r: r["frames"]["Träger"]["cases"]["loads"]["reactions"]["B"].update(fy=500))
    assert cli("diff", stored, PROJECT).status == 2
    reseal(stored)
    outcome = cli("diff", stored, PROJECT)
    assert outcome.status == 1
    assert "Its inputs are the same" in outcome.out
    assert "reaction at B, upward   500.0" in outcome.out


def test_a_frame_file_is_held_against_its_namesake(cli):
    assert cli("diff", PROJECT.parent, PROJECT / PORTAL).status == 0


def test_a_lost_verification_is_said(cli, depot):
    edit(depot / PORTAL, ("[sections]", "[analysis]\ncycles = 1\n[sections]"))
    assert "Verification: passed → FAILED" in cli("diff", PROJECT, depot).out
