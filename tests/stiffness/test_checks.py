"""Equilibrium and compatibility pass right answers and fail wrong ones."""

from dataclasses import replace

import numpy as np
import pytest

from calcreport.model import Couple, JointForce, LineLoad, Settlement, Support, Temperature
from calcreport.stiffness import Problem
from tests.random_frames import FIXED, PIN, ROLLER, SECTION, frame_of, load_sets, random_frame

LOADS = (LineLoad("D", "BC", 10, 10, 0, 6), JointForce("D", "B", 20, "right"), Couple("D", "AB", 5, 1, "clockwise"))
FOOT = Support(x=True, y=True, krz=1e4)


def portal(*extra, origin=0.0, foot=FOOT, **options):
    points = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
    points = {name: (x + origin, y + origin) for name, (x, y) in points.items()}
    frame = frame_of(points, ["AB", "BC", "CD"], {"A": FIXED, "D": foot}, [*LOADS, *extra], **options)
    return Problem(frame, load_sets(frame))


def planted(solution, name, index, error):
    values = getattr(solution, name).copy()
    values[index] += error
    return replace(solution, **{name: values})


@pytest.mark.parametrize("seed", range(150))
def test_right_answers_pass(seed):
    frame = random_frame(seed)
    problem = Problem(frame, load_sets(frame))
    elastic = problem.solve(elastic=True)
    assert problem.equilibrium(problem.solve()).error.max() < 1e-12
    assert problem.equilibrium(elastic).error.max() < 1e-12
    assert problem.compatibility(elastic).max() < 1e-12


def test_overall_sums_are_about_the_origin():
    problem = portal(origin=1.0)
    balance = problem.equilibrium(problem.solve())
    assert balance.applied[:, 0] == pytest.approx([20, -60, -60 * 4 - 20 * 5 - 5])
    assert balance.reacted == pytest.approx(-balance.applied)


@pytest.mark.parametrize("origin", [0.0, 5e6])
@pytest.mark.parametrize("name", ["end_moments", "shears", "axials", "reactions"])
@pytest.mark.parametrize("error", [0.01, np.nan])
def test_any_one_wrong_force_fails_equilibrium(origin, name, error):
    problem = portal(origin=origin)
    solution = problem.solve()
    assert problem.equilibrium(solution).error < 1e-12
    for index in np.ndindex(getattr(solution, name).shape):
        assert problem.equilibrium(planted(solution, name, index, error)).error > 1e-5


def test_residuals_are_reported_by_kind():
    problem = portal()
    balance = problem.equilibrium(planted(problem.solve(), "shears", (1, 1), 0.5))
    found = np.concatenate([balance.joint_force, balance.joint_moment, balance.member_force, balance.member_moment])
    assert found == pytest.approx([0.5, 0, 0.5, 3], abs=1e-10)


@pytest.mark.parametrize("other", [{"hinges": {"BC": (True, False)}}, {"foot": PIN}])
def test_a_moment_at_a_hinge_or_a_pin_fails_equilibrium(other):
    assert portal(**other).equilibrium(portal().solve()).error > 0.01


@pytest.mark.parametrize("load", [Settlement("S", "B", 0.01), Temperature("T", "AB", 30), Temperature("T", "AB", 0, 9)])
def test_a_determinate_frame_moves_without_force(load):
    problem = Problem(frame_of({"A": (0, 0), "B": (7, 3)}, ["AB"], {"A": PIN, "B": ROLLER}), [[load]])
    solution = problem.solve(elastic=True)
    assert problem.equilibrium(solution).error < 1e-12
    assert problem.compatibility(solution) < 1e-12
    assert problem.equilibrium(planted(solution, "end_moments", (0, 0), 0.01)).error > 1e-5


@pytest.mark.parametrize("error", [1e-6, np.nan])
def test_any_one_wrong_movement_fails_compatibility(error):
    problem = portal()
    solution = problem.solve(elastic=True)
    for index in np.ndindex(solution.displacements.shape):
        assert problem.compatibility(planted(solution, "displacements", index, error)) > 1e-6


@pytest.mark.parametrize(
    "other",
    [
        portal(sections={"BC": replace(SECTION, I=1.1 * SECTION.I)}),
        portal(sections={"BC": replace(SECTION, A=2 * SECTION.A)}),
        portal(foot=replace(FOOT, krz=2e4)),
        portal(Settlement("D", "D", 0.001)),
        portal(Temperature("D", "BC", change=5)),
        portal(Temperature("D", "BC", difference=5)),
    ],
)
def test_the_answer_to_another_frame_balances_but_does_not_fit(other):
    wrong = other.solve(elastic=True)
    assert portal().equilibrium(wrong).error < 1e-12
    assert portal().compatibility(wrong) > 1e-4
