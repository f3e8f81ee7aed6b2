from dataclasses import replace

import numpy as np
import pytest

from calcreport.analysis import run
from calcreport.analysis.response import State
from calcreport.model import Limits
from tests.analysis.solving import as_json, solve
from tests.projects import example, published

PORTAL, BEAM = example("warehouse").frames.values()


def spoilt(state, name, place, load_set, share):
    arrays = {key: array.copy() for key, array in (vars(state.forces) | {"displacements": state.displacements}).items()}
    arrays[name][*place, load_set] += share * np.abs(arrays[name][..., load_set]).max()
    moved = arrays.pop("displacements")
    return State(replace(state.forces, **arrays), moved)


def plant(monkeypatch, *fault, elastic=False):
    owner, name = (State, "of") if elastic else (run, "_state")
    sound = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: spoilt(sound(*given), *fault))


FAULTS = [
    ("moments", (1,)),
    ("shears", (2,)),
    ("axials", (5,)),
    ("reactions", (0, 0)),
    ("reactions", (2, 1)),
    ("displacements", (1, 0)),
    ("displacements", (2, 2)),
]


@pytest.mark.parametrize(("name", "place"), FAULTS)
@pytest.mark.parametrize(
    "analysis", [{}, {"method": "stiffness"}, {"method": "stiffness", "axial": "elastic"}], ids=str
)
def test_a_planted_fault_fails_its_case_and_that_cases_combinations(monkeypatch, name, place, analysis):
    plant(monkeypatch, name, place, list(PORTAL.cases).index("S"), 1e-4, elastic="axial" in analysis)
    results = solve(PORTAL, **analysis)
    failed = [name for name, passed in zip(results.names, results.verification.passed, strict=True) if not passed]
    assert failed == ["S", "ULS1", "ULS2", "ULS3", "SLS1"]


def test_a_result_that_is_no_number_fails(monkeypatch):
    plant(monkeypatch, "displacements", (1, 0), 0, np.nan)
    assert not solve(replace(PORTAL, limits=Limits())).verification.passed[0]


def test_a_fault_in_one_part_of_a_pattern_fails_its_case(monkeypatch):
    plant(monkeypatch, "moments", (1,), -1, 1e-4)
    assert solve(BEAM).verification.passed == (True, False, False, False, False)


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("kani-sway-two-storey", "cross"),
        ("kani-sway-two-storey", "kani"),
        ("cantilever-two-storey", "cantilever"),
        ("pool-hinged-unequal-legs", "pool"),
    ],
)
def test_cycles_stop_the_iteration_and_the_results_fail(name, method):
    one, two = (solve(published(name), method=method, cycles=cycles) for cycles in (1, 2))
    assert max(map(len, two.outcome.changes)) == 2
    assert 1e-6 < two.verification.difference[0] < one.verification.difference[0]
    assert as_json(two)["cases"]["loads"]["verification"]["passed"] is False
    assert any("“cycles”" in warning for warning in two.warnings)


def test_a_rule_stops_at_the_first_cycle_below_it():
    results = solve(published("kani-beam-fixed-ends"), method="cross", stop_below=0.01)
    (changes,) = results.outcome.changes
    assert changes[-1] <= 0.01 < changes[-2]
    assert not results.verified
