"""Verdicts, conventions and statics, on frames with closed forms."""

from dataclasses import replace

import pytest

import calcreport
from calcreport.analysis import verification
from calcreport.model import Analysis, Combination, Project
from tests.checking.beams import BEAM, PORTAL, column, typed
from tests.checking.tables import verdicts

EVERYTHING = """quantity,member,joint,value
distribution_factor,AB,B,0.571
distribution_factor,BC,B,0.429
fixed_end_moment,AB,A,-40.83
fixed_end_moment,BC,B,-61.25
end_moment,AB,A,-35
shear,AB,B,-37.5
axial,AB,,0
span_moment,AB,,17.81
span_moment,BC,,37.81
fy,,B,80
fx,,A,0
mz,,A,-35
"""


def moments(*values, ends=("AB", "BA", "BC")):
    return "end,value\n" + "".join(f"{end},{value}\n" for end, value in zip(ends, values, strict=False))


def test_every_quantity(tmp_path):
    report = typed(tmp_path, EVERYTHING)
    assert report["passed"]
    assert column(report, "exact") == pytest.approx(column(report, "claimed"), abs=0.005)


def test_the_hinged_end_modification_is_optional_but_a_joint_must_keep_to_one_way(tmp_path):
    plain = EVERYTHING.replace("0.571", "0.5").replace("0.429", "0.5").replace("-61.25", "-40.83")
    assert typed(tmp_path, plain)["passed"]
    assert verdicts(typed(tmp_path, EVERYTHING.replace("0.571", "0.5"))).count("differs") == 1


def test_the_factors_of_a_half_frame_are_accepted_where_the_frame_is_worked_so(tmp_path):
    """The column has 3EI/4 and the beam 2EI/8, or 6EI/8 for sway. A sliding column on a pin has no stiffness."""
    halved, sliding = (replace(PORTAL, analysis=a) for a in (Analysis(symmetry=True), Analysis("cantilever")))
    assert typed(tmp_path, "end,value\nDF_BA,0.75\nDF_BC,0.25\n", halved)["passed"]
    assert typed(tmp_path, "end,value\nDF_BA,0\nDF_BC,1\n", sliding)["passed"]
    assert not typed(tmp_path, "end,value\nDF_BA,0.75\nDF_BC,0.25\n", PORTAL)["passed"]


@pytest.mark.parametrize(
    ("value", "tolerance", "verdict"),
    [
        # The reference is 52.5, of which 1 % is 0.525.
        ("-35.52", 0.01, "agrees"),
        ("-35.54", 0.01, "differs"),
        ("-36", 0.01, "agrees"),
        ("-36.0", 0.01, "differs"),
        ("-36.0", 0.02, "agrees"),
        # Half of its last digit is 5, but no more than 1.05 is allowed for that.
        ("-4e1", 0.01, "differs"),
    ],
)
def test_the_allowance(tmp_path, value, tolerance, verdict):
    assert verdicts(typed(tmp_path, moments(value), positive="clockwise", tolerance=tolerance)) == [verdict]


def test_results_are_in_the_tables_own_unit(tmp_path):
    report = typed(tmp_path, "end,value (kip ft)\nAB,-25.8\n")
    assert column(report, "exact") == pytest.approx([-35 / 1.3558179])
    assert report["passed"]


@pytest.mark.parametrize(
    ("values", "positive"),
    [
        ((-35, 52.5, -52.5), "clockwise"),
        ((35, -52.5, 52.5), "anticlockwise"),
        ((-35, -52.5, -52.5), "sagging"),
        ((35, 52.5, 52.5), "magnitude"),
    ],
)
def test_the_convention_is_inferred(tmp_path, values, positive):
    report = typed(tmp_path, moments(*values))
    assert (report["positive"], report["positive_alike"], report["passed"]) == (positive, [], True)


def test_conventions_that_cannot_be_told_apart_are_named(tmp_path):
    report = typed(tmp_path, moments(-35))
    assert (report["positive"], report["positive_alike"]) == ("clockwise", ["sagging"])
    assert "cannot tell that from sagging" in report["notes"][0]


def test_sagging_is_the_underside_and_the_inner_face_however_members_are_drawn(tmp_path):
    table = moments(40, 40, -40, -40, ends=("BA", "BC", "CB", "CD"))
    assert typed(tmp_path, table, PORTAL, positive="sagging")["passed"]


def test_the_unsafe_side(tmp_path):
    report = typed(tmp_path, moments(-30, 60, 60), positive="clockwise")
    assert column(report, "unsafe") == [True, False, True]


def test_a_joint_out_of_balance(tmp_path):
    (found,) = typed(tmp_path, moments(-35, 52.5, -42.5))["equilibrium"]
    assert (found["kind"], found["where"], found["residual"]) == ("joint", "B", pytest.approx(10))


@pytest.mark.parametrize(
    "table",
    [
        moments(-30, -30, ends=("BA", "CD")),
        moments(30, 30, ends=("BC", "CB")),
        "quantity,member,joint,value\nshear,AB,A,7.5\nshear,DC,C,7.5\n",
    ],
)
def test_columns_that_carry_too_little_of_the_storey_shear(tmp_path, table):
    (found,) = typed(tmp_path, table, PORTAL, positive="clockwise")["equilibrium"]
    assert (found["kind"], abs(found["residual"]), found["unit"]) == ("sway", pytest.approx(5), "kN")


def test_reactions_against_loads(tmp_path):
    table = "quantity,joint,value\nfy,A,32.5\nfy,B,70\nfy,C,27.5\n"
    (found,) = typed(tmp_path, table)["equilibrium"]
    assert (found["kind"], found["where"], found["residual"]) == ("reactions", "fy", pytest.approx(-10))


@pytest.mark.parametrize("positive", ["clockwise", "magnitude"])
def test_wrong_figures_that_balance_do_not_contradict_statics(tmp_path, positive):
    report = typed(tmp_path, moments(-90, 10, ends=("BA", "CD")), PORTAL, positive=positive)
    assert (verdicts(report), report["equilibrium"]) == (["differs"] * 2, [])


def test_cases_and_combinations(tmp_path):
    frame = replace(BEAM, combinations={"ULS": Combination("ULS", {"D": 1.4})})
    report = typed(tmp_path, "case,end,value\nD,AB,-35\nuls,AB,-49\n,AB,-35\nW,AB,-35\n", frame)
    assert verdicts(report) == ["agrees", "agrees", "unmatched", "unmatched"]
    with pytest.raises(calcreport.InputError, match='column headed "case"'):
        typed(tmp_path, moments(-35), frame)


def test_a_frame_needs_naming_only_where_a_row_fits_two(tmp_path):
    project, path = Project("job", {"beam": BEAM, "portal": PORTAL}), tmp_path / "figures.csv"
    path.write_text("end,value\nCD,-40\n")
    assert column(calcreport.check(project, path).to_dict(), "frame") == ["portal"]
    path.write_text("end,value\nBA,-40\n")
    with pytest.raises(calcreport.InputError, match='column headed "frame"'):
        calcreport.check(project, path)


def test_a_frame_that_is_set_to_stop_early_is_still_judged_exactly(tmp_path):
    report = typed(tmp_path, moments(-35, 52.5), replace(BEAM, analysis=Analysis(hinged_ends="balanced", cycles=1)))
    assert report["passed"]
    assert "run to convergence" in " ".join(report["notes"])


def test_an_analysis_that_fails_verification_passes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(verification, "TOLERANCE", -1.0)
    report = typed(tmp_path, moments(-35, 52.5))
    assert (report["passed"], report["verified"], verdicts(report)) == (False, False, ["unmatched"] * 2)
    assert "failed its verification" in report["conclusion"]
