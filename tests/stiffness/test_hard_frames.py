"""Frames that cost an ordinary stiffness solve most of its digits."""

import itertools
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from calcreport.model import JointForce, LineLoad, Material, Section, Support
from calcreport.stiffness import Problem, matrices
from tests.random_frames import FIXED, PIN, SECTION, frame_of, load_sets, random_frame, regular_frame


def solve(frame, **options):
    problem = Problem(frame, load_sets(frame))
    solution = problem.solve(**options)
    assert problem.equilibrium(solution).error.max() < 1e-10
    return solution


def chain(points, supports, loads, **options):
    return frame_of(points, list(itertools.pairwise(points)), supports, loads, **options)


@pytest.mark.parametrize("size", [1e-3, 1.0, 1e3])
@pytest.mark.parametrize("ratio", [1e-6, 1.0, 1e6])
@pytest.mark.parametrize("E", [1.0, 2e8])
def test_a_swaying_portal_of_any_size_and_stiffness(size, ratio, E):
    column = Section("", Material("", E), I=1.0)
    points = {"A": (0, 0), "B": (0, size), "C": (size, size), "D": (size, 0)}
    sections = {"AB": column, "BC": replace(column, I=ratio), "CD": column}
    frame = chain(points, {"A": FIXED, "D": FIXED}, [JointForce("W", "B", 2, "right")], sections=sections)
    expected = size * np.array([3 * ratio + 1, 3 * ratio]) / (6 * ratio + 1)
    assert solve(frame).end_moments[0, :, 0] == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("krz", [1e-3, 1e4, 1e20])
@pytest.mark.parametrize("elastic", [False, True])
def test_a_cantilever_of_a_hundred_pieces_on_a_spring(krz, elastic):
    points = {f"J{n}": (n / 10, 0) for n in range(101)}
    stiff = {f"J{n}J{n + 1}": replace(SECTION, I=SECTION.I * 1e6) for n in range(50, 100)}
    frame = chain(points, {"J0": replace(PIN, krz=krz)}, [JointForce("D", "J100", 1)], sections=stiff)
    drop = 10**2 / krz + (10**3 - 5**3 + 5**3 / 1e6) / (3 * SECTION.EI)
    assert solve(frame, elastic=elastic).displacements[-1, 1, 0] == pytest.approx(-drop, rel=1e-10)


@pytest.mark.parametrize(("origin", "tolerance"), [(0.0, 1e-10), (5e6, 1e-6)])
def test_rounding_does_not_make_an_arch_of_a_sloping_beam(origin, tolerance):
    points = {f"J{n}": (origin + 0.08 * n, origin + 0.06 * n) for n in range(101)}
    frame = chain(points, {"J0": PIN, "J100": PIN}, [JointForce("D", "J50", 10)])
    solution = Problem(frame, load_sets(frame)).solve()
    assert solution.end_moments[49, 1, 0] == pytest.approx(10 * 8 / 4, rel=tolerance)
    assert solution.axials[[0, -1], 0, 0] == pytest.approx([-3, 3], rel=tolerance)


def test_a_shallow_kink_is_an_arch():
    frame = chain({"A": (0, 0), "B": (5, 5 / 2000), "C": (10, 0)}, {"A": PIN, "C": PIN}, [JointForce("D", "B", 1)])
    solution = solve(frame)
    assert solution.reactions[0, :, 0] == pytest.approx([1000, 0.5, 0], rel=1e-10)
    assert solution.end_moments == pytest.approx(0, abs=1e-10)


def test_a_very_short_member_changes_nothing():
    points = {"A": (0, 0), "B": (3, 0), "C": (3.0001, 0), "D": (9, 0)}
    frame = chain(points, {"A": FIXED, "D": FIXED}, [JointForce("D", "B", 9)])
    assert solve(frame).reactions[[0, 3], 2, 0] == pytest.approx([12, -6], rel=1e-9)


def test_a_beam_that_floats_on_soft_springs():
    supports = {"A": Support(kx=1e-4, ky=1e-4), "B": Support(ky=1e-4), "C": Support(ky=1e-4)}
    frame = chain({"A": (0, 0), "B": (4, 0), "C": (8, 0)}, supports, [LineLoad("D", "AB", 3, 3, 0, 4)])
    assert solve(frame).reactions[:, 1, 0] == pytest.approx([7, 4, 1], rel=1e-6)


@pytest.mark.parametrize("seed", range(40))
def test_sparse_and_dense_matrices_agree(seed, monkeypatch):
    frame = random_frame(seed)
    dense = solve(frame)
    monkeypatch.setattr(matrices, "LARGEST_DENSE", 0)
    sparse = solve(frame)
    for name in ("end_moments", "axials", "reactions", "displacements"):
        np.testing.assert_allclose(getattr(sparse, name), getattr(dense, name), rtol=1e-9, atol=1e-9)


def test_load_sets_superpose():
    frame = regular_frame(12, 5)
    loads = frame.cases["C1"].loads
    moments = Problem(frame, [loads, [], *([load] for load in loads)]).solve().end_moments
    np.testing.assert_allclose(moments[..., 1:].sum(axis=-1), moments[..., 0], atol=1e-9)


def test_no_load_sets():
    problem = Problem(regular_frame(1, 1), [])
    assert problem.equilibrium(problem.solve()).error.shape == (0,)


def test_a_small_frame_does_not_import_scipy():
    script = (
        "import sys; from calcreport.stiffness import Problem; from tests.random_frames import *;"
        "frame = regular_frame(4, 3); Problem(frame, load_sets(frame)).solve(); assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2])
