"""The figures on the way to the result: from the publications, or worked by hand in the test."""

import numpy as np
import pytest

from calcreport.working.text import plain
from tests.analysis.solving import assert_close, solve
from tests.projects import published
from tests.random_frames import random_frame


def by_end(results, network, values):
    """Keyed as in the books: "BA" is at B, towards A."""
    skeleton = results.skeleton
    names = [skeleton.end(end)[1] + skeleton.end(end ^ 1)[1] for end in network.source]
    return {name: float(value) for name, value in zip(names, values, strict=True) if abs(value) > 1e-12}


def test_cross_factors_and_first_cycle():
    results = solve(published("kani-beam-fixed-ends"), method="cross")
    table = results.outcome.braced.runs[0].distribution
    balance, carried = (by_end(results, table.network, row) for row in next(table.steps(0)))
    factors = {"BA": 3 / 7, "BC": 4 / 7, "CB": 4 / 7, "CD": 3 / 7}
    assert by_end(results, table.network, table.network.factors) == pytest.approx(factors)
    assert table.fixed[:, 0] == pytest.approx([10, -10, 58.33, -71.67, 20, -20], abs=0.005)
    assert balance == pytest.approx({"BA": -20.71, "BC": -27.62, "CB": 29.52, "CD": 22.14}, abs=0.005)
    assert carried == pytest.approx({end[::-1]: moment / 2 for end, moment in balance.items()})


def test_cross_takes_the_joints_in_the_order_asked():
    results = solve(published("kani-beam-fixed-ends"), method="cross", order="sequential", joint_order=("C",))
    table = results.outcome.braced.runs[0].distribution
    balance = by_end(results, table.network, next(table.steps(0))[0])
    assert (balance["CB"], balance["BC"]) == pytest.approx((29.52, -4 / 7 * (48.33 + 29.52 / 2)), abs=0.005)


def test_cross_sway_starts_from_a_hundred_in_the_stiffer_leg():
    """Legs of 5 m and 3 m with one I: fixed-end moments go as 1/h²."""
    (run,) = solve(published("cross-unequal-legs")).outcome.sways.runs
    assert run.distribution.fixed[:, 0] == pytest.approx([36, 36, 0, 0, 100, 100])


def test_a_hinged_end_gives_three_quarters_of_the_stiffness():
    """At B, spans of 30 m with one hinged, and a 20 m pier: ¾/30, 1/30 and 1/20."""
    results = solve(published("cross-bridge"))
    network = results.outcome.braced.runs[0].distribution.network
    factors = by_end(results, network, network.factors)
    assert [factors[end] for end in ("BA", "BC", "BE")] == pytest.approx([3 / 13, 4 / 13, 6 / 13])


@pytest.mark.parametrize("order", ["simultaneous", "sequential"])
@pytest.mark.parametrize("cycles", [None, 2])
@pytest.mark.parametrize("seed", range(5))
def test_the_rows_of_a_distribution_add_up_to_its_totals(seed, cycles, order):
    outcome = solve(random_frame(seed), order=order, cycles=cycles).outcome
    for run in outcome.braced.runs + outcome.sways.runs:
        table, n = run.distribution, run.load_set
        rows = sum(balance + carried for balance, carried in table.steps(n))
        assert_close((table.fixed + table.released + table.released_over)[:, n] + rows, table.moments[:, n], floor=1)


def test_kani_first_cycle_of_structural_analysis_ii_example_3_1():
    results = solve(published("kani-beam-fixed-ends"))
    iteration = results.outcome.iteration
    clockwise = -iteration.factors.rotation_contributions(iteration.kept[0])[:, 0]
    printed = {"BA": 10.36, "BC": 13.81, "CB": -18.71, "CD": -14.03}
    assert by_end(results, iteration.factors.network, clockwise) == pytest.approx(printed, abs=0.005)


def test_kani_first_displacement_contribution_of_structural_analysis_ii_example_3_12():
    iteration = solve(published("kani-sway-side-load")).outcome.iteration
    clockwise = -iteration.factors.terms(iteration.kept[0])[2][:, 0]
    assert -iteration.storey_moments[0, 0] == pytest.approx(50 * 3 / 3)
    assert iteration.factors.displacement[:, 0] == pytest.approx([-0.75, -0.75, 0, 0, -0.75, -0.75])
    assert clockwise == pytest.approx([-34.69, -34.69, 0, 0, -34.69, -34.69], abs=0.005)


def test_kani_factors_for_columns_of_3_m_and_4_m():
    factors = solve(published("kani-sway-unequal-legs")).outcome.iteration.factors
    K, C = np.array([1 / 3, 1 / 4]), np.array([1, 3 / 4])
    assert factors.C[[0, 4], 0] == pytest.approx(C)
    assert factors.displacement[[0, 4], 0] == pytest.approx(-1.5 * K * C / (K @ C**2))
    assert factors.network.nodes.sum(factors.rotation) == pytest.approx([0, -0.5, -0.5, 0])


def test_kani_halves_the_stiffness_of_a_beam_that_the_axis_cuts():
    results = solve(published("kani-half-through-beams"))
    factors = results.outcome.iteration.factors
    expected = {"BA": -0.2, "BC": -0.2, "BE": -0.1, "CB": -1 / 3, "CD": -1 / 6}
    assert by_end(results, factors.network, factors.rotation) == pytest.approx(expected)


def test_the_cantilever_method_starts_from_a_quarter_of_the_storey_moment():
    """10 kN on a 4 m portal. The column has EK = 1/4 and the beam 6EK = 2."""
    results = solve(published("cantilever-portal"))
    table = results.outcome.antisymmetric.runs[0].distribution
    assert by_end(results, table.network, table.fixed[:, 0]) == pytest.approx({"AB": 10, "BA": 10})
    assert by_end(results, table.network, table.network.factors) == pytest.approx({"BA": 1 / 9, "BC": 8 / 9})
    assert by_end(results, table.network, table.network.carry) == {"AB": -1, "BA": -1}


def constants(name):
    return {
        plain(line.symbol): line.expression.value for line in solve(published(name), method="pool").outcome.constants
    }


def test_pools_k_and_its_rigid_beam_estimate():
    found = constants("pool-hinged-unequal-legs")
    assert (found["k"], found["k_rigid"]) == pytest.approx((1.305, 1.185), abs=0.0005)
    assert found["e"] == pytest.approx(-9.2, abs=0.05)


@pytest.mark.parametrize(
    ("name", "shortcut"),
    [
        ("hinged-beam-load", "I"),
        ("hinged-column-load", "II"),
        ("hinged-splayed-leg-load", "II"),
        ("hinged-splayed-beam-load", "III"),
        ("hinged-unequal-legs", "IV"),
        ("fixed-beam-load", "fixed symmetric"),
        ("fixed-splayed-beam-load", "fixed general"),
        ("fixed-unequal-legs", "fixed general"),
    ],
)
def test_pool_names_the_shortcut_that_applies(name, shortcut):
    (correction,) = solve(published(f"pool-{name}"), method="pool").outcome.corrections
    assert correction.shortcut == shortcut
