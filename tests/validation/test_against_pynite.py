import numpy as np
import pytest

from tests.analysis.solving import assert_close, solve
from tests.projects import example
from tests.pynite_peer import solve_in_pynite
from tests.random_frames import random_frame


def assert_agree(every, share, area_factor):
    """`every` holds results for one frame."""
    frame = every[0].frame
    for n, case in enumerate(frame.cases):
        peer = solve_in_pynite(frame, case, area_factor=area_factor)
        sampled = [peer.along(m, np.linspace(0.01, 0.99, 9) * L) for m, L in enumerate(every[0].skeleton.length)]
        for results in every:
            assert results.verified
            assert_close(results.reported.forces.moments[:, n], peer.end_moments.ravel(), share, floor=10)
            assert_close(results.reported.forces.reactions[..., n], peer.reactions, share, floor=10)
            assert_close(results.reported.displacements[..., n], peer.displacements, share)
            assert_peaks(results.reported, n, peer, np.array(sampled), share)


def assert_peaks(reported, n, peer, sampled, share):
    """PyNite has each peak where we say it is, on one side or the other of a jump, and no sample goes beyond it."""
    high, low = reported.moment_peaks
    for peaks, sense, kind, floor in ((high, 1, 0, 10), (low, -1, 0, 10), (reported.deflections, 1, 1, 1e-3)):
        there = [peer.along(m, [at - 1e-9, at + 1e-9])[kind] for m, at in enumerate(peaks.at[:, n])]
        best = (sense * np.hstack([there, sampled[:, kind]])).max(axis=1)
        assert_close(sense * peaks.value[:, n], best, share, floor)


@pytest.mark.parametrize("seed", range(200, 230))
def test_cross_and_kani(seed):
    frame = random_frame(seed, temperature=False, settlement=False)
    assert_agree([solve(frame), solve(frame, method="kani")], 1e-4, area_factor=1e6)


@pytest.mark.parametrize("seed", range(300, 330))
def test_elastic_stiffness(seed):
    assert_agree([solve(random_frame(seed, temperature=False), method="stiffness", axial="elastic")], 1e-7, 1.0)


@pytest.mark.parametrize(
    ("project", "name"), [("warehouse", "portal"), ("bridge", "girder"), ("office", "cross-frame")]
)
def test_the_example_projects(project, name):
    assert_agree([solve(example(project).frames[name])], 1e-4, area_factor=1e6)
