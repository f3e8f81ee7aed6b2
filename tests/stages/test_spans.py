"""Peaks, points of contraflexure and deflections of single spans, against the handbook's formulas."""

from math import sqrt

import pytest

from calcreport.model import Couple, LineLoad, PointLoad, Temperature
from tests.analysis.solving import as_json, solve
from tests.random_frames import FIXED, PIN, ROLLER, SECTION, STEEL, frame_of

L, EI = 6.0, SECTION.EI
UNIFORM = LineLoad("D", "AB", 10, 10, 0, L)


def span(left, right, *loads):
    return solve(frame_of({"A": (0, 0), "B": (L, 0)}, ["AB"], {"A": left, "B": right}, loads))


def peak(results, key):
    return pytest.approx(tuple(as_json(results)["cases"]["D"]["members"]["AB"][key].values()), rel=1e-9)


def test_a_propped_cantilever():
    results = span(FIXED, ROLLER, UNIFORM)
    assert peak(results, "moment_max") == (9 * 10 * L**2 / 128, 5 * L / 8)
    assert peak(results, "moment_min") == (-10 * L**2 / 8, 0)
    assert peak(results, "deflection") == (10 * L**4 * (39 + 55 * sqrt(33)) / (65536 * EI), L * (15 - sqrt(33)) / 16)
    assert results.reported.spans.moment.zeros(0, 0) == pytest.approx([L / 4])


def test_fixed_ends():
    results = span(FIXED, FIXED, UNIFORM)
    assert peak(results, "deflection") == (10 * L**4 / (384 * EI), L / 2)
    assert results.reported.spans.moment.zeros(0, 0) == pytest.approx([3 - sqrt(3), 3 + sqrt(3)])


def test_a_triangular_load():
    assert peak(span(PIN, ROLLER, LineLoad("D", "AB", 0, 10, 0, L)), "moment_max") == (40 / sqrt(3), L / sqrt(3))


def test_a_point_load_off_centre():
    results = span(PIN, ROLLER, PointLoad("D", "AB", 12, 4))
    assert peak(results, "moment_max") == (16, 4)
    assert peak(results, "deflection") == (12 * 2 * (L**2 - 4) ** 1.5 / (9 * sqrt(3) * L * EI), sqrt((L**2 - 4) / 3))


def test_a_couple_has_a_peak_on_each_side():
    results = span(PIN, ROLLER, Couple("D", "AB", 12, 2, "anticlockwise"))
    assert peak(results, "moment_max") == (4, 2)
    assert peak(results, "moment_min") == (-8, 2)
    assert results.reported.spans.moment.zeros(0, 0) == pytest.approx([2])


def test_heat_bows_a_free_span_without_a_moment():
    results = span(PIN, ROLLER, Temperature("D", "AB", difference=20))
    assert peak(results, "deflection") == (STEEL.alpha * 20 / SECTION.h * L**2 / 8, L / 2)
    assert results.reported.moment_peaks[0].value == pytest.approx(0)


def test_a_load_on_the_very_end_goes_straight_to_the_support():
    forces = span(PIN, ROLLER, UNIFORM, PointLoad("D", "AB", 7, 0), PointLoad("D", "AB", 5, L)).reported.forces
    assert forces.shears[:, 0] == pytest.approx([30, -30])
    assert forces.reactions[:, 1, 0] == pytest.approx([37, 35])
