"""The printed working is the arithmetic that ran: each line comes to the value that the method itself used."""

from dataclasses import replace

import numpy as np
import pytest

from calcreport.model import JointForce, LineLoad, PointLoad, Settlement, Support
from calcreport.report.document import Paragraph
from calcreport.report.methods.prose import prose
from calcreport.report.words import end_label
from calcreport.working.table import Table
from calcreport.working.text import Symbol, plain
from tests.figures.samples import gable
from tests.projects import by, published
from tests.random_frames import FIXED, PIN, ROLLER, SECTION, frame_of, random_frame, regular_frame
from tests.report.packages import case_sections, lines, packaged, sections, values, walk

SIGNS = {"clockwise": -1, "anticlockwise": 1}
SEEDS = range(24)
UNIFORM = LineLoad("W", "BC", 20, 20, 0, 6)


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
            if count <= 8:
                moved = cross.sways.modes.measure(results.verification.reference.displacements)[:, n]
                assert values(section, "δ") == pytest.approx(moved, rel=1e-6, abs=1e-9)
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
        # Where all of them are zero, a sentence says so.
        assert (values(case, "M", "R") or [0] * len(joints)) == close(sign * iteration.restraint[joints, n], 100)
        storeys = iteration.storey_moments[:, n]
        assert (values(case, "Q") or [0] * len(storeys)) == close(sign * storeys, 100)
        cycles = sign * np.array([iteration.kept[0, :, n], iteration.final[:, n]])
        for printed, expected in ((values(case, "Σ"), cycles[:, joints]), (values(case, "Σ", "S"), cycles[:, nodes:])):
            assert printed in (close(expected[0], 1e3), close(expected, 1e3)) or not (printed or cycles.any())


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
        assert "not carried over" in table.note
    assert "NOT VERIFIED" in document.stamp


def portal(*loads, **supports):
    points = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
    return frame_of(points, ["AB", "BC", "CD"], {"A": FIXED, "D": FIXED} | supports, loads)


def said(parent):
    return " ".join(plain(paragraph.text) for paragraph in walk(parent, Paragraph))


def records(table):
    return [dict(zip((plain(c.title) for c in table.columns), row.cells, strict=True)) for row in table.rows]


def test_prose_sets_symbols_and_skips_empty_sentences():
    text = prose("$M_ij^F$ and $K′$$C$².", "", "$M^0$")
    assert [part for part in text if part] == [
        *(Symbol("M", "ij", "F"), " and ", Symbol("K′"), Symbol("C"), "². ", Symbol("M", sup="0"))
    ]


@pytest.mark.parametrize("seed", range(12))
def test_kanis_stated_rules_give_its_displacement_and_coupling_factors(seed):
    frame = random_frame(seed, springs=False) if seed else gable()
    _, document = packaged(by(frame, method="kani"), detail="full")
    tables = [table for section in sections(document, "Displacement factors") for table in walk(section, Table)]
    sways = [{row["Member"].split()[0]: row for row in records(t)} for t in tables if "ν" in records(t)[0]]

    def term(one, other):
        simple = one["C"] == pytest.approx(2 / 3 * one.get("r", one["C"]))
        return (0.75 if simple else 1) * one["K′"] * one["C"] * other["C"]

    sums = [sway.pop("Σ")["T"] for sway in sways]
    for sway, whole in zip(sways, sums, strict=True):
        assert [row["T"] for row in sway.values()] == pytest.approx([term(row, row) for row in sway.values()])
        assert [row["ν"] for row in sway.values()] == pytest.approx(
            [-1.5 * r["K′"] * r["C"] / whole for r in sway.values()]
        )
    coupling = [row.cells[1:] for table in tables if "Coupling" in plain(table.caption) for row in table.rows]
    assert coupling or seed
    for (i, j), g in np.ndenumerate(np.reshape(coupling, (len(coupling), len(coupling)))):
        shared = sum(term(sways[i][name], sways[j][name]) for name in sways[i].keys() & sways[j].keys())
        assert g == pytest.approx(0 if i == j else -shared / sums[j])


@pytest.mark.parametrize("positive", ["clockwise", "anticlockwise"])
def test_a_legs_shear_about_O_has_the_sign_of_the_results(positive):
    """Pushed to the right, both legs of a portal have a positive shear."""
    (sway,) = sections(packaged(published("cross-inclined-leg"), positive=positive)[1], "Sway")
    assert values(sway, "V", "M") == pytest.approx([60.0, 22.2], abs=0.05)


def test_a_springs_force_in_a_sway_is_worked_out():
    (sway, *_) = sections(packaged(portal(UNIFORM, D=replace(PIN, y=False, ky=3000)))[1], "Sway")
    assert values(sway, "F") == pytest.approx([-3000 * 100 * 6**2 / (6 * SECTION.EI)])


@pytest.mark.parametrize("method", ["cross", "kani"])
def test_a_half_frame_says_why_it_does_not_sway(method):
    _, document = packaged(by(portal(UNIFORM), method=method, symmetry=True))
    assert "The load is symmetric, so the frame cannot sway." in said(document)


def test_only_the_half_that_is_worked_has_its_fixed_end_moments():
    _, document = packaged(by(portal(LineLoad("W", "AB", 3, 3, 0, 4, "right")), method="cantilever"))
    assert [line.symbol.sub for line in lines(document, "M", "F")] == ["AB", "BA"] * 2


def test_a_load_on_the_very_end_of_a_member_has_no_fixed_end_moments():
    _, document = packaged(portal(PointLoad("W", "BC", 10, 0), PointLoad("W", "BC", 10, 6)))
    assert not lines(sections(document, "Fixed-end moments")[0], "M", "F")


def test_kani_writes_out_no_storey_moment_of_nothing():
    _, document = packaged(by(portal(UNIFORM), method="kani"))
    assert not lines(document, "Q") + lines(document, "S")
    assert "every storey moment Q is zero" in said(document)


def test_a_propped_cantilever_has_nothing_for_kani_to_iterate():
    frame = frame_of({"A": (0, 0), "B": (5, 0)}, ["AB"], {"A": FIXED, "B": ROLLER}, [Settlement("S", "B", 0.01)])
    _, document = packaged(by(frame, method="kani"))
    assert "nothing to iterate" in said(document)
    assert "rotation contribution" not in said(document)


def test_the_stiffness_method_checks_no_overhang_by_slope_deflection():
    loads = [LineLoad("L", "BC", 3, 3, 0, 2)]
    frame = frame_of({"A": (0, 0), "B": (6, 0), "C": (8, 0)}, ["AB", "BC"], {"A": FIXED, "B": ROLLER}, loads)
    (table,) = walk(sections(packaged(by(frame, method="stiffness"))[1], "Slope-deflection")[0], Table)
    assert [row.cells[0] for row in table.rows] == ["AB", "BA"]


def test_a_summary_with_many_overhangs_does_not_deny_their_moments():
    points = {f"J{n}": (3 * n, 0) for n in range(10)} | {f"T{n}": (3 * n, 1) for n in range(10)}
    links = [(f"J{n}", f"J{n + 1}") for n in range(9)] + [(f"J{n}", f"T{n}") for n in range(10)]
    loads = [JointForce("W", f"T{n}", 1, "right") for n in range(10)]
    _, document = packaged(frame_of(points, links, {f"J{n}": PIN for n in range(10)}, loads), detail="summary")
    assert "follow by statics" in said(sections(document, "Fixed-end moments")[0])
