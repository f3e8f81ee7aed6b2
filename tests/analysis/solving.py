"""Short ways to solve a frame in a test, and to compare what comes out."""

import numpy as np
import pytest

from calcreport.analysis import analyse
from calcreport.analysis.results import ProjectResults
from calcreport.analysis.serial import to_dict
from calcreport.errors import InputError
from calcreport.model import Project
from calcreport.stiffness import Problem
from tests.projects import by
from tests.random_frames import load_sets


def solve(frame, **analysis):
    return analyse(by(frame, **analysis))


def as_json(results):
    return to_dict(ProjectResults(Project("job", {"frame": results.frame}), {"frame": results}))["frames"]["frame"]


def refusal(frame, **analysis):
    with pytest.raises(InputError) as refused:
        solve(frame, **analysis)
    (fault,) = refused.value.faults
    return fault


def assert_close(found, expected, share=1e-8, floor=1e-3):
    """To a share of the largest expected value, or of the floor where all are small."""
    expected = np.asarray(expected, dtype=float)
    np.testing.assert_allclose(found, expected, rtol=0, atol=share * np.nanmax(np.abs(expected), initial=floor))


def assert_agrees_with_stiffness(results, share=1e-8):
    """Made afresh here, so that it does not rest on the program's own verification."""
    exact, cases = Problem(results.frame, load_sets(results.frame)).solve(), len(results.frame.cases)
    forces = results.reported.forces
    assert results.verified
    assert_close(forces.moments[:, :cases], np.concatenate(exact.end_moments), share, floor=10)
    assert_close(forces.axials[:, :cases], np.concatenate(exact.axials), share, floor=10)
    assert_close(forces.reactions[..., :cases], exact.reactions, share, floor=10)
    assert_close(results.reported.displacements[..., :cases], exact.displacements, share)
