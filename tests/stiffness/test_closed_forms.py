from dataclasses import replace

import numpy as np
import pytest

from calcreport.errors import InputError
from calcreport.model import Couple, JointCouple, JointForce, LineLoad, PointLoad, Settlement, Support, Temperature
from calcreport.stiffness import Problem
from tests.random_frames import FIXED, PIN, ROLLER, SECTION, STEEL, frame_of, load_sets

L, EI, EA, ALPHA = 6.0, SECTION.EI, SECTION.EA, STEEL.alpha
BENT = EI * ALPHA * 20 / SECTION.h
NO_AREA = replace(SECTION, A=None)


def solve(frame, **options):
    return Problem(frame, load_sets(frame)).solve(**options)


def beam(left, right, *loads, **options):
    return frame_of({"A": (0, 0), "B": (L, 0)}, ["AB"], {"A": left, "B": right}, loads, **options)


def two_bars(*loads, **options):
    return frame_of({"A": (0, 0), "B": (2, 0), "C": (6, 0)}, ["AB", "BC"], {"A": PIN, "C": PIN}, loads, **options)


def assert_close(found, expected):
    np.testing.assert_allclose(found[..., 0], expected, rtol=1e-10, atol=1e-11)


@pytest.mark.parametrize(
    ("load", "moments"),
    [
        (PointLoad("D", "AB", 9, 2), (9 * 2 * 4**2 / L**2, -9 * 2**2 * 4 / L**2)),
        (LineLoad("D", "AB", 5, 5, 0, L), (5 * L**2 / 12, -5 * L**2 / 12)),
        (LineLoad("D", "AB", 5, 5, 0, L / 2), (11 * 5 * L**2 / 192, -5 * 5 * L**2 / 192)),
        (LineLoad("D", "AB", 0, 5, 0, L), (5 * L**2 / 30, -5 * L**2 / 20)),
        (Couple("D", "AB", 8, 1, "anticlockwise"), (8 * 5 * (2 - 5) / L**2, 8 * (10 - 1) / L**2)),
        (Settlement("D", "B", 0.01), (0.06 * EI / L**2, 0.06 * EI / L**2)),
        (Settlement("D", "A", 0.01, "anticlockwise"), (0.04 * EI / L, 0.02 * EI / L)),
        (Temperature("D", "AB", difference=20), (-BENT, BENT)),
    ],
)
def test_fixed_end_moments(load, moments):
    assert_close(solve(beam(FIXED, FIXED, load)).end_moments, [moments])


def test_a_propped_cantilever_warmer_on_top():
    load = Temperature("D", "AB", difference=20)
    for frame in (beam(FIXED, ROLLER, load), beam(FIXED, FIXED, load, hinges={"AB": (False, True)})):
        assert_close(solve(frame).end_moments, [[-1.5 * BENT, 0]])


def test_shear_and_axial_force_are_taken_just_inside_the_member():
    at_ends = PointLoad("D", "AB", 100, 0), PointLoad("D", "AB", 50, L), PointLoad("D", "AB", 7, L, "axial")
    solution = solve(beam(PIN, ROLLER, LineLoad("D", "AB", 4, 4, 0, L), PointLoad("D", "AB", 3, 2, "axial"), *at_ends))
    assert_close(solution.shears, [[12, -12]])
    assert_close(solution.axials, [[10, 7]])
    assert_close(solution.reactions, [[-10, 112, 0], [0, 62, 0]])


def test_a_couple_at_a_members_end_is_no_part_of_the_end_moment():
    solution = solve(beam(PIN, ROLLER, Couple("D", "AB", 12, 0, "anticlockwise")))
    assert_close(solution.end_moments, [[0, 0]])
    assert_close(solution.shears, [[2, 2]])


def test_a_spring_shares_the_load_on_a_cantilever():
    solution = solve(beam(FIXED, Support(ky=3 * EI / L**3), JointForce("D", "B", 10)))
    assert_close(solution.reactions, [[0, 5, 5 * L], [0, 5, 0]])


def test_a_warm_beam_spreads_a_portal_on_pins():
    h, points = 4, {"A": (0, 0), "B": (0, 4), "C": (L, 4), "D": (L, 0)}
    frame = frame_of(points, ["AB", "BC", "CD"], {"A": PIN, "D": PIN}, [Temperature("T", "BC", change=30)])
    thrust = ALPHA * 30 * L * EI / (2 * h**3 / 3 + h**2 * L)
    assert_close(solve(frame).reactions[[0, 3]], [[thrust, 0, 0], [-thrust, 0, 0]])


@pytest.mark.parametrize("elastic", [False, True])
def test_force_is_locked_into_bars_in_series(elastic):
    loads = Temperature("T", "AB", change=30), Settlement("T", "C", 0.0002, "right")
    solution = solve(two_bars(*loads, sections={"BC": replace(SECTION, A=3 * SECTION.A)}), elastic=elastic)
    tension = (0.0002 - ALPHA * 30 * 2) / (2 / EA + 4 / (3 * EA))
    assert_close(solution.axials, np.full((2, 2), tension))
    assert_close(solution.displacements[1, 0], ALPHA * 30 * 2 + tension * 2 / EA)


@pytest.mark.parametrize(("section", "left"), [(replace(SECTION, A=4 * SECTION.A), 3), (NO_AREA, 6)])
def test_redundant_members_share_force_by_axial_stiffness(section, left):
    solution = solve(two_bars(JointForce("D", "B", 9, "right"), sections={"BC": section}))
    assert_close(solution.axials, [[left, left], [left - 9, left - 9]])


def test_a_truss_has_no_rotations():
    hinges = dict.fromkeys(["AB", "BC", "AC"], (True, True))
    points, load = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}, JointForce("D", "B", 6)
    frame = frame_of(points, list(hinges), {"A": PIN, "C": ROLLER}, [load], hinges=hinges)
    assert_close(solve(frame).axials, [[-5, -5], [-5, -5], [4, 4]])
    assert_close(solve(frame).displacements, [[0, 0, np.nan]] * 3)


def test_scales_are_the_fixed_end_actions_even_where_nothing_is_strained():
    problem = Problem(beam(PIN, ROLLER), [[Settlement("S", "B", 0.01)], [LineLoad("D", "AB", 5, 5, 0, L)], []])
    assert problem.moment_scale == pytest.approx([0.06 * EI / L**2, 5 * L**2 / 12, 0])
    assert problem.force_scale == pytest.approx([0.12 * EI / L**3, 5 * L, 0])


def test_locked_in_force_needs_areas():
    with pytest.raises(InputError, match="shorten AB, BC"):
        solve(two_bars(Settlement("S", "C", 0.001, "right"), sections={"AB": NO_AREA}))
    assert_close(solve(two_bars(Settlement("S", "C", 0.001), sections={"AB": NO_AREA})).axials, np.zeros((2, 2)))


def test_an_elastic_solve_needs_areas():
    with pytest.raises(InputError, match="area A"):
        solve(two_bars(JointForce("D", "B", 1), sections={"AB": NO_AREA}), elastic=True)


def test_a_temperature_difference_needs_a_depth():
    with pytest.raises(InputError, match="needs h for member AB"):
        solve(beam(PIN, PIN, Temperature("T", "AB", difference=5), sections={"AB": replace(SECTION, h=None)}))


def test_a_couple_on_a_hinge_is_not_lost():
    with pytest.raises(InputError, match="moment at B"):
        solve(beam(FIXED, ROLLER, JointCouple("D", "B", 1, "clockwise"), hinges={"AB": (False, True)}))
