import itertools
from dataclasses import replace

import pytest

from calcreport.model import JointForce, LineLoad, Settlement, Support
from calcreport.stages.modes import MOST_MODES
from calcreport.stages.structure import structure_of
from tests.analysis.changes import placed
from tests.analysis.solving import assert_agrees_with_stiffness, refusal, solve
from tests.random_frames import FIXED, PIN, ROLLER, frame_of, regular_frame

LINE = {"A": (0, 0), "B": (3, 0), "C": (6, 0)}
SLOPE = {"A": (0, 0), "B": (1.1, 0.77), "C": (6, 4.2)}
PORTAL = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
GABLE = {"A": (0, 0), "B": (0, 4), "C": (5, 6), "D": (10, 4), "E": (10, 0)}
AT_START, AT_END, BOTH = (True, False), (False, True), (True, True)


def chain(points, supports, loads=None, **hinges):
    """Unless other loads are given, it has one that no mechanism here would move."""
    loads = loads or [JointForce("D", next(iter(supports), "A"), 0.0)]
    return frame_of(points, list(itertools.pairwise(points)), supports, loads, hinges=hinges)


MECHANISMS = {
    "rollers only": (chain(LINE, dict.fromkeys("ABC", ROLLER)), "joints A, B, C can move right"),
    "three hinges in line": (chain(LINE, {"A": PIN, "C": PIN}, AB=AT_END), "joint B can move up"),
    "the same on a slope": (chain(SLOPE, {"A": PIN, "C": PIN}, AB=AT_END), "joint B can move up and left"),
    "four hinges": (chain(PORTAL, {"A": PIN, "D": PIN}, BC=BOTH), "joints B, C can move right"),
    "hinged feet on fixed bases": (
        chain(PORTAL, {"A": FIXED, "D": FIXED}, AB=BOTH, CD=BOTH),
        "joints B, C can move right",
    ),
    "a spreading gable": (chain(GABLE, {"A": PIN, "E": ROLLER}, BC=AT_END), "joint C can move down and right"),
    "reactions through one point": (chain(PORTAL, {"A": PIN, "D": Support(x=True)}), "joint D can move up"),
    "a cantilever on a pin": (chain(LINE, {"A": PIN}), "member AB from turning about A, and joint B swings"),
    "a hinged overhang": (chain(LINE, {"A": FIXED, "B": ROLLER}, BC=AT_START), "member BC from turning about B"),
    "an overhang beyond a hinge": (chain(LINE, {"A": FIXED}, AB=AT_END), "member BC from turning about B"),
    "springs in one direction": (chain(LINE, dict.fromkeys("AC", Support(ky=1e3))), "joints A, B, C can move right"),
    "no support": (chain(LINE, {}), "from turning about"),
    "a loose piece": (
        frame_of(PORTAL, ["AB", "CD"], {"A": FIXED, "D": Support(y=True, rz=True)}, [JointForce("D", "B", 1.0)]),
        "joints C, D can move right",
    ),
}


@pytest.mark.parametrize("name", MECHANISMS)
@pytest.mark.parametrize("analysis", [{}, {"method": "kani"}, {"method": "stiffness", "axial": "elastic"}], ids=str)
def test_a_mechanism_is_refused_with_what_moves(name, analysis):
    frame, words = MECHANISMS[name]
    cause = refusal(frame, **analysis).cause
    assert "mechanism" in cause
    assert words in cause


def test_a_mechanism_is_found_at_survey_coordinates():
    frame = placed(MECHANISMS["the same on a slope"][0], lambda x, y: (x + 512_345.678, y + 5_412_345.321))
    assert "mechanism" in refusal(frame).cause


@pytest.mark.parametrize("kinked", "BCD")
def test_a_flat_arch_is_refused_at_its_kink(kinked):
    peak = 2.0 * "ABCDE".index(kinked)
    points = {name: (2.0 * n, 0.005 * min(2 * n / peak, (8 - 2 * n) / (8 - peak))) for n, name in enumerate("ABCDE")}
    frame = chain(points, {"A": PIN, "E": PIN}, [LineLoad("D", "BC", 10, 10, 0, 2)])
    fault = refusal(frame)
    assert fault.key == f"joints.{kinked}"
    assert f"joint {kinked} " in fault.cause
    assert '"elastic"' in fault.mend
    assert solve(frame, method="stiffness", axial="elastic").verified


def test_a_real_arch_is_not_refused():
    frame = chain({"A": (0, 0), "B": (5, 0.05), "C": (10, 0)}, {"A": PIN, "C": PIN}, [JointForce("D", "B", 1.0)])
    assert solve(frame).reported.forces.reactions[0, 0, 0] == pytest.approx(50)


@pytest.mark.parametrize("load", [JointForce("C1", "F200L0", 10.0, "right"), Settlement("C1", "F0L0", 0.01)])
def test_a_slender_tower_is_no_flat_arch(load):
    frame = regular_frame(200, 1)
    assert_agrees_with_stiffness(solve(replace(frame, cases={"C1": replace(frame.cases["C1"], loads=(load,))})), 1e-7)


@pytest.mark.parametrize(
    ("frame", "restraints"),
    [
        (chain(LINE, {"A": PIN, "B": ROLLER}), []),
        (chain(LINE, {"A": PIN, "C": ROLLER}), ["By"]),
        (chain(PORTAL, {"A": PIN, "D": PIN}), ["Cx"]),
        (chain(GABLE, {"A": PIN, "E": PIN}), ["Bx", "Dx"]),
        (regular_frame(2, 2), ["F1L2x", "F2L2x"]),
    ],
)
def test_the_restraints_are_where_an_engineer_would_put_them(frame, restraints):
    structure = structure_of(frame)
    assert [structure.skeleton.joints[joint] + "xy"[axis] for joint, axis in structure.modes.restraints] == restraints


def test_the_limit_on_sway_modes():
    assert len(structure_of(regular_frame(MOST_MODES, 1)).modes) == 400
    assert "401 independent ways, and the limit is 400" in refusal(regular_frame(MOST_MODES + 1, 1)).cause
