"""A sound frame solves and verifies, however odd. Anything else is refused in words."""

import itertools
import json
import math
import random
from dataclasses import replace

import numpy as np
import pytest

from calcreport.analysis.serial import to_json
from calcreport.model import (
    Case,
    Combination,
    Couple,
    JointCouple,
    JointForce,
    Limits,
    LineLoad,
    PointLoad,
    SelfWeight,
    Settlement,
    Support,
    Temperature,
)
from tests.analysis.changes import placed, split
from tests.analysis.solving import as_json, assert_agrees_with_stiffness, assert_close, refusal, solve
from tests.random_frames import (
    FIXED,
    GUIDED,
    PIN,
    ROLLER,
    SECTION,
    STEEL,
    frame_of,
    is_stable,
    random_frame,
    regular_frame,
    with_random_loads,
)

PORTAL = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
SPRINGS = Support(kx=2e3, ky=5e3, krz=1e4)


def tangle(seed):
    """Joints anywhere on a grid, some at one point, joined anyhow: trusses, trees, loose pieces and mechanisms."""
    rng = random.Random(seed)
    names = "ABCDEFG"[: rng.randint(2, 7)]
    points = {"A": (-3, 0)} | {name: (3 * rng.randrange(4), 2 * rng.randrange(4)) for name in names[1:]}
    links = {(rng.choice(names[:n]), names[n]) for n in range(1, len(names)) if n == 1 or rng.random() < 0.9}
    links |= {tuple(rng.sample(names, 2)) for _ in range(rng.choice((0, 2, 6)))}
    links = sorted((a, b) for a, b in links if points[a] != points[b])
    points = {name: point for name, point in points.items() if any(name in link for link in links)}
    kinds = (FIXED, PIN, ROLLER, GUIDED, SPRINGS, Support(ky=1e3))
    supports = {name: rng.choice(kinds) for name in points if name == "A" or rng.random() < 0.4}
    chance = rng.choice((0, 0, 0.3, 1))
    hinges = {a + b: (rng.random() < chance, rng.random() < chance) for a, b in links}
    return with_random_loads(rng, frame_of(points, links, supports, hinges=hinges))


def with_everything(frame):
    cases = {name: replace(case, pattern=True) for name, case in frame.cases.items()}
    combinations = {kind: Combination(kind, dict.fromkeys(cases, 1.2), kind) for kind in ("strength", "service")}
    return replace(frame, cases=cases, combinations=combinations, limits=Limits(360, 400))


def chain(points, first, last):
    joints = {f"J{n}": point for n, point in enumerate(points)}
    names, links = list(joints), list(itertools.pairwise(joints))
    loads = [JointForce("P", names[len(names) // 3], 10.0), *(SelfWeight("G", a + b) for a, b in links)]
    return frame_of(joints, links, {names[0]: first} | ({names[-1]: last} if last else {}), loads)


@pytest.mark.parametrize("seed", range(120))
def test_a_tangle_is_solved_or_is_a_mechanism(seed):
    frame = with_everything(tangle(seed))
    if is_stable(frame):
        results = solve(frame)
        assert_agrees_with_stiffness(results)
        assert json.loads(to_json(as_json(results)))["envelope"]
    else:
        assert "mechanism" in refusal(frame).cause


@pytest.mark.parametrize(
    "loads",
    [
        (),
        (JointForce("D", "B", 0.0), LineLoad("D", "BC", 0, 0, 0, 6), Temperature("D", "BC"), Settlement("D", "A", 0.0)),
        (JointForce("D", "A", 5.0), JointCouple("D", "A", 5.0, "clockwise"), PointLoad("D", "AB", 5, 0, "right")),
        (JointForce("D", "B", 5.0), Couple("D", "AB", 5, 0, "clockwise"), Couple("D", "AB", 5, 4, "clockwise")),
        (JointForce("D", "B", 5.0, "left"), JointForce("D", "C", 5.0, "right")),
        (Settlement("D", "A", 0.01), Settlement("D", "D", 0.01)),
        (LineLoad("D", "BC", 0, 5e3, 3, 3.001),),
    ],
)
@pytest.mark.parametrize("method", ["cross", "kani", "cantilever", "pool", "stiffness"])
def test_loads_that_do_little_or_nothing(loads, method):
    frame = frame_of(PORTAL, ["AB", "BC", "CD"], {"A": PIN, "D": PIN})
    assert_agrees_with_stiffness(solve(with_everything(replace(frame, cases={"D": Case("D", loads)})), method=method))


@pytest.mark.parametrize("seed", range(15))
def test_stiffnesses_a_million_apart(seed):
    frame, rng = random_frame(seed), random.Random(seed)
    members = {
        name: replace(member, section=replace(member.section, stiffness_factor=rng.choice((1, 1e6))))
        for name, member in frame.members.items()
    }
    assert solve(replace(frame, members=members)).verified


@pytest.mark.parametrize("size", [1e-3, 1e3])
@pytest.mark.parametrize("seed", range(8))
def test_millimetres_and_kilometres(seed, size):
    assert solve(placed(random_frame(seed, springs=False), lambda x, y: (size * x, size * y))).verified


@pytest.mark.parametrize(
    ("count", "angle", "first", "last"), [(60, 1, FIXED, FIXED), (200, 5.5, PIN, ROLLER), (500, 3, FIXED, None)]
)
def test_arcs_of_many_segments(count, angle, first, last):
    points = [(-10 * math.cos(turn), 10 * math.sin(turn)) for turn in np.linspace(0, angle, count + 1)]
    assert_agrees_with_stiffness(solve(chain(points, first, last)), 1e-7)


@pytest.mark.parametrize("method", ["cross", "kani"])
def test_five_thousand_members(method):
    assert solve(regular_frame(40, 62), method=method).verified


@pytest.mark.parametrize("seed", [31, 95, 141])
def test_a_joint_in_a_sloping_member_at_survey_coordinates(seed):
    frame = random_frame(seed)
    frame = split(frame, list(frame.members)[seed % len(frame.members)], 0.37)
    far = placed(frame, lambda x, y: (x + 512_345.678, y + 5_412_345.321))
    assert_close(*(solve(one).reported.forces.moments for one in (far, frame)), 1e-6)


@pytest.mark.parametrize("rise", [7, 19, 31])
def test_a_settlement_beside_a_spring_that_stands_for_a_support(rise):
    points, supports = {"A": (0, 0), "B": (40, rise)}, {"A": FIXED, "B": Support(kx=1e15)}
    loads = [Settlement("D", "A", 0.0123), JointForce("D", "B", 0.1)]
    assert_agrees_with_stiffness(solve(frame_of(points, ["AB"], supports, loads)), 1e-7)


@pytest.mark.parametrize("spring", [1e-9, 1e-14])
def test_a_spring_too_soft_for_the_arithmetic_is_named(spring):
    supports = {"A": replace(PIN, krz=spring), "D": Support(x=True)}
    fault = refusal(frame_of(PORTAL, ["AB", "BC", "CD"], supports, [JointForce("D", "C", 1.0)]))
    assert "times as stiff as the spring at A" in fault.cause


def test_a_length_that_cannot_change_locks_in_a_force_or_is_refused():
    frame = frame_of({"A": (0, 0), "B": (5, 0)}, ["AB"], {"A": PIN, "B": PIN}, [Temperature("D", "AB", 30)])
    assert solve(frame).reported.forces.axials[:, 0] == pytest.approx([-SECTION.EA * STEEL.alpha * 30] * 2)
    bare = replace(frame.members["AB"], section=replace(SECTION, A=None))
    assert "stretch or shorten AB" in refusal(replace(frame, members={"AB": bare})).cause
