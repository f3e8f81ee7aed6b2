import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from calcreport.model import Case, Combination, JointForce, Limits, LineLoad, PointLoad, SelfWeight, place_of
from tests.analysis.changes import scaled
from tests.analysis.solving import as_json, assert_close, refusal, solve
from tests.methods.classes import portal, symmetric_frame, tower
from tests.random_frames import PIN, ROLLER, frame_of, random_frame, regular_frame, with_random_loads


def patterned(frame, seed, most=5):
    """With case D as it stands, two patterned cases on at most that many places, and factors of both signs."""
    rng = random.Random(seed)
    loads = [load for _ in range(2) for case in with_random_loads(rng, frame).cases.values() for load in case.loads]
    loads.insert(0, JointForce("P", rng.choice(list(frame.joints)), 20.0, "left"))
    places = list(dict.fromkeys(map(place_of, loads)))[:most]
    cases = {"D": frame.cases["D"]}
    for name, own in (("P", places[:-1]), ("Q", places[-2:])):
        cases[name] = Case(name, tuple(replace(x, case=name) for x in loads if place_of(x) in own), pattern=True)
    recipes = ({"D": 1.35, "P": 1.5}, {"D": 0.9, "P": -1.2, "Q": 0.7})
    combinations = [
        Combination(f"{kind} {n}", factors, kind)
        for kind in ("strength", "service")
        for n, factors in enumerate(recipes)
    ]
    return replace(frame, cases=cases, combinations={c.name: c for c in combinations}, limits=Limits(300, 300))


def factored(frame, factors, on):
    """The loads of one pattern. `on` holds (case, "joint" or "member", name)."""
    for name, factor in factors.items():
        for load in frame.cases[name].loads:
            if not frame.cases[name].pattern or (name, *place_of(load)) in on:
                yield scaled(_as_line_load(frame, load), factor)


def _as_line_load(frame, load):
    if not isinstance(load, SelfWeight):
        return load
    member = frame.members[load.member]
    w = member.section.A * member.section.material.unit_weight
    return LineLoad(load.case, load.member, w, w, 0.0, member.length)


def one_by_one(frame, patterns):
    """Each pattern as a case of its own, in a service combination of its own, with nothing superposed."""
    cases, combinations = {}, {}
    for n, (factors, on) in enumerate(patterns):
        cases[str(n)] = Case(str(n), tuple(factored(frame, factors, on)))
        combinations[f"only {n}"] = Combination(f"only {n}", {str(n): 1}, "service")
    return solve(replace(frame, cases=cases, combinations=combinations), method="stiffness")


def every_pattern(frame):
    for combination in frame.combinations.values():
        cases = [frame.cases[name] for name in combination.factors if frame.cases[name].pattern]
        parts = list(dict.fromkeys((case.name, *place_of(load)) for case in cases for load in case.loads))
        for flags in itertools.product((0, 1), repeat=len(parts)) if combination.kind == "strength" else ():
            yield combination.factors, set(itertools.compress(parts, flags))


FRAMES = [(random_frame(500 + n), {"method": ("cross", "kani")[n % 2]}) for n in range(10)] + [
    (random_frame(510), {"method": "stiffness", "axial": "elastic"}),
    (symmetric_frame(1), {"symmetry": True}),
    (tower(1), {"method": "cantilever"}),
    (portal(1, "pinned", "unequal"), {"method": "pool"}),
]


@pytest.mark.parametrize("n", range(len(FRAMES)))
def test_against_every_pattern_tried_one_by_one(n):
    results = solve(patterned(FRAMES[n][0], n), **FRAMES[n][1])
    frame, envelope = results.frame, results.envelope
    tried = one_by_one(frame, every_pattern(frame))
    assert results.verified
    for name in ("moment", "shear", "axial"):
        high, low = getattr(tried.reported.spans, name).extremes()
        assert_close(getattr(envelope, name).high.value, high.value.max(axis=1), floor=10)
        assert_close(getattr(envelope, name).low.value, low.value.min(axis=1), floor=10)
    forces = tried.reported.forces
    for found, each in ((envelope.reactions, np.concatenate(forces.reactions)), (envelope.end_moments, forces.moments)):
        assert_close([found.high.value, found.low.value], [each.max(axis=1), each.min(axis=1)], floor=10)
    assert results.utilisations
    assert_close(*([check.demand for check in one.utilisations] for one in (results, tried)))


@pytest.mark.parametrize("n", range(5))
def test_the_loads_that_an_extreme_names_give_that_extreme(n):
    results = solve(patterned(FRAMES[n][0], n))
    frame, moment = results.frame, results.envelope.moment
    for side, bound in enumerate((moment.high, moment.low)):
        extremes = [bound[m] for m in range(len(frame.members))]
        again = one_by_one(frame, [(frame.combinations[x.combination].factors, set(x.loaded)) for x in extremes])
        assert_close(np.diag(again.reported.moment_peaks[side].value), bound.value, floor=10)
        assert_close(
            [sum(factor * part for factor, part in x.shares.values()) for x in extremes], bound.value, floor=10
        )


def two_spans(*loads, pattern=False):
    points = {"A": (0, 0), "B": (8, 0), "C": (16, 0)}
    frame = frame_of(points, ["AB", "BC"], {"A": PIN, "B": ROLLER, "C": ROLLER}, loads)
    cases = {name: replace(case, pattern=pattern) for name, case in frame.cases.items()}
    return solve(replace(frame, cases=cases, combinations={"U": Combination("U", dict.fromkeys(cases, 1.0))}))


def test_two_equal_spans_from_the_handbook():
    results = two_spans(LineLoad("Q", "AB", 2, 2, 0, 8), LineLoad("Q", "BC", 2, 2, 0, 8), pattern=True)
    tree, moment = as_json(results), results.envelope.moment
    first = tree["envelope"]["members"]["AB"]
    assert first["moment_max"] == {"value": pytest.approx(49 / 512 * 128), "at": pytest.approx(3.5), "combination": "U"}
    assert first["moment_min"] == {"value": pytest.approx(-16), "at": 8, "combination": "U"}
    assert [[part.name for part in bound[0].loaded] for bound in (moment.high, moment.low)] == [["AB"], ["AB", "BC"]]
    assert moment.low[0].with_it(results.envelope.response.spans.shear) == pytest.approx(-5 / 8 * 16)
    assert tree["combinations"]["U"]["members"]["AB"]["moment_max"]["value"] == pytest.approx(9)
    assert any(warning.startswith("Uplift at A and C") for warning in results.warnings)


def test_a_symmetric_patterned_case_on_kanis_half_frame():
    frame = regular_frame(2, 2)
    case = Case("Q", tuple(load for load in frame.cases["C1"].loads if isinstance(load, LineLoad)), pattern=True)
    frame = replace(frame, cases={"Q": case}, combinations={"U": Combination("U", {"Q": 1.5})})
    high = one_by_one(frame, every_pattern(frame)).reported.moment_peaks[0].value.max(axis=1)
    assert_close(solve(frame, method="kani", symmetry=True).envelope.moment.high.value, high)


def test_there_is_no_envelope_without_a_strength_combination():
    frame = two_spans(PointLoad("D", "AB", 5, 2)).frame
    assert as_json(solve(replace(frame, combinations={"S": Combination("S", {"D": 1}, "service")})))["envelope"] is None


def test_too_many_patterned_loads_are_refused():
    frame = regular_frame(100, 12)
    cases = {"C1": replace(frame.cases["C1"], pattern=True)}
    fault = refusal(replace(frame, cases=cases, combinations={"U": Combination("U", {"C1": 1})}))
    assert "1,300 patterned loads" in fault.cause
