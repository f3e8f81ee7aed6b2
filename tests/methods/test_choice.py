import itertools
import re
from dataclasses import replace

import pytest

from calcreport.analysis import solve_project
from calcreport.analysis.choice import simpler_ways
from calcreport.analysis.opinions import opinions
from calcreport.errors import InputError
from calcreport.model import JointForce, LineLoad, Support
from calcreport.stages import progress
from tests.analysis.solving import assert_close, refusal, solve
from tests.projects import example, published
from tests.random_frames import FIXED, PIN, SECTION, frame_of, regular_frame

GABLE = example("warehouse").frames["portal"]


def portal(left=FIXED, right=FIXED, foot=(6, 0), **options):
    points = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": foot}
    loads = [LineLoad("G", "BC", 5, 5, 0, 6), JointForce("W", "B", 3.0, "right")]
    return frame_of(points, list(itertools.pairwise(points)), {"A": left, "D": right}, loads, **options)


STOUT_LEG = portal(sections={"CD": replace(SECTION, I=5e-4)})
SPRUNG = Support(y=True, rz=True, kx=1e4)
MISFITS = [
    (STOUT_LEG, "cantilever", "members AB and CD differ in stiffness", "cross kani pool"),
    (portal(foot=(6, 1)), "cantilever", "joint A, on member AB, has no single mirror image", "cross kani pool"),
    (portal(right=PIN), "cantilever", "joints A and D are not supported alike", "cross kani"),
    (portal(hinges={"BC": (True, False)}), "cantilever", "member BC is hinged at B", "cross kani"),
    (portal(SPRUNG, SPRUNG), "cantilever", "the spring at A", "cross kani"),
    (regular_frame(2, 2), "cantilever", "a single bay", "cross kani"),
    (published("pool-fixed-splayed-beam-load"), "cantilever", "only vertical columns", "cross kani pool"),
    (regular_frame(2, 1), "pool", "6 members", "cross kani cantilever"),
    (portal(right=PIN), "pool", "two pinned bases or two fixed bases", "cross kani"),
    (portal(hinges={"BC": (True, True)}), "pool", "member BC is hinged at B", "cross kani cantilever"),
    (portal(PIN, PIN, foot=(7, 0)), "pool", "AB and CD", "cross kani"),
    (GABLE, "pool", "4 members", "cross kani cantilever"),
]


@pytest.mark.parametrize(("frame", "method", "reason", "fitting"), MISFITS)
def test_a_refusal_gives_the_reason_and_the_methods_that_do_fit(frame, method, reason, fitting):
    fault = refusal(frame, method=method)
    named = re.findall(r'"(\w+)"', fault.mend)
    assert fault.key == "analysis.method"
    assert reason in fault.cause
    assert named == [*fitting.split(), "stiffness"]
    assert all(solve(frame, method=other).verified for other in named)


@pytest.mark.parametrize(
    ("frame", "method", "reason"),
    [
        (STOUT_LEG, "cross", "members AB and CD differ"),
        (portal(), "kani", "case W is not symmetric"),
        (replace(GABLE, cases={"WL": GABLE.cases["WL"]}, combinations={}), "kani", "on members"),
    ],
)
def test_a_half_frame_is_never_dropped_silently(frame, method, reason):
    fault = refusal(frame, method=method, symmetry=True)
    assert fault.key == "analysis.symmetry"
    assert reason in fault.cause
    assert "symmetry = false" in fault.mend


def test_kani_gives_up_and_points_to_cross(monkeypatch):
    monkeypatch.setattr(progress, "MOST_CYCLES", 100)
    points = {f"J{n}": (n, 0) for n in range(11)}
    frame = frame_of(points, list(itertools.pairwise(points)), {"J0": PIN, "J10": PIN}, [JointForce("D", "J3", 1.0)])
    fault = refusal(frame, method="kani")
    assert "not converged after 100 cycles" in fault.cause
    assert '"cross"' in fault.mend


def test_the_method_asked_for_overrides_the_files_and_every_misfit_is_reported():
    assert {frame.method for frame in solve_project(example("warehouse"), "kani").frames.values()} == {"kani"}
    with pytest.raises(InputError) as refused:
        solve_project(example("warehouse"), "pool")
    assert [fault.file.endswith("portal.toml") for fault in refused.value.faults] == [True, False]


def test_simpler_ways():
    assert simpler_ways(solve(portal()).task) == ['method = "cantilever"', 'method = "pool"', "symmetry = true"]
    assert simpler_ways(solve(portal(right=PIN)).task) == []


def test_second_opinions_converge_whatever_the_file_says():
    found = {opinion.method: opinion for opinion in opinions(solve(STOUT_LEG, cycles=1).task)}
    assert "differ in stiffness" in found.pop("cantilever").reason
    assert list(found) == ["cross", "kani", "pool"]
    for opinion in found.values():
        assert_close(opinion.outcome.moments, solve(STOUT_LEG, method="stiffness").reported.forces.moments)
