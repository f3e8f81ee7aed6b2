"""Every method accepts the frames of its class, and agrees with the stiffness solve."""

import pytest

from calcreport.analysis import analyse
from calcreport.methods.task import Habits
from calcreport.model import LineLoad
from tests.analysis.solving import assert_agrees_with_stiffness, solve
from tests.methods.classes import PORTALS, portal, symmetric_frame, tower
from tests.random_frames import PIN, ROLLER, frame_of, random_frame


def options(seed):
    return {"order": ("simultaneous", "sequential")[seed % 2], "hinged_ends": ("modified", "balanced")[seed // 2 % 2]}


@pytest.mark.parametrize("method", ["cross", "kani"])
@pytest.mark.parametrize("seed", range(50))
def test_any_frame(seed, method):
    assert_agrees_with_stiffness(solve(random_frame(seed), method=method, **options(seed)))


@pytest.mark.parametrize("method", ["cross", "kani"])
@pytest.mark.parametrize("seed", range(40))
def test_half_frames(seed, method):
    results = solve(symmetric_frame(seed), method=method, symmetry=True, **options(seed))
    assert_agrees_with_stiffness(results)
    outcome = results.outcome
    worked = [run.distribution for run in outcome.braced.runs] if method == "cross" else [outcome.iteration.factors]
    assert {working.network.parity for working in worked} == {1}


@pytest.mark.parametrize("seed", range(40))
def test_cross_halves_the_sway_of_a_symmetric_frame_under_any_load(seed):
    frame = symmetric_frame(seed, symmetric_loads=False)
    if not len(solve(frame).task.structure.modes):
        frame = tower(seed)
    results = solve(frame, symmetry=True, **options(seed))
    assert_agrees_with_stiffness(results)
    assert all(run.distribution.network.parity for run in results.outcome.sways.runs)


@pytest.mark.parametrize("method", ["cross", "kani"])
def test_a_beam_on_one_pin_and_some_rollers_is_symmetric(method):
    """Three equal spans under a uniform load have wL²/10 over the inner supports."""
    links, supports = ["AB", "BC", "CD"], dict.fromkeys("BCD", ROLLER) | {"A": PIN}
    loads = [LineLoad("D", member, 4, 4, 0, 5) for member in links]
    frame = frame_of({name: (5 * n, 0) for n, name in enumerate("ABCD")}, links, supports, loads)
    moments = solve(frame, method=method, symmetry=True).reported.forces.moments[:, 0]
    assert moments == pytest.approx([0, -10, 10, -10, 10, 0])


@pytest.mark.parametrize("seed", range(40))
def test_towers_by_the_cantilever_method(seed):
    assert_agrees_with_stiffness(solve(tower(seed), method="cantilever", **options(seed)))


@pytest.mark.parametrize(("base", "shape"), PORTALS)
@pytest.mark.parametrize("seed", range(6))
def test_portals_by_pool_in_either_sign_convention(seed, base, shape):
    results = solve(portal(seed, base, shape), method="pool", **options(seed))
    assert_agrees_with_stiffness(results)
    assert_agrees_with_stiffness(analyse(results.frame, Habits(sign=-1)))
