"""Mistakes planted in seeded frames are named, and nothing else is."""

import itertools
import random
from dataclasses import replace

import pytest

import calcreport
from calcreport.model import Combination, JointForce, LineLoad, PointLoad, Support
from tests.checking import tables
from tests.checking.beams import BEAM, PORTAL, column, typed
from tests.checking.tables import causes, checked, loads_of, one_case, rows_of, verdicts, with_loads
from tests.projects import PROJECTS
from tests.random_frames import FIXED, frame_of, random_frame

FRAMES = 8
KIP_FOOT = 1.3558179


def frames():
    """Those with enough moments of some size for a mistake to leave its mark."""
    for seed in itertools.count():
        frame = one_case(random_frame(seed))
        rows = rows_of(frame)
        if len({round(abs(row[4])) for row in rows}) > 5:
            yield frame, rows, random.Random(seed)


def changed(rows, change):
    return [[*row[:4], change(n, row[4]), row[5]] for n, row in enumerate(rows)]


def largest(rows):
    return max(range(len(rows)), key=lambda n: abs(rows[n][4]))


def swapped(value):
    """With the first two unlike digits that stand together exchanged."""
    text = list(f"{value:.2f}")
    digits = [n for n, letter in enumerate(text) if letter.isdigit()]
    i, j = next((i, j) for i, j in itertools.pairwise(digits) if text[i] != text[j])
    text[i], text[j] = text[j], text[i]
    return float("".join(text))


@pytest.mark.parametrize("mistake", tables.IN_THE_ANALYSIS, ids=lambda mistake: mistake.__name__)
def test_a_mistake_in_the_analysis_is_named(tmp_path, mistake):
    found = []
    for frame, right, rng in frames():
        try:
            rows = rows_of(mistake(frame, rng))
        except calcreport.InputError:
            continue
        size = abs(right[largest(right)][4])
        if max(abs(a[4] - b[4]) for a, b in zip(rows, right, strict=True)) > 0.03 * size and any(r[4] for r in rows):
            found.append(causes(checked(tmp_path, frame, rows, positive="clockwise")))
        if len(found) == FRAMES:
            break
    assert found == [{mistake.__name__}] * FRAMES


SLIPS = {
    "unit": lambda value, chosen: value / KIP_FOOT,
    "sign": lambda value, chosen: -value if chosen else value,
    "digits_swapped": lambda value, chosen: swapped(value) if chosen else value,
}


@pytest.mark.parametrize("cause", SLIPS)
def test_a_slip_is_named(tmp_path, cause):
    for frame, rows, _ in itertools.islice(frames(), FRAMES):
        slipped = changed(rows, lambda n, value, rows=rows: SLIPS[cause](value, n == largest(rows)))
        assert causes(checked(tmp_path, frame, slipped, positive="clockwise", tolerance=0.001)) == {cause}


@pytest.mark.parametrize("seed", range(25))
def test_correct_figures_to_three_digits_raise_no_finding(tmp_path, seed):
    frame = random_frame(seed)
    report = checked(tmp_path, frame, rows_of(frame, everything=True), ".3g")
    assert (set(verdicts(report)), report["equilibrium"], report["comments"]) == ({"agrees"}, [], [])


@pytest.mark.parametrize("spread", [0.05, 0.3, 2.0])
def test_noise_is_given_no_cause(tmp_path, spread):
    for frame, rows, rng in itertools.islice(frames(), FRAMES):
        report = checked(tmp_path, frame, changed(rows, lambda _, value, rng=rng: value * rng.gauss(1, spread)))
        assert causes(report) == {None}
        assert "The cause is unknown" in report["comments"][0]


GRAVITY = [LineLoad("W", "CB", 12.0, 12.0, 0.0, 8.0), PointLoad("W", "CB", 50.0, 2.0)]
LOADED = with_loads(replace(PORTAL, supports={"A": FIXED, "D": FIXED}), [*loads_of(PORTAL), *GRAVITY])


def test_the_evidence_names_the_load(tmp_path):
    report = checked(tmp_path, LOADED, rows_of(with_loads(LOADED, loads_of(LOADED)[:2])))
    assert "with the 50\u00a0kN load on CB at 2\u00a0m left out, all 6 figures agree" in report["comments"][0]


def test_a_load_that_is_only_too_small_is_not_called_omitted(tmp_path):
    rows = rows_of(with_loads(LOADED, [*loads_of(LOADED)[:2], PointLoad("W", "CB", 2.0, 2.0)]))
    assert causes(checked(tmp_path, LOADED, rows)) == {None}


def test_a_load_factor_is_not_taken_for_a_unit(tmp_path):
    assert causes(checked(tmp_path, LOADED, changed(rows_of(LOADED), lambda _, value: 1.35 * value))) == {None}


def test_a_slip_on_top_of_a_mistake(tmp_path):
    rows = changed(rows_of(tables.sway_omitted(LOADED, None)), lambda n, value: -value if n == 2 else value)
    found = column(checked(tmp_path, LOADED, rows, positive="clockwise"), "cause")
    assert found == ["sway_omitted"] * 2 + ["sign"] + ["sway_omitted"] * 3


def test_a_side_load_that_only_sways_the_frame_is_named_beside_sway(tmp_path):
    frame = with_loads(LOADED, [JointForce("W", "B", 20.0, "right"), GRAVITY[0]])
    report = checked(tmp_path, frame, rows_of(with_loads(frame, GRAVITY[:1])))
    assert causes(report) == {"sway_omitted"}
    assert "as well with the 20\u00a0kN load at B left out" in report["comments"][0]


def test_the_figures_of_another_case_are_pointed_out_and_not_blamed(tmp_path):
    frame = replace(LOADED, combinations={"ULS": Combination("ULS", {"W": 1.5})})
    report = checked(tmp_path, frame, [["ULS", *row[1:]] for row in rows_of(LOADED)])
    assert causes(report) == {None}
    assert "with the loads of W in place of these, all 6 figures agree" in report["comments"][0]


def test_a_distribution_by_hand_that_stops_after_two_cycles(tmp_path):
    """Balancing C carries 20.42 to BC. B then gives 10.21 to each side, and carries 5.10 to A and to C."""
    assert causes(typed(tmp_path, "end,value\nAB,-35.73\nBA,51.04\nBC,-51.04\nCB,5.10\n")) == {"stopped_early"}


def test_two_mistakes_that_give_the_same_figures_are_both_told_and_neither_named(tmp_path):
    report = typed(tmp_path, "end,value\nAB,-40.83\nBA,40.83\nBC,-61.25\nCB,0\n")
    assert causes(report) == {None}
    assert all(words in report["comments"][0] for words in ("B taken as fixed", "after 1 cycle", "cannot tell"))


def test_a_wrong_fixed_end_moment_is_traced_through(tmp_path):
    """With −16.25 for −61.25, B balances 24.58: 4/7 of it goes to BA, and half of that to A."""
    table = "end,value\nFEM_BA,40.83\nFEM_BC,-16.25\nAB,-47.86\nBA,26.79\nBC,-26.79\n"
    report = typed(tmp_path, table, BEAM, positive="clockwise")
    comments = " ".join(report["comments"])
    assert column(report, "cause") == [None, "digits_swapped", None, None, None]
    assert "with the table's own fixed-end moments, all 3 results agree" in comments
    assert "first goes wrong at the fixed-end moments (row 3)" in comments


def test_the_example_has_two_mistakes():
    folder = PROJECTS / "consultant"
    report = calcreport.check(calcreport.load(folder), folder / "figures.csv").to_dict()
    found = {(finding["case"], finding["cause"]) for finding in report["findings"] if finding["verdict"] != "agrees"}
    assert found == {("G", "sway_omitted"), ("W", "digits_swapped")}


def test_a_mistake_that_misleads_the_inferred_signs_accuses_nobody(tmp_path):
    points = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
    loads = [PointLoad("D", "BC", 40, 1.5), JointForce("D", "B", 40, "right")]
    frame = frame_of(points, ["AB", "BC", "CD"], {"A": FIXED, "D": FIXED}, loads)
    braced = rows_of(replace(frame, supports={**frame.supports, "C": Support(x=True)}))
    inferred = checked(tmp_path, frame, braced)
    assert inferred["positive"] != "clockwise" and causes(inferred) == {None}
    assert any("read as clockwise" in note and "sway held" in note for note in inferred["notes"])
    assert causes(checked(tmp_path, frame, braced, positive="clockwise")) == {"sway_omitted"}
