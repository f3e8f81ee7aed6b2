import itertools
from dataclasses import replace

import pytest

from calcreport.model import Combination, JointForce, Limits, LineLoad, Settlement, Support
from tests.analysis.changes import split
from tests.analysis.solving import as_json, solve
from tests.random_frames import FIXED, PIN, ROLLER, SECTION, frame_of

EI, EA = SECTION.EI, SECTION.EA
BAR = (True, True)


def limited(points, links, supports, loads, **options):
    frame = frame_of(points, links or list(itertools.pairwise(points)), supports, loads, **options)
    return replace(frame, combinations={"SLS": Combination("SLS", {"D": 1.0}, "service")}, limits=Limits(360, 400))


def checks(frame, kind="deflection", **analysis):
    """By the names of the two joints: the length and the demand."""
    found = [check for check in solve(frame, **analysis).utilisations if check.kind == kind]
    return {
        "".join(sorted(check.joints)): pytest.approx((check.length, check.demand), abs=1e-12, rel=1e-9)
        for check in found
    }


def simple_span(w, *more, supports=None, **options):
    loads = [LineLoad("D", "AB", w, w, 0, 9), *more]
    return limited({"A": (0, 0), "B": (9, 0)}, None, supports or {"A": PIN, "B": ROLLER}, loads, **options)


def test_a_span_of_several_members_is_one_span():
    assert checks(split(simple_span(10), "AB", 0.2)) == {"AB": (9, 5 * 10 * 9**4 / (384 * EI))}


def test_the_movement_of_the_supports_is_no_deflection():
    frame = simple_span(10, Settlement("D", "A", 0.05), supports={"A": PIN, "B": Support(ky=500)})
    assert checks(frame) == {"AB": (9, 5 * 10 * 9**4 / (384 * EI))}


@pytest.mark.parametrize(("share", "passes"), [(0.999, True), (1.0, True), (1.001, False), (-1.001, False)])
def test_the_verdict(share, passes):
    results = solve(simple_span(share * 384 * EI / (5 * 9**3 * 360)))
    (check,) = as_json(results)["limits"]
    assert (check["utilisation"], check["allowed"]) == pytest.approx((abs(share), 9 / 360))
    assert check["passed"] == (not results.exceeded) == passes


def test_an_overhang_is_measured_from_its_root():
    points = {"A": (0, 0), "B": (6, 0), "C": (7, 0), "D": (8, 0)}
    frame = limited(points, ["AB", "CB", "CD"], {"A": PIN, "B": ROLLER}, [JointForce("D", "D", 10.0)])
    assert checks(frame) == {"AB": (6, 20 * 6**2 / (9 * 3**0.5 * EI)), "BD": (2, 10 * 2**2 * 8 / (3 * EI))}
    assert [check.overhang for check in solve(frame).utilisations] == [False, True]


def test_a_gable_spans_from_eaves_to_eaves():
    """On a pin and a roller, a load P at the ridge sinks it by P a² s / 6EI, for rafters of run a and length s."""
    points = {"A": (0, 0), "B": (0, 4), "C": (4, 7), "D": (8, 4), "E": (8, 0)}
    frame = limited(points, None, {"A": PIN, "E": ROLLER}, [JointForce("D", "C", 10.0)])
    assert checks(frame) == {"BD": (8, 10 * 4**2 * 5 / (6 * EI))}


def test_a_hanger_or_a_bracket_does_not_end_a_span():
    for tip in ((3, -2), (5, -2)):
        points = {"A": (0, 0), "B": (3, 0), "C": (6, 0), "T": tip}
        frame = limited(points, ["AB", "BC", "BT"], {"A": PIN, "C": ROLLER}, [JointForce("D", "B", 10.0)])
        assert checks(frame)["AC"] == (6, 10 * 6**3 / (48 * EI))


def test_an_elastic_truss_is_checked_from_support_to_support():
    """A king post of 3 m on a span of 8 m, by virtual work: Σ n² L = 3 + 2 (5/6)² 5 + 2 (2/3)² 4 = 13.5 m."""
    points, links = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (4, 3)}, ["AB", "BC", "AD", "DC", "BD"]
    frame = limited(
        points, links, {"A": PIN, "C": ROLLER}, [JointForce("D", "B", 100.0)], hinges=dict.fromkeys(links, BAR)
    )
    found = solve(frame, method="stiffness", axial="elastic").utilisations
    (chord,) = (check for check in found if check.members == ("AB", "BC"))
    assert (chord.length, chord.demand) == pytest.approx((8, 100 * 13.5 / EA))


def test_the_tip_of_an_elastic_bracket_is_an_overhang():
    """Σ n² L = (4/3)² 4 + (5/3)² 5 = 21 m."""
    points, links = {"A": (0, 0), "B": (4, 0), "C": (0, 3)}, ["AB", "CB"]
    frame = limited(
        points, links, {"A": PIN, "C": PIN}, [JointForce("D", "B", 100.0)], hinges=dict.fromkeys(links, BAR)
    )
    found = solve(frame, method="stiffness", axial="elastic").utilisations
    assert [c.demand for c in found if c.overhang and c.members == ("AB",)] == pytest.approx([100 * 21 / EA])


def test_knee_braces_do_not_hide_the_whole_span():
    points = {
        "A": (0, 0),
        "B": (0, 3),
        "C": (0, 4),
        "D": (1, 4),
        "M": (5, 4),
        "E": (9, 4),
        "F": (10, 4),
        "G": (10, 3),
        "H": (10, 0),
    }
    links = [*itertools.pairwise(points), "BD", "GE"]
    frame = limited(points, links, {"A": PIN, "H": PIN}, [JointForce("D", "M", 10.0)], hinges={"BD": BAR, "GE": BAR})
    assert checks(frame)["CF"] == (10, -as_json(solve(frame))["cases"]["D"]["displacements"]["M"]["dy"])


def test_the_drift_of_a_portal_with_a_joint_in_its_column_and_a_parapet():
    """On pins, Δ = P h² (2h + L) / 12EI."""
    points = {"A": (0, 0), "K": (0, 1), "B": (0, 4), "C": (6, 4), "D": (6, 0), "P": (0, 5)}
    frame = limited(points, ["AK", "BK", "BC", "CD", "BP"], {"A": PIN, "D": PIN}, [JointForce("D", "B", 10.0, "left")])
    assert checks(frame, "drift") == dict.fromkeys(("AB", "CD"), (4, 10 * 4**2 * 14 / (12 * EI)))


def test_drift_is_taken_storey_by_storey():
    """Floors that cannot turn: Δ = S h³ / 12EI."""
    floor, loads = Support(rz=True), [JointForce("D", joint, 10.0, "right") for joint in "BC"]
    points = {"A": (0, 0), "B": (0, 4), "C": (0, 7), "E": (5, 4), "F": (5, 7)}
    supports = {"A": FIXED, "B": floor, "C": floor, "E": ROLLER, "F": ROLLER}
    frame = limited(points, ["AB", "BC", "BE", "CF"], supports, loads)
    assert checks(frame, "drift") == {"AB": (4, 20 * 4**3 / (12 * EI)), "BC": (3, 10 * 3**3 / (12 * EI))}


def test_a_column_that_stands_alone_drifts():
    frame = limited({"A": (0, 0), "B": (0, 2), "C": (0, 5)}, None, {"A": FIXED}, [JointForce("D", "C", 2.0, "right")])
    assert checks(frame, "drift") == {"AC": (5, 2 * 5**3 / (3 * EI))}


def test_capacities_are_held_against_the_strength_combinations():
    section = replace(SECTION, moment_capacity=150, shear_capacity=100)
    frame = simple_span(10, supports={"A": FIXED, "B": ROLLER}, sections={"AB": section})
    strength = {name: Combination(name, {"D": factor}) for name, factor in (("light", 1.0), ("heavy", 1.5))}
    results = solve(replace(frame, combinations=frame.combinations | strength))
    ratios = {check.kind: check.ratio for check in results.utilisations if check.worst.combination == "heavy"}
    assert ratios == pytest.approx({"moment": 15 * 9**2 / 8 / 150, "shear": 5 / 8 * 15 * 9 / 100})
    assert [check.kind for check in results.exceeded] == ["moment"]


def test_a_hanger_is_a_column_with_or_without_a_deflection_limit():
    """Else the limit would reverse the sign of its sagging moments, and count it as a span."""
    points = {"A": (0, 0), "B": (6, 0), "C": (6, -2)}
    frame = limited(points, None, {"A": FIXED, "B": ROLLER}, [JointForce("D", "C", 5.0, "right")])
    for limits in (Limits(), Limits(deflection=360)):
        skeleton = solve(replace(frame, limits=limits)).skeleton
        assert skeleton.columns.tolist() == [False, True]
        # Walking down the hanger, the middle of the frame is on the right-hand side.
        assert skeleton.sagging.tolist() == [1, 1]
    assert list(checks(frame)) == ["AB"]
