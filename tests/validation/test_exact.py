import tomllib
from dataclasses import replace

import numpy as np
import pytest

from calcreport.model import Analysis
from calcreport.reading import load
from tests.analysis.solving import as_json, assert_close, solve
from tests.projects import example
from tests.validation.examples import HERE

PROJECTS = {"published": example("published"), "awkward": load(HERE / "awkward"), "loading": load(HERE / "loading")}
EXACT = {group: tomllib.loads((HERE / f"exact-{group}.toml").read_text(encoding="utf-8")) for group in PROJECTS}
WAYS = (
    Analysis("cross"),
    Analysis("cross", order="sequential", hinged_ends="balanced"),
    Analysis("kani"),
    Analysis("kani", hinged_ends="balanced"),
    Analysis("stiffness"),
)


def member_row(member):
    ends = [value for key in ("end_moments", "shear", "axial") for value in member[key].values()]
    return ends + [member[key] and member[key]["value"] for key in ("moment_max", "moment_min", "deflection")]


def assert_exact(results, answers):
    tree = as_json(results)
    for name, exact in answers.items():
        found = (tree["cases"] | tree["combinations"])[name]
        assert found["verification"]["passed"]
        ours = np.array([member_row(found["members"][member]) for member in exact["members"]], dtype=float)
        theirs = np.array(list(exact["members"].values()))
        assert_close(ours[:, :-1], theirs[:, :-1], 1e-6, floor=1)
        assert_close(ours[:, -1], theirs[:, -1], 1e-6, floor=0.01)
        for key, floor in (("reactions", 1), ("displacements", 0.01)):
            rows = exact.get(key, {})
            ours = np.array([list(found[key][joint].values()) for joint in rows], dtype=float)
            assert_close(ours, list(rows.values()), 1e-6, floor)


@pytest.mark.parametrize(("group", "name"), [(group, name) for group in EXACT for name in EXACT[group]])
def test_every_method_gives_the_exact_answer(group, name):
    frame = PROJECTS[group].frames[name]
    pool = [Analysis("pool")] * name.startswith("pool")
    for analysis in dict.fromkeys((frame.analysis, *WAYS, *pool)):
        assert_exact(solve(replace(frame, analysis=analysis)), EXACT[group][name])


@pytest.mark.parametrize("group", PROJECTS)
def test_every_frame_has_its_answer(group):
    assert set(PROJECTS[group].frames) == set(EXACT[group])
