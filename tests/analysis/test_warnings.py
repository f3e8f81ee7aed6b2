from dataclasses import replace

import numpy as np
import pytest

from calcreport.analysis import solve_project
from calcreport.model import Analysis, Combination, JointForce, Limits, LineLoad, Project
from tests.analysis.solving import solve
from tests.pynite_peer import solve_in_pynite
from tests.random_frames import FIXED, PIN, ROLLER, SECTION, frame_of, regular_frame
from tests.reading import samples

SERVICE = {"combinations": {"SLS": Combination("SLS", {"D": 1.0}, "service")}, "limits": Limits(360, 400)}


def beam(w=1.0, **options):
    loads = [LineLoad("D", "AB", w, w, 0, 6)]
    return frame_of({"A": (0, 0), "B": (6, 0)}, ["AB"], {"A": PIN, "B": ROLLER}, loads, **options)


def post(P=1.0):
    return frame_of({"A": (0, 0), "B": (0, 3)}, ["AB"], {"A": FIXED}, [JointForce("D", "B", P, "right")])


def sagging_by(share):
    return beam(share * 384 * SECTION.EI / (5 * 6**3))


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (sagging_by(1 / 80), "AB deflects by 1/80 of its length under D"),
        (post(3 * SECTION.EI / 9 / 40), "AB has one end move past the other by 1/40 of its length"),
        (replace(beam(), combinations={"U": Combination("U", {"D": -1.0})}), "Uplift at A and B"),
        (replace(beam(), **SERVICE), "The drift limit checks nothing"),
        (replace(post(), **SERVICE), "The deflection limit checks nothing"),
        (beam(sections={"AB": replace(SECTION, moment_capacity=99)}), "each case alone, unfactored"),
    ],
)
def test_one_warning(frame, words):
    (warning,) = solve(frame).warnings
    assert words in warning


def test_factored_loads_are_no_reason_to_doubt_a_deflection():
    assert solve(replace(sagging_by(1 / 120), combinations={"U": Combination("U", {"D": 1.5})})).warnings == ()


@pytest.mark.parametrize(("storeys", "warns"), [(1, False), (10, True)])
def test_the_cost_of_rigid_members_is_what_pynite_finds(storeys, warns):
    frame = regular_frame(storeys, 3)
    results = solve(frame)
    elastic, rigid = (solve_in_pynite(frame, "C1", area_factor=factor).end_moments for factor in (1, 1e6))
    assert results.shortening.share[0] == pytest.approx(np.abs(elastic - rigid).max() / np.abs(rigid).max(), rel=1e-4)
    assert any('axial = "elastic"' in warning for warning in results.warnings) == warns


def test_overriding_an_elastic_frame_says_that_its_members_no_longer_shorten():
    project = Project("job", {"beam": replace(beam(), analysis=Analysis("stiffness", axial="elastic"))})
    (warning,) = solve_project(project, "cross").frames["beam"].warnings
    assert "do not shorten" in warning


def test_a_patterned_case_in_no_combination_is_warned_of_once():
    (warning,) = solve(samples.frame(samples.PORTAL + "[cases]\nD = { pattern = true }")).warnings
    assert "patterned but is in no combination" in warning


@pytest.mark.parametrize(("rise", "words"), [(0.02, ["75 times"]), (0.5, [])])
def test_a_flat_arch_without_areas_is_warned_of(rise, words):
    """The thrust of 40 kN at the crown is PL/4f."""
    points, sections = {"A": (0, 0), "B": (3, rise), "C": (6, 0)}, dict.fromkeys(["AB", "BC"], replace(SECTION, A=None))
    frame = frame_of(points, ["AB", "BC"], {"A": PIN, "C": PIN}, [JointForce("D", "B", 40)], sections=sections)
    warnings = solve(frame).warnings
    assert len(warnings) == len(words) and all(word in warnings[0] for word in words)


def test_a_post_that_the_drift_limit_passes_over_is_named():
    points = {"A": (0, 0), "B": (0, 3), "C": (6, 3), "D": (6, 0), "E": (6, 5)}
    frame = frame_of(points, ["AB", "BC", "CD", "CE"], {"A": FIXED, "D": FIXED}, [JointForce("D", "E", 1, "right")])
    assert any("not held against CE" in warning for warning in solve(replace(frame, **SERVICE)).warnings)


@pytest.mark.parametrize(("entry", "warned"), [('{ title = "Live" }', True), ("{ pattern = false }", False)])
def test_a_frames_own_case_does_not_drop_the_pattern_silently(entry, warned):
    settings = "[cases]\nD = { pattern = true }\n[combinations]\nU = { factors = { D = 1.5 } }\n"
    frame = samples.project(settings, portal=f"cases.D = {entry}\n{samples.PORTAL}").frames["portal"]
    assert any("not patterned here" in warning for warning in frame.warnings) == warned
