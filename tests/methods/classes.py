"""Seeded frames of the classes that symmetry, the cantilever method and Pool's shortcuts are for."""

import itertools
import random
from dataclasses import replace

from calcreport.model import JointLoad
from tests.analysis.changes import mirrored_load, placed, reversed_members, shuffled, with_loads
from tests.random_frames import (
    FIXED,
    PIN,
    ROLLER,
    between,
    frame_of,
    is_stable,
    random_section,
    sprung,
    with_random_loads,
)


def symmetric_frame(seed, *, symmetric_loads=True):
    """One to three storeys, or a beam. The axis passes through mid-span, a joint in a span, a ridge or columns."""
    rng = random.Random(seed)
    while True:
        half = _beam(rng) if rng.random() < 0.2 else _storeys(rng)
        points, links, supports = half
        frame = _doubled(rng, points, links, {j: sprung(rng, s) for j, s in supports.items()}, rng.choice((0, 0.15)))
        if is_stable(frame):
            frame = with_random_loads(rng, frame)
            return _disguised(_loaded_alike(frame) if symmetric_loads else frame, seed)


def tower(seed):
    """One bay with vertical columns, fixed or pinned, under any loads."""
    rng = random.Random(seed)
    while True:
        x, levels = -between(rng, 2, 5), _levels(rng, rng.randint(1, 5))
        points = {f"L{n}": (x, y) for n, y in enumerate(levels)}
        links = list(itertools.pairwise(points)) + [(joint, _image(joint)) for joint in list(points)[1:]]
        if rng.random() < 0.3:
            points["LT"] = (x - 1.5, levels[1])
            links.append(("L1", "LT"))
        base = rng.choice((FIXED, FIXED, PIN, PIN, replace(PIN, krz=2e4)))
        frame = _doubled(rng, points, links, {"L0": base}, rng.choice((0, 0, 0.15)))
        if is_stable(frame):
            return _disguised(with_random_loads(rng, frame), seed)


PORTALS = [
    (base, shape)
    for base in ("pinned", "fixed")
    for shape in ("symmetric", "splayed", "unequal", "skew")
    if (base, shape) != ("pinned", "skew")
]


def portal(seed, base, shape):
    rng = random.Random(seed)
    span, height = between(rng, 6, 12), between(rng, 3, 6)
    left = between(rng, -1, 2) * (shape in ("splayed", "skew"))
    right, rise = (between(rng, -1, 2), between(rng, -1, 1)) if shape == "skew" else (left, 0)
    foot = between(rng, -2, 1) * (shape in ("unequal", "skew"))
    points = {"A": (-left, 0), "B": (0, height), "C": (span, height + rise), "D": (span + right, foot)}
    links = list(itertools.pairwise(points))
    if rng.random() < 0.3:
        points["T"] = (span + 2, height + rise)
        links.append(("C", "T"))
    sections = {a + b: random_section(rng, a + b) for a, b in links}
    if shape in ("symmetric", "splayed"):
        sections["CD"] = sections["AB"]
    frame = frame_of(points, links, dict.fromkeys("AD", FIXED if base == "fixed" else PIN), sections=sections)
    return _disguised(with_random_loads(rng, frame), seed)


def _disguised(frame, seed):
    return shuffled(placed(frame, lambda x, y: (x + 7.3, y)), seed)


def _image(name):
    """Joints on the left begin with L, their images with R, and those on the axis with M."""
    return name.translate(str.maketrans("LR", "RL"))


def _levels(rng, count):
    return [0.0, *itertools.accumulate(between(rng, 3, 4.5) for _ in range(count))]


def _beam(rng):
    points = {f"L{n}": (-2 - x, 0) for n, x in enumerate(_levels(rng, rng.randint(1, 2)))}
    supports = {joint: rng.choice((ROLLER, ROLLER, PIN, FIXED)) for joint in points if rng.random() < 0.8}
    links = list(itertools.pairwise(points))
    if rng.random() < 0.5:
        return points, [*links, ("L0", "R0")], supports
    middle = {"M": rng.choice((PIN, FIXED))} if rng.random() < 0.6 else {}
    return points | {"M": (0, 0)}, [*links, ("L0", "M")], supports | middle


def _storeys(rng):
    levels, lines, splay = _levels(rng, rng.randint(1, 3)), "ab"[: rng.randint(1, 2)], rng.choice((0, 0, 0.15))
    points = {f"L{a}{n}": (-3.5 - 5 * k + splay * y, y) for k, a in enumerate(lines) for n, y in enumerate(levels)}
    supports = {f"L{a}0": rng.choice((FIXED, FIXED, PIN, ROLLER)) for a in lines}
    middle, links = rng.choice(("span", "joint", "ridge", "columns", "columns")), []
    if middle == "columns":
        points["M0"], supports["M0"] = (0, 0), rng.choice((FIXED, PIN, ROLLER))
    for n, y in enumerate(levels[1:], 1):
        top = n == len(levels) - 1
        links += [(f"L{a}{n - 1}", f"L{a}{n}") for a in lines] + [(f"La{n}", f"Lb{n}")] * (lines == "ab")
        if middle == "span" or (middle == "ridge" and not top):
            links.append((f"La{n}", f"Ra{n}"))
        else:
            points[f"M{n}"] = (0, y + 1.5 * (top and (middle == "ridge" or rng.random() < 0.2)))
            links += [(f"La{n}", f"M{n}")] + [(f"M{n - 1}", f"M{n}")] * (middle == "columns")
    if rng.random() < 0.3:
        points["LT"] = (points[f"L{lines[-1]}1"][0] - 2, levels[1])
        links.append((f"L{lines[-1]}1", "LT"))
    if f"M{len(levels) - 1}" in points and rng.random() < 0.2:
        points["MT"] = (0, levels[-1] + 3)
        links.append((f"M{len(levels) - 1}", "MT"))
    if lines == "ab" and rng.random() < 0.2:
        links.append(("Lb0", "La1"))
    return points, links, supports


def _doubled(rng, points, links, supports, hinge_chance):
    sections, hinges, every = {}, {}, {}
    for a, b in links:
        section, ends = random_section(rng, a + b), (rng.random() < hinge_chance, rng.random() < hinge_chance)
        crosses = b == _image(a)
        for start, end in [(a, b)] + [(_image(a), _image(b))] * (not crosses):
            every[start, end] = None
            sections[start + end], hinges[start + end] = section, ends[:1] * 2 if crosses else ends
    points = points | {_image(joint): (-x, y) for joint, (x, y) in points.items()}
    supports = supports | {_image(joint): support for joint, support in supports.items()}
    return frame_of(points, every, supports, sections=sections, hinges=hinges)


def _loaded_alike(frame):
    """With the mirror image of every load added."""

    def image(load):
        if isinstance(load, JointLoad):
            return replace(mirrored_load(load), joint=_image(load.joint))
        if _image(load.member) in frame.members:
            return replace(mirrored_load(load), member=_image(load.member))
        # A member that crosses the axis is its own image, drawn backwards.
        alone = replace(frame, cases={"": replace(frame.cases[load.case], loads=(mirrored_load(load),))})
        return reversed_members(alone, [load.member]).cases[""].loads[0]

    return with_loads(frame, lambda load: [load, image(load)])
