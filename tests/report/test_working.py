"""The printed working is the arithmetic that ran: each line comes to the value that the method itself used."""

import numpy as np
import pytest

from calcreport.model import JointForce, LineLoad, PointLoad, Support
from calcreport.report.words import end_label
from calcreport.working.table import Table
from calcreport.working.text import plain
from tests.random_frames import frame_of, random_frame, regular_frame
from tests.report.packages import by, case_sections, lines, packaged, published, sections, values, walk

SIGNS = {"clockwise": -1, "anticlockwise": 1}
SEEDS = range(24)


def close(expected, scale=1.0):
    return pytest.approx(np.ravel(expected).tolist(), rel=1e-8, abs=1e-8 * scale)


def convention(seed):
    return list(SIGNS)[seed % 2]


@pytest.mark.parametrize("seed", SEEDS)
def test_cross_prints_its_own_restraint_forces_and_factors(seed):
    results, document = packaged(random_frame(seed), positive=convention(seed), detail="full")
    cross, count = results.outcome, len(results.outcome.sways.modes)
    if 0 < count <= 4:
        printed = {line.symbol.sub: line.expression.value for line in lines(sections(document, "Sway")[0], "R")}
        assert list(printed.values()) == close(cross.sways.forces.T, 100)
    for n, case in enumerate(case_sections(document)):
        for section in sections(case, "Restraint forces"):
            found = values(section, "R")
            # A portal with inclined legs has its force twice: by virtual work, and by moments about O.
            assert found == close(np.resize(cross.restraint[:, n], len(found)), 100)
            assert len(found) >= count
        for section in sections(case, "Superposition"):
            if count <= 2:
                assert values(section, "k") == close(cross.factors[:, n])
            assert values(section, "R") == close(np.zeros(len(values(section, "R"))), 1e4)


@pytest.mark.parametrize("seed", SEEDS)
def test_fixed_end_lines_add_up_to_the_first_row_of_the_distribution(seed):
    results, document = packaged(random_frame(seed, temperature=False, settlement=False), positive=convention(seed))
    skeleton, sign = results.skeleton, SIGNS[convention(seed)]
    ends = {end_label(skeleton, end): end for end in range(len(skeleton.joint_of))}
    for n, case in enumerate(case_sections(document)):
        section, expected = sections(case, "Fixed-end moments")[0], results.task.locked.from_loads[:, n]
        printed = {ends.get(line.symbol.sub): line for line in (*lines(section, "M", "F"), *lines(section, "M"))}
        shared = printed.pop(None, None)
        assert [line.expression.value for line in printed.values()] == close(sign * expected[list(printed)], 100)
        unexplained = set(np.flatnonzero(np.abs(expected) > 1e-9)) - set(printed)
        assert shared or unexplained <= {overhang.tip for overhang in skeleton.overhangs}


@pytest.mark.parametrize("seed", SEEDS)
def test_each_peak_between_joints_is_worked_out(seed):
    results, document = packaged(random_frame(seed), positive=convention(seed), detail="full")
    skeleton = results.skeleton
    for n, case in enumerate(case_sections(document)):
        expected = [
            skeleton.sagging[m] * peaks.value[m, n]
            for m, length in enumerate(skeleton.length)
            for peaks in results.reported.moment_peaks
            if 1e-6 < peaks.at[m, n] / length < 1 - 1e-6
        ]
        assert values(sections(case, "Forces and reactions")[0], "M") == close(expected, 100)


@pytest.mark.parametrize("seed", SEEDS)
def test_kani_prints_its_own_sums(seed):
    frame = by(random_frame(seed), method="kani", hinged_ends=("modified", "balanced")[seed // 2 % 2])
    results, document = packaged(frame, positive=convention(seed), detail="full")
    iteration, sign = results.outcome.iteration, SIGNS[convention(seed)]
    joints, nodes = iteration.factors.network.balanced, len(iteration.factors.network.joint)
    for n, case in enumerate(case_sections(document)):
        assert values(case, "M", "R") == close(sign * iteration.restraint[joints, n], 100)
        assert values(case, "Q") == close(sign * iteration.storey_moments[:, n], 100)
        cycles = sign * np.array([iteration.kept[0, :, n], iteration.final[:, n]])
        for printed, expected in ((values(case, "Σ"), cycles[:, joints]), (values(case, "Σ", "S"), cycles[:, nodes:])):
            assert printed in (close(expected[0], 1e3), close(expected, 1e3))


@pytest.mark.parametrize("positive", SIGNS)
def test_cantilever_distribution_gives_back_its_storey_shears(positive):
    points = {"A": (0, 0), "B": (0, 4), "C": (0, 7), "D": (5, 7), "E": (5, 4), "F": (5, 0)}
    loads = [
        JointForce("W", "C", 10, "right"),
        JointForce("W", "B", 20, "right"),
        LineLoad("W", "AB", 2, 2, 0, 4, "right"),
    ]
    supports = dict.fromkeys("AF", Support(True, True, True))
    frame = frame_of(points, ["AB", "BC", "CD", "DE", "EF", "BE"], supports, loads)
    _, document = packaged(by(frame, method="cantilever"), positive=positive)
    # Half of the 8 kN on AB goes to B. Each column end starts at Hh/4.
    assert values(document, "H") == close([34, 10, 34, 10])
    assert values(document, "M", "S") == close(SIGNS[positive] * np.array([34, 7.5]))


def test_an_overhang_is_worked_load_by_load():
    loads = [PointLoad("L", "CB", 10, 0.5), LineLoad("L", "CB", 3, 3, 0, 2), JointForce("L", "C", 4)]
    supports = {"A": Support(True, True), "B": Support(y=True)}
    _, document = packaged(frame_of({"A": (0, 0), "B": (6, 0), "C": (8, 0)}, ["AB", "CB"], supports, loads))
    assert values(sections(document, "Fixed-end moments")[0], "M") == close([-(10 * 1.5 + 6 * 1 + 4 * 2)])


def distributions(document):
    return [table for table in walk(document, Table) if any(row.cells[0] == "DF" for row in table.rows)]


@pytest.mark.parametrize("order", ["simultaneous", "sequential"])
@pytest.mark.parametrize(
    "frame", [published("cross-bridge-sway"), published("pool-fixed-beam-load"), regular_frame(2, 2)]
)
def test_a_distribution_table_can_be_redone_by_hand(frame, order):
    """Every balance is the factor times what the rows above leave at its joint, and the rest is only small change."""
    _, document = packaged(by(frame, method="cross", order=order))
    assert distributions(document)
    for table in distributions(document):
        joints, digit = np.array([column.group for column in table.columns[1:]]), 10.0 ** -table.columns[1].decimals
        rows = [(plain(row.cells[0]), np.array([cell or 0.0 for cell in row.cells[1:]])) for row in table.rows]
        factors, running = dict(rows)["DF"], 0.0
        for label, row in rows[[label for label, _ in rows].index("FEM") : -1]:
            if label.startswith("Balance"):
                unbalanced = np.array([running[joints == joint].sum() for joint in joints])
                taken = np.isin(joints, joints[row != 0])
                assert row[taken] == pytest.approx(-(factors * unbalanced)[taken], abs=len(rows) * digit)
            if label == "Rest":
                assert np.abs(row).max() <= len(rows) * digit
            running = running + row
        assert running == pytest.approx(rows[-1][1], abs=len(rows) * digit)


def test_a_joint_that_balances_at_once_still_carries_over():
    supports = {"A": Support(True, True, True), "B": Support(y=True), "C": Support(True, True, True)}
    frame = frame_of(
        {"A": (0, 0), "B": (6, 0), "C": (12, 0)}, ["AB", "BC"], supports, [LineLoad("L", "AB", 12, 12, 0, 6)]
    )
    (table,) = distributions(packaged(frame)[1])
    rows = {row.cells[0]: [cell or 0 for cell in row.cells[1:]] for row in table.rows[2:]}
    assert rows == {
        "FEM": close([-36, 36, 0, 0]),
        "Balance 1": close([0, -18, -18, 0]),
        "Carry-over": close([-9, 0, 0, -9]),
        "Total": close([-45, 18, -18, -9]),
    }


def test_a_stopped_distribution_prints_the_cycles_that_it_ran():
    _, document = packaged(by(published("pool-fixed-beam-load"), method="cross", cycles=2))
    for table in distributions(document):
        assert [row.cells[0] for row in table.rows if "Balance" in plain(row.cells[0])] == ["Balance 1", "Balance 2"]
    assert "NOT VERIFIED" in document.stamp
