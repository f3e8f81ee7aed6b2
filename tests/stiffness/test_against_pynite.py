import numpy as np
import pytest

from calcreport.stiffness import Problem
from tests.pynite_peer import solve_in_pynite
from tests.random_frames import load_sets, random_frame, regular_frame


def assert_agree(frame, tolerance, *, elastic, area_factor=1.0):
    solution = Problem(frame, load_sets(frame)).solve(elastic=elastic)
    for column, case in enumerate(frame.cases):
        peer = solve_in_pynite(frame, case, area_factor=area_factor)
        # The floors, 10 kN and 1 mm, are for results that are zero throughout.
        for name, floor in (("end_moments", 10.0), ("reactions", 10.0), ("displacements", 1e-3)):
            expected = getattr(peer, name)
            allowed = tolerance * np.nanmax(np.abs(expected), initial=floor)
            np.testing.assert_allclose(getattr(solution, name)[..., column], expected, rtol=0, atol=allowed)


@pytest.mark.parametrize("seed", range(60))
def test_elastic_members(seed):
    assert_agree(random_frame(seed, temperature=False), 1e-9, elastic=True)


@pytest.mark.parametrize("seed", range(100, 160))
def test_rigid_members_are_the_limit_of_large_areas(seed):
    assert_agree(random_frame(seed, temperature=False, settlement=False), 1e-4, elastic=False, area_factor=1e6)


def test_a_frame_large_enough_for_sparse_matrices():
    assert_agree(regular_frame(12, 5), 1e-9, elastic=True)
    assert_agree(regular_frame(12, 5), 1e-5, elastic=False, area_factor=1e6)
