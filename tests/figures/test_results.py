"""Diagrams and displaced shapes say what the numbers say."""

import re
from dataclasses import replace

import numpy as np
import pytest

from calcreport import figures
from calcreport.figures import Mark, Trace
from calcreport.units import SYSTEMS
from tests.figures.reading import TINT, assert_legible, members, shapes, texts, word
from tests.figures.samples import SI
from tests.random_frames import FIXED, frame_of, regular_frame

PEAK = Trace([0, 2, 5], [0, 12.5, 0], [0, 1, 2])


def bar(x=5, y=0):
    return frame_of({"A": (0, 0), "B": (x, y)}, ["AB"], {"A": FIXED})


def shaded(drawing):
    """The shaded outlines, as shares of the member along it and to its left."""
    ((start, end),) = members(drawing)
    return [[(p - start) / (end - start) for p in s.points] for s in shapes(drawing) if s.style["fill"] == TINT]


@pytest.mark.parametrize("end", [(5, 0), (-5, 0), (0, 5), (0, -5), (3, 4), (-4, 3)])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_positive_moment_is_drawn_on_the_right_hand_side_and_labelled_by_size(end, sign):
    trace = Trace(PEAK.x, sign * np.array(PEAK.values), PEAK.labelled)
    drawing = figures.diagram(bar(*end), "moment", {"AB": [trace]}, SI)
    tip = max(shaded(drawing)[0], key=lambda point: abs(point.imag))
    assert tip.real == pytest.approx(0.4, abs=1e-3)
    assert sign * tip.imag < -0.05
    ((start, finish),) = members(drawing)
    assert sign * ((word(drawing, "12.50").centre - start) / (finish - start)).imag < sign * tip.imag


@pytest.mark.parametrize("run", [5, -5])
def test_shear_jumps_and_is_signed_with_positive_on_top(run):
    drawing = figures.diagram(bar(run), "shear", {"AB": [Trace([0, 2, 2, 5], [6, 6, -4, -4], range(4))]}, SI)
    assert word(drawing, "+6.000").centre.imag > members(drawing)[0][0].imag > word(drawing, "−4.000").centre.imag
    first, second = (max(abs(point.imag) for point in lobe) for lobe in shaded(drawing))
    assert first / second == pytest.approx(6 / 4, rel=1e-2)


def test_values_are_shown_in_the_reports_units():
    written = texts(figures.diagram(bar(), "moment", {"AB": [PEAK]}, SYSTEMS["US"]))
    assert "9.220" in written
    assert any("kip·ft" in text for text in written)


def test_an_envelope_labels_both_its_limits():
    least = Trace([0, 2, 5], [-20, 3, 0], [0, 1])
    assert {"12.50", "20.00", "3.00"} <= set(texts(figures.diagram(bar(), "moment", {"AB": [PEAK, least]}, SI)))


def test_round_off_is_not_drawn():
    drawing = figures.diagram(bar(), "axial", {"AB": [Trace([0, 5], [3e-11, -2e-12], [0, 1])]}, SI)
    assert shaded(drawing) == []
    assert set(texts(drawing)) == {"A", "B", "Zero throughout."}


def test_a_crowded_frame_keeps_its_governing_values_and_says_so():
    frame = regular_frame(20, 8)
    traces = {name: [Trace([0, m.length], [-10, 5], [0, 1])] for name, m in frame.members.items()}
    traces["F9L3F9L4"] = [Trace([0, 3, 6], [-77.7, 44.4, 0], [0, 1])]
    traces["F4L4F5L4"] = [Trace([0, 3.5], [22.2, 0], [0])]
    written = texts(figures.diagram(frame, "moment", traces, SI))
    assert {"77.70", "44.40", "22.20"} <= set(written)
    assert len(written) < 15
    assert "Only the larger values" in written[-1]


def test_a_mark_in_the_wrong_unit_does_not_flatten_the_diagram():
    marks = [Mark("AB", 2, 12500, "12500", differs=True), Mark("AB", 5, 0, "0.0", differs=False)]
    plain, marked = (figures.diagram(bar(), "moment", {"AB": [PEAK]}, SI, given) for given in ((), marks))
    assert shaded(marked)[0] == pytest.approx(shaded(plain)[0], abs=1e-3)
    assert {"12500", "0.0"} <= set(texts(marked))
    assert "off the scale" in texts(marked)[-1]
    assert_legible(marked, 176, 120)


def test_the_stated_exaggeration_is_the_one_drawn():
    shape = np.array([[0, 0, 0, 0], [2.5, 0, 0, -0.002], [5, 0, 0, -0.0064]])
    drawing = figures.deflected(bar(), {"AB": shape}, SI, [("AB", 2, "6.4 mm")])
    times = float(re.search(r"drawn (\S+) times", texts(drawing)[-1])[1])
    (curve,) = (shape.points for shape in shapes(drawing) if len(shape.points) == 3)
    chord = curve[2] - curve[0]
    assert chord.imag / chord.real == pytest.approx(-0.0064 * times / 5, rel=1e-2)
    assert abs(word(drawing, "6.4 mm").centre - curve[2]) < 7


def test_relative_stiffnesses_state_no_scale():
    shape = np.array([[0, 0, 0, 0], [5, 0, 0, -42.0]])
    written = " ".join(texts(figures.deflected(replace(bar(), relative=True), {"AB": shape}, SI)))
    assert "shape only" in written
    assert not re.search(r"\d", written)


def test_round_off_is_not_exaggerated():
    shape = np.array([[0, 0, 0, 0], [5, 0, 0, 1e-17]])
    assert "Nothing moves." in texts(figures.deflected(bar(), {"AB": shape}, SI))


def test_a_sway_mode_moves_each_joint_its_own_way():
    frame = frame_of(
        {"A": (0, 0), "B": (0, 4), "C": (4, 4), "D": (7, 0)}, ["AB", "BC", "CD"], dict.fromkeys("AD", FIXED)
    )
    drawing = figures.sway_mode(frame, {"B": (1, 0), "C": (1, 0.75)}, [("C", "x", "R")], ("C", "x"))
    dashed = [shape.points for shape in shapes(drawing) if "stroke-dasharray" in shape.style]
    at_b, at_c = (moved - still for moved, still in zip(dashed[1], members(drawing)[1], strict=True))
    assert at_b.real > 3
    assert at_c / at_b == pytest.approx(1 + 0.75j, abs=0.01)
    assert {"Δ", "R"} <= set(texts(drawing))
