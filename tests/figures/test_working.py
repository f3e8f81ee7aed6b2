"""The figures that go with the hand methods."""

import pytest

from calcreport import figures
from calcreport.figures import EndActions, EndColumn, KaniEnd, KaniSway
from tests.figures.reading import BLACK, arrowheads, assert_legible, members, shapes, texts, turning, word
from tests.figures.samples import SI, ends_of, painters
from tests.random_frames import FIXED, frame_of, regular_frame


def portal(links=("AB", "BC", "CD"), splay=0):
    points = {"A": (-splay, 0), "B": (0, 4), "C": (6, 4), "D": (6 + splay, 0)}
    return frame_of(points, links, {"A": FIXED, "D": FIXED})


def quadrant(offset):
    return ("over" if offset.imag > 0 else "under", "right" if offset.real > 0 else "left")


@pytest.mark.parametrize("links", [("AB", "BC", "CD"), ("BA", "CB", "DC")])
def test_cross_is_written_where_it_is_by_hand(links):
    frame = portal(links)
    ends = {end: EndColumn(f"0.{n}", [f"{n}.1", "", f"{n}.2"], f"{n}.3") for n, end in enumerate(ends_of(frame), 1)}
    drawing = figures.cross_on_frame(frame, ends)
    points = dict(zip(ends, (point for member in members(drawing) for point in member), strict=True))
    wanted = {"AB": ("over", "right"), "BA": ("under", "left"), "BC": ("under", "right"), "CB": ("over", "left")}
    wanted |= {"CD": ("under", "left"), "DC": ("over", "right")}
    for (member, joint), column in ends.items():
        name = joint + member.replace(joint, "")
        places = [word(drawing, text).centre for text in (name, column.factor, *column.entries[::2], column.total)]
        assert {quadrant(place - points[member, joint]) for place in places} == {wanted[name]}
        assert places == sorted(places, key=lambda place: -place.imag)


def test_kani_puts_each_factor_on_its_members_side_of_the_box():
    ends = {("AB", "B"): KaniEnd("−0.3", "0", ["1.1", "1.2"]), ("BC", "B"): KaniEnd("−0.2", "−30", ["2.1", "2.2"])}
    drawing = figures.kani_on_frame(portal(), {"B": "−30.0"}, ends, {"CD": KaniSway("−0.75", ["3.1"])})
    (_, b), _, (c, _) = members(drawing)
    assert abs(word(drawing, "−30.0").centre - b) < 0.5
    assert word(drawing, "−0.2").centre - b == pytest.approx(8, abs=2)
    assert word(drawing, "−0.3").centre - b == pytest.approx(-4j, abs=1)
    assert quadrant(word(drawing, "1.2").centre - b) == ("under", "left")
    assert quadrant(word(drawing, "2.2").centre - b) == ("under", "right")
    assert abs(word(drawing, "3.1").centre.real - c.real) < 8


@pytest.mark.parametrize("name", ["cross", "kani", "bodies"])
def test_working_is_drawn_on_a_small_frame_and_not_on_a_large_one(name):
    assert_legible(painters(regular_frame(2, 2))[name](height=200), 176, 200)
    assert painters(regular_frame(4, 4))[name](height=200) is None


@pytest.mark.parametrize("end", [(5, 0), (-5, 0), (0, 5), (0, -5)])
@pytest.mark.parametrize("joint", ["A", "B"])
@pytest.mark.parametrize("sign", [1, -1])
def test_end_actions_are_drawn_in_their_true_sense(end, joint, sign):
    frame, along = frame_of({"A": (0, 0), "B": end}, ["AB"], {"A": FIXED}), complex(*end) / 5

    def only_arrow(*actions):
        drawing = figures.free_bodies(frame, [], {("AB", joint): EndActions(*actions)}, SI)
        assert "7.000" in texts(drawing)
        (head,) = arrowheads(drawing, BLACK)
        return head, members(drawing)[0][joint == "B"]

    assert turning(*only_arrow(7 * sign, 0, 0)) == sign
    assert only_arrow(0, 7 * sign, 0)[0].direction == pytest.approx(sign * along * 1j, abs=0.02)
    assert only_arrow(0, 0, 7 * sign)[0].direction == pytest.approx(sign * along, abs=0.02)


def test_a_restraint_force_is_drawn_in_its_true_sense():
    drawing = figures.free_bodies(portal(), [], {}, SI, [("C", "x", -3.2)])
    assert [head.direction for head in arrowheads(drawing, BLACK)] == [pytest.approx(-1, abs=0.02)]
    assert "restraint 3.200 kN" in texts(drawing)


def test_delta_is_marked_at_the_joint_that_measures_it_and_not_at_the_one_that_moves_most():
    drawing = figures.sway_mode(portal(splay=3), {"B": (0.5, -3), "C": (1, 0)}, [], ("C", "x"))
    _, (b, c), _ = members(drawing)
    assert abs(word(drawing, "Δ").centre - c) < abs(word(drawing, "Δ").centre - b) / 4


def test_a_prop_stands_clear_of_a_member_that_is_in_its_way():
    points = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0), "E": (9, 4)}
    frame = frame_of(points, ["AB", "BC", "CD", "CE"], {"A": FIXED, "D": FIXED})
    drawing = figures.sway_mode(frame, dict.fromkeys("BCE", (1, 0)), [("C", "x", "R")], ("C", "x"))
    wheels = [sum(s.points) / len(s.points) for s in shapes(drawing) if len(s.points) > 12]
    assert sum(wheel.imag - members(drawing)[1][1].imag > 4 for wheel in wheels) == 2


@pytest.mark.parametrize("antisymmetric", [False, True])
def test_a_half_frame_ends_at_the_axis_with_a_roller_or_a_sliding_clamp(antisymmetric):
    drawing = figures.half_frame(portal(), 3, antisymmetric)
    (foot, knee), (_, cut) = members(drawing)
    assert (cut - knee) / abs(knee - foot) == pytest.approx(3 / 4, abs=1e-3)
    wheels = [sum(s.points) / len(s.points) - cut for s in shapes(drawing) if len(s.points) > 12]
    assert len(wheels) == 2
    assert all(wheel.imag < -2 if antisymmetric else wheel.real > 0.5 for wheel in wheels)


def test_a_column_on_the_axis_is_worked_only_under_antisymmetric_load():
    assert [len(members(figures.half_frame(regular_frame(1, 2), 6, anti))) for anti in (False, True)] == [2, 3]


@pytest.mark.parametrize(
    ("splay", "rise", "wanted"), [(3, 4, {"5 m", "4 m"}), (0.1, 120, {"120.04 m", "4.0012 m", "120 m"})]
)
def test_the_lever_arms_about_the_legs_intersection_are_the_true_ones(splay, rise, wanted):
    drawing = figures.leg_intersection(portal(splay=splay), ("AB", "CD"), (3, 4 + rise), ("C", "x"), SI)
    assert {text for text in texts(drawing) if text.endswith(" m")} == wanted
    assert any("farther off" in text for text in texts(drawing)) == (rise > 100)
    assert_legible(drawing, 176, 120)


@pytest.mark.parametrize(("positive", "sense"), [("clockwise", -1), ("anticlockwise", 1)])
def test_the_sign_convention_shows_the_chosen_sense(positive, sense):
    drawing = figures.sign_convention(positive)
    turned, bent, _, _ = members(drawing)
    heads = arrowheads(drawing)
    assert [turning(head, end) for head, end in zip(heads, turned, strict=False)] == [sense, sense]
    assert [turning(heads[2], bent[0]), turning(heads[3], bent[-1])] == [-1, 1]
    assert [head.direction for head in heads[4:]] == pytest.approx([1j, -1j, -1, 1], abs=0.02)
