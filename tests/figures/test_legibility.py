"""What holds for every figure of every frame."""

import subprocess
import sys

import matplotlib
import pytest

from calcreport import figures
from calcreport.model import JointForce, LineLoad
from tests.figures.reading import assert_legible, members, shapes, texts
from tests.figures.samples import SI, painters
from tests.random_frames import FIXED, PIN, frame_of, random_frame, regular_frame

MAY_NOT_FIT = {"cross", "kani", "bodies"}


def portal(size=1.0, names="ABCD", origin=0.0):
    corners = [(origin + size * x, origin + size * y) for x, y in ((0, 0), (0, 4), (6, 4), (6, 0))]
    a, b, c, d = names
    loads = [LineLoad("D", b + c, 10, 10, 0, 6 * size), JointForce("D", b, 5, "right")]
    return frame_of(dict(zip(names, corners, strict=True)), [(a, b), (b, c), (c, d)], {a: FIXED, d: PIN}, loads)


def assert_all_legible(frame, width, height):
    for name, paint in painters(frame).items():
        drawing = paint(width=width, height=height)
        if drawing or name not in MAY_NOT_FIT:
            assert_legible(drawing, width, height)


@pytest.mark.parametrize("seed", range(16))
def test_random_frames_fit_their_room_and_no_labels_overlap(seed):
    assert_all_legible(random_frame(seed), *((86, 70) if seed % 2 else (176, 150)))


@pytest.mark.parametrize(("storeys", "bays"), [(4, 3), (10, 5), (40, 10), (1, 30)])
def test_large_frames_fit_their_room_and_no_labels_overlap(storeys, bays):
    assert_all_legible(regular_frame(storeys, bays), 176, 150)


def test_long_names_fit():
    assert_all_legible(
        portal(names=[f"The joint on grid line {n} of the west wing, level {n}" for n in "1234"]), 86, 70
    )


@pytest.mark.parametrize("width", [86, 176])
def test_the_sign_convention_fits(width):
    assert_legible(figures.sign_convention("anticlockwise", width=width, height=50), width, 50)


@pytest.mark.parametrize("frame", [portal(1e-3), portal(1e3), portal(origin=5e6)], ids=["tiny", "huge", "surveyed"])
def test_symbols_keep_their_size_whatever_the_frame_measures(frame):
    def outline(frame):
        drawing = figures.sway_mode(frame, {"B": (1, 0), "C": (1, 0)}, [("C", "x", "R")], ("C", "x"))
        return [point for shape in shapes(drawing) for point in shape.points]

    assert outline(frame) == pytest.approx(outline(portal()), abs=0.02)


def test_a_frame_is_drawn_to_scale_and_a_beam_is_cropped():
    column, beam, _ = (abs(end - start) for start, end in members(figures.geometry(portal(), SI)))
    assert beam / column == pytest.approx(6 / 4, rel=1e-3)
    assert figures.geometry(frame_of({"A": (0, 0), "B": (5, 0)}, ["AB"], {"A": FIXED}), SI).height < 20


def test_names_stay_text():
    names = ["$x^2$", "<b>&amp;", "\\frac{", "D\x00\u202e"]
    assert {*names[:3], "D[U+0000][U+202E]"} <= set(texts(figures.geometry(portal(names=names), SI)))


def test_bytes_depend_on_nothing_but_the_input():
    first = {name: paint().svg for name, paint in painters(portal()).items()}
    settings = {"svg.fonttype": "path", "font.size": 30, "path.simplify_threshold": 1.0, "text.usetex": True}
    with matplotlib.rc_context(settings):
        before = matplotlib.rcParams.copy()
        assert {name: paint().svg for name, paint in painters(portal()).items()} == first
        assert dict.items(matplotlib.rcParams) == dict.items(before)


def test_importing_the_figures_leaves_matplotlib_alone():
    code = "import sys, calcreport.figures; print('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
