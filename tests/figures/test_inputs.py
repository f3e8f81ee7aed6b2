"""The drawings of a frame and of its loads say what the input says."""

import itertools

import pytest

from calcreport import figures
from calcreport.model import (
    Couple,
    JointCouple,
    JointForce,
    LineLoad,
    PointLoad,
    SelfWeight,
    Settlement,
    Support,
    Temperature,
)
from calcreport.units import SYSTEMS
from tests.figures.reading import arrowheads, members, texts, turning, word
from tests.figures.samples import SI
from tests.random_frames import FIXED, ROLLER, frame_of, regular_frame

RAFTER = frame_of({"A": (0, 0), "B": (4, 3)}, ["AB"], {"A": FIXED})
BEAM = frame_of({"A": (0, 0), "B": (6, 0)}, ["AB"], {"A": FIXED, "B": ROLLER})
COMPASS = {"down": -1j, "up": 1j, "left": -1, "right": 1}
ON_RAFTER = COMPASS | {"normal": 0.6 - 0.8j, "axial": 0.8 + 0.6j}


def test_geometry_gives_every_name_and_dimension():
    points = {"A": (0, 0), "B": (0, 4.5), "C": (7, 6), "D": (12, 4.5), "E": (12, 0)}
    frame = frame_of(points, ["AB", "BC", "CD", "DE"], {"A": FIXED, "E": FIXED})
    dimensions = ["7 m", "5 m", "12 m", "4.5 m", "1.5 m", "6 m"]
    assert sorted(texts(figures.geometry(frame, SI))) == sorted([*points, *frame.members, *dimensions])
    assert "39.37 ft" in texts(figures.geometry(frame, SYSTEMS["US"]))


def test_equal_storeys_that_are_too_many_are_dimensioned_once():
    assert {"40 × 3.5 m", "140 m"} <= set(texts(figures.geometry(regular_frame(40, 10), SI)))


def test_every_mix_of_restraints_and_springs_has_its_own_symbol():
    ways = [({}, {way: True}, {f"k{way}": 1.0}) for way in ("x", "y", "rz")]
    supports = [Support(**x, **y, **rz) for x, y, rz in itertools.product(*ways)]
    frames = [frame_of({"A": (0, 0), "B": (0, 4)}, ["AB"], {"A": support}) for support in supports]
    assert len({figures.geometry(frame, SI).svg for frame in frames}) == 27


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("direction", ON_RAFTER)
def test_forces_point_their_true_way(direction, sign):
    loads = [PointLoad("D", "AB", 8 * sign, 2, direction), LineLoad("D", "AB", 3 * sign, 3 * sign, 0, 5, direction)]
    if direction in COMPASS:
        loads += [JointForce("D", "B", 5 * sign, direction), Settlement("D", "A", 0.01 * sign, direction)]
        loads += [LineLoad("D", "AB", 2 * sign, 2 * sign, 1, 4, direction, projected=True)]
    for load in loads:
        (heading,) = {
            complex(round(h.direction.real, 1), round(h.direction.imag, 1))
            for h in arrowheads(figures.loading(RAFTER, [load], SI))
        }
        assert heading == pytest.approx(sign * ON_RAFTER[direction])


@pytest.mark.parametrize(
    ("direction", "size", "sense"), [("clockwise", 1, -1), ("anticlockwise", 1, 1), ("clockwise", -1, 1)]
)
def test_couples_turn_their_true_way(direction, size, sense):
    loads = [JointCouple("D", "A", size, direction), Couple("D", "AB", size, 0, direction)]
    for load in [*loads, Settlement("D", "A", size / 1000, direction)]:
        drawing = figures.loading(BEAM, [load], SI)
        assert [turning(head, members(drawing)[0][0]) for head in arrowheads(drawing)] == [sense]


def test_a_load_that_changes_sign_changes_direction_where_it_does():
    drawing = figures.loading(BEAM, [LineLoad("D", "AB", 10, -5, 0, 6)], SI)
    ((start, end),) = members(drawing)
    sides = {(head.tip.real < (start + 2 * end).real / 3, head.direction.imag < 0) for head in arrowheads(drawing)}
    assert sides == {(True, True), (False, False)}


@pytest.mark.parametrize(("link", "text"), [("AB", "2 to 9 kN/m"), ("BA", "9 to 2 kN/m")])
def test_a_trapezoid_reads_from_left_to_right(link, text):
    frame = frame_of({"A": (0, 0), "B": (6, 0)}, [link], {"A": FIXED})
    assert text in texts(figures.loading(frame, [LineLoad("D", link, 2, 9, 0, 6)], SI))


@pytest.mark.parametrize(("link", "face"), [("AB", "top"), ("BA", "underside")])
def test_the_warmer_face_is_named(link, face):
    frame = frame_of({"A": (0, 0), "B": (6, 0)}, [link], {"A": FIXED})
    written = texts(figures.loading(frame, [Temperature("T", link, -15, 20)], SI))
    assert {"15 K fall", f"{face} 20 K warmer"} <= set(written)


def test_loads_on_one_member_stack_and_are_dimensioned():
    loads = [PointLoad("D", "AB", 40, 2.5), LineLoad("D", "AB", 12, 12, 1, 6), SelfWeight("D", "AB")]
    drawing = figures.loading(BEAM, loads, SI)
    levels = [word(drawing, text).centre.imag for text in ("self-weight 0.616 kN/m", "12 kN/m", "40 kN")]
    assert levels == sorted(levels)
    assert {"1 m", "1.5 m", "3.5 m"} <= set(texts(drawing))


def test_many_equal_line_loads_are_stated_once_but_not_if_one_differs():
    frame = regular_frame(4, 3)
    loads = frame.cases["C1"].loads
    assert [text for text in texts(figures.loading(frame, loads, SI)) if "kN/m" in text] == [
        "Every line load: 20 kN/m."
    ]
    written = texts(figures.loading(frame, [*loads[1:], LineLoad("C1", "F1L0F1L1", 7, 7, 0, 6)], SI))
    assert sorted(text for text in written if "kN/m" in text) == ["20 kN/m"] * 11 + ["7 kN/m"]


def test_the_self_weight_of_many_members_is_a_note():
    frame = regular_frame(2, 2)
    drawing = figures.loading(frame, [SelfWeight("D", name) for name in frame.members], SI)
    assert texts(drawing)[-1] == "Not drawn: the self-weight of every member, 0.616 kN/m to 1.54 kN/m."
    assert arrowheads(drawing) == []
