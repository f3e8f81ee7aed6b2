"""A checker with a calculator redoes every equation and column sum from the printed numbers alone."""

import re

import pytest

from calcreport.analysis import solve_project
from calcreport.reading import load
from calcreport.report.outputs import package
from calcreport.report.typeset import to_html
from tests.arithmetic import redo
from tests.projects import PROJECTS, by, published
from tests.random_frames import random_frame
from tests.report.packages import ISSUE, packaged


def assert_redone(document, equations, sums):
    redone = redo(to_html(document))
    assert redone.faults == []
    assert redone.equations >= equations and redone.sums >= sums


@pytest.mark.parametrize("name", ["warehouse", "bridge", "office", "published"])
def test_the_examples(name):
    assert_redone(package(solve_project(load(PROJECTS / name)), ISSUE, {}), equations=15, sums=8)


@pytest.mark.parametrize("seed", range(12))
def test_random_frames_in_every_style(seed):
    frame = by(
        random_frame(seed),
        method=("cross", "kani", "cross", "stiffness")[seed % 4],
        order=("simultaneous", "sequential")[seed // 2 % 2],
        hinged_ends=("modified", "balanced")[seed // 4 % 2],
    )
    options = {"units": ("SI", "US")[seed % 3 == 0], "positive": ("clockwise", "anticlockwise")[seed // 3 % 2]}
    assert_redone(packaged(frame, detail="full", second_opinion=seed == 0, **options)[1], equations=1, sums=0)


@pytest.mark.parametrize("shape", ["beam-load", "splayed-leg-load", "unequal-legs"])
def test_pool_on_fixed_bases(shape):
    frame = by(published(f"pool-fixed-{shape}"), method="pool")
    assert_redone(packaged(frame, positive="anticlockwise", units="US")[1], equations=12, sums=6)


@pytest.mark.parametrize("seed", [1032, 1033, 1034, 1035])
def test_no_zero_is_signed(seed):
    words = re.sub("<[^>]*>", "", to_html(packaged(random_frame(seed), detail="full")[1])).split()
    assert "kN·m" in words
    assert [word for word in words if re.fullmatch(r"−0(\.0+)?", word)] == []
