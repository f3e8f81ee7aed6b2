"""How a frame is described changes no physical result."""

from dataclasses import replace

import numpy as np
import pytest

from calcreport.model import Combination, Limits
from calcreport.reading import load_sources
from tests.analysis import changes
from tests.analysis.solving import assert_close, solve
from tests.random_frames import random_frame

pytestmark = pytest.mark.parametrize("seed", range(15))
METHODS = ({"method": "cross"}, {"method": "kani"}, {"method": "stiffness", "axial": "elastic"})


def both(seed, change):
    frame = random_frame(seed + 400)
    service = Combination("SLS", dict.fromkeys(frame.cases, 1.0), "service")
    frame = replace(frame, combinations={"SLS": service}, limits=Limits(360, 400))
    before, after = (solve(one, **METHODS[seed % 3]) for one in (frame, change(frame)))
    assert before.verified and after.verified
    return before, after


def by_member(results):
    """(member, row, set). The rows are M, V and N at the start and the end, then M max, M min and deflection."""
    reported, forces = results.reported, results.reported.forces
    ends = [values[side::2] for values in (forces.moments, forces.shears, forces.axials) for side in (0, 1)]
    return np.stack([*ends, *(peaks.value for peaks in (*reported.moment_peaks, reported.deflections))], axis=1)


def assert_members(found, expected, share=1e-8):
    assert_close(found[:, :-1], expected[:, :-1], share, floor=10)
    assert_close(found[:, -1], expected[:, -1], share)


def assert_joints_and_limits(before, after, order=slice(None), signs=(1, 1, 1), share=1e-8):
    signs = np.array(signs)[:, None]
    assert_close(after.reported.forces.reactions[order] * signs, before.reported.forces.reactions, share, floor=10)
    assert_close(after.reported.displacements[order] * signs, before.reported.displacements, share)
    ratios = [
        sorted(check.ratio for check in results.utilisations if check.ratio > 1e-6) for results in (after, before)
    ]
    assert_close(*ratios, share, floor=1)


def test_reversing_members(seed):
    before, after = both(seed, lambda frame: changes.reversed_members(frame, frame.members))
    assert_joints_and_limits(before, after)
    signs = np.array([1, 1, 1, 1, 1, 1, -1, -1, 1])[:, None]
    assert_members(by_member(after)[:, [1, 0, 3, 2, 5, 4, 7, 6, 8]] * signs, by_member(before))


def test_renaming_and_reordering(seed):
    before, after = both(seed, lambda frame: changes.renamed(frame, seed)[0])
    _, joints, members = changes.renamed(before.frame, seed)
    assert_joints_and_limits(before, after, [after.skeleton.joint_index[joints[old]] for old in before.frame.joints])
    order = [after.skeleton.member_index[members[old]] for old in before.frame.members]
    assert_members(by_member(after)[order], by_member(before))


def test_mirroring(seed):
    before, after = both(seed, changes.mirrored)
    assert_joints_and_limits(before, after, signs=(-1, 1, -1))
    signs = np.array([-1, -1, -1, -1, 1, 1, -1, -1, 1])[:, None]
    assert_members(by_member(after)[:, [0, 1, 2, 3, 4, 5, 7, 6, 8]] * signs, by_member(before))


def cut_first(frame):
    return changes.split(frame, next(iter(frame.members)), 0.37)


def test_splitting_a_member(seed):
    before, after = both(seed, cut_first)
    assert_joints_and_limits(before, after, slice(-1))
    whole, (first, *others, rest) = by_member(before), by_member(after)
    joined = np.where(np.arange(9)[:, None] % 2, rest, first)
    joined[6:] = np.maximum(first[6], rest[6]), np.minimum(first[7], rest[7]), whole[0, 8]
    assert_members(np.array([joined, *others]), whole)


def test_moving_to_survey_coordinates(seed):
    before, after = both(
        seed, lambda frame: changes.placed(cut_first(frame), lambda x, y: (x + 512_345.6, y + 5_412_345.3))
    )
    assert_joints_and_limits(before, after, slice(-1), share=1e-6)


def gable(seed, length, metres, force, kilonewtons):
    """The same seeded frame in any units, given their sizes."""
    span, eaves, rise, w, P, M = (np.random.default_rng(seed).uniform(1, 2, 6) * [8, 3, 1, 5, 20, 10]).tolist()
    m, kN = 1 / metres, 1 / kilonewtons
    text = f"""
        units = {{ length = "{length}", force = "{force}" }}
        materials.steel.E = "{2e8 * kN / m**2} {force}/{length}^2"
        materials.steel.unit_weight = "{77 * kN / m**3} {force}/{length}^3"
        sections.s = {{ material = "steel", b = "{0.1 * m} {length}", h = "{0.3 * m} {length}" }}
        supports = {{ A = "fixed", E = {{ restrain = ["x"], ky = "{4e3 * kN / m} {force}/{length}" }} }}
        loads = [
            {{ type = "self_weight" }},
            {{ type = "distributed", member = "BC", w = [0, {w * kN / m}], start = {1.5 * m}, projected = true }},
            {{ type = "point", member = "AB", P = {P * kN}, at = {2 * m}, direction = "right" }},
            {{ type = "moment", joint = "D", M = {M * kN * m}, direction = "clockwise" }},
            {{ type = "settlement", joint = "A", by = "{0.01 * m} {length}" }},
        ]
    """
    points = [(0, 0), (0, eaves), (span / 2, eaves + rise), (span, eaves), (span, 0)]
    text += "".join(f"joints.{name} = [{x * m}, {y * m}]\n" for name, (x, y) in zip("ABCDE", points, strict=True))
    text += "".join(
        f'members.{a}{b} = {{ from = "{a}", to = "{b}", section = "s" }}\n' for a, b in ("AB", "BC", "CD", "DE")
    )
    return solve(load_sources({"frames/gable.toml": text.encode()}, "job", None).frames["gable"])


def test_changing_units(seed):
    others = (
        ("mm", 1e-3, "N", 1e-3),
        ("ft", 0.3048, "kip", 4.4482216152605),
        ("in", 0.0254, "lbf", 4.4482216152605e-3),
    )
    before, after = gable(seed, "m", 1, "kN", 1), gable(seed, *others[seed % 3])
    assert_joints_and_limits(before, after)
    assert_members(by_member(after), by_member(before))
