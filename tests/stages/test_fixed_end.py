"""Each closed form against ∫ w x (L − x)² dx / L² and −∫ w x² (L − x) dx / L²."""

import numpy as np
import pytest

from calcreport.model import Couple, LineLoad, PointLoad, SelfWeight, Temperature
from calcreport.stages.span_loads import bare, resolve
from calcreport.working.expression import Quantity
from tests.random_frames import SECTION, STEEL, frame_of

L = 5.0
BEAM = frame_of({"A": (0, 0), "B": (L, 0)}, ["AB"], {}).members["AB"]
RAFTER = frame_of({"A": (0, 0), "B": (4, 3)}, ["AB"], {}).members["AB"]


def unit_load(x):
    return np.array([x * (L - x) ** 2, -(x**2) * (L - x)]) / L**2


def integrated(w1, w2, start, end):
    points, weights = np.polynomial.legendre.leggauss(5)
    x = start + (end - start) * (points + 1) / 2
    return unit_load(x) @ (np.interp(x, [start, end], [w1, w2]) * weights) * (end - start) / 2


def assert_gives(member, load, expected):
    """Both as it is computed and as it is printed."""
    span_load = resolve(member, load)
    printed = [formula.value for formula in span_load.fixed_end(member, Quantity)]
    np.testing.assert_allclose([span_load.fixed_end(member, bare), printed], [expected] * 2, rtol=1e-10, atol=1e-10)


@pytest.mark.parametrize("sizes", [(7, 7), (0, 7), (7, 0), (3, 8), (8, -8), (-2, -2)])
@pytest.mark.parametrize("extent", [(0, L), (0, 2), (1.5, L), (0.7, 3.1), (1, 4)])
def test_line_loads(sizes, extent):
    assert_gives(BEAM, LineLoad("D", "AB", *sizes, *extent), integrated(*sizes, *extent))


@pytest.mark.parametrize("at", [0, 1.2, L / 2, 4.4, L])
def test_a_point_load(at):
    assert_gives(BEAM, PointLoad("D", "AB", 9, at), 9 * unit_load(at))


@pytest.mark.parametrize("at", [0, 1.2, L / 2, 4.4, L])
@pytest.mark.parametrize(("direction", "sign"), [("clockwise", 1), ("anticlockwise", -1)])
def test_a_couple_is_two_opposite_forces_close_together(at, direction, sign):
    slope = unit_load(at + 1e-20j).imag / 1e-20
    assert_gives(BEAM, Couple("D", "AB", 9, at, direction), sign * 9 * slope)


@pytest.mark.parametrize(
    ("direction", "projected", "across"),
    [
        ("down", False, 0.8),
        ("down", True, 0.64),
        ("up", True, -0.64),
        ("right", False, 0.6),
        ("left", True, -0.36),
        ("normal", False, 1),
        ("axial", False, 0),
    ],
)
def test_only_the_part_across_a_rafter_bends_it(direction, projected, across):
    assert_gives(RAFTER, LineLoad("D", "AB", 2, 6, 1, 4, direction, projected), across * integrated(2, 6, 1, 4))


def test_self_weight():
    w = 0.8 * STEEL.unit_weight * SECTION.A
    assert_gives(RAFTER, SelfWeight("D", "AB"), integrated(w, w, 0, L))


def test_a_warm_top_face_is_held_straight_by_sagging_moments():
    moment = SECTION.EI * STEEL.alpha * 20 / SECTION.h
    assert_gives(BEAM, Temperature("D", "AB", change=35, difference=20), [-moment, moment])
