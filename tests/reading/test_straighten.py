from itertools import pairwise

import pytest

from calcreport.model import Joint
from calcreport.reading.straighten import straighten
from tests.reading.samples import frame


def straightened(points, links=None):
    joints, said = straighten({name: Joint(name, *xy) for name, xy in points.items()}, links or pairwise(points))
    return {name: (joint.x, joint.y) for name, joint in joints.items()}, said


def off_line(points, name, first, last):
    (x, y), (x1, y1), (x2, y2) = points[name], points[first], points[last]
    return abs((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1))


def test_a_joint_moves_squarely_onto_the_line():
    points, said = straightened({"A": (0, 0), "B": (3.333, 1), "C": (10, 3)})
    share = (3.333 * 10 + 3) / 109
    assert points["B"] == pytest.approx((10 * share, 3 * share), abs=1e-14)
    assert len(said) == 1
    assert "Joint B (0.096 mm)" in said[0]


@pytest.mark.parametrize(("rise", "left"), [(0.0019, 0), (0.0021, 0.0021)])
def test_the_threshold_is_a_five_thousandth(rise, left):
    assert straightened({"A": (0, 0), "B": (5, rise), "C": (10, 0)})[0]["B"] == (5, left)


def test_floating_point_noise_passes_in_silence():
    assert straightened({"A": (0, 0.3), "B": (1.1, 0.1 + 0.2), "C": (3.3, 0.3)})[1] == []


@pytest.mark.parametrize("way", [(1, 1), (-1, 1), (1, -1), (-1, -1)])
def test_a_whole_chain_ends_on_one_line(way):
    typed = {f"J{k}": (way[0] * round(20 * k / 7, 3), way[1] * round(3 * k / 7, 3)) for k in range(8)}
    points, said = straightened(typed)
    assert max(off_line(points, name, "J0", "J7") for name in points) < 1e-12
    assert (points["J0"], points["J7"], len(said)) == (typed["J0"], typed["J7"], 1)


def test_a_joint_on_a_rafter_and_a_column_stays_on_both():
    typed = {"A": (0, 0), "B": (3, 0.8571), "C": (7, 2), "below": (3, -3), "above": (3, 4)}
    points, _ = straightened(typed, [("B", other) for other in typed if other != "B"])
    assert points["B"] == pytest.approx((3, 6 / 7), abs=1e-14)


def test_a_run_follows_the_run_in_which_it_ends():
    typed = {"M": (4, 2), "A": (0, 0), "B": (0.0005, 2), "C": (0, 4), "N": (8, 2.0004)}
    points, _ = straightened(typed, [("M", "N"), ("M", "B"), ("A", "B"), ("B", "C")])
    assert off_line(points, "B", "A", "C") + off_line(points, "M", "B", "N") < 1e-13


def test_a_finely_divided_curve_is_not_flattened():
    typed = {f"J{k}": (k, 0.03 * (1 - (k / 10 - 1) ** 2)) for k in range(21)}
    points, said = straightened(typed)
    assert points == typed
    assert "shallow curve" in said[0]


def test_loads_at_a_members_end_follow_it():
    cross = frame("""
        units = { length = "m", force = "kN" }
        joints = { A = [0, 0], B = [4, -0.001], C = [8, 0], D = [4, -3] }
        supports = { A = "pin", C = "pin", D = "pin" }
        loads = [
            { type = "point", member = "DB", P = 1, at = 2.999 },
            { type = "distributed", member = "DB", w = 1 },
        ]
        [members]
        AB = { from = "A", to = "B", I = "I" }
        BC = { from = "B", to = "C", I = "I" }
        DB = { from = "D", to = "B", I = "I" }
    """)
    point, line = cross.cases["loads"].loads
    assert point.at == line.end == cross.members["DB"].length == 3
