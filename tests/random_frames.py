"""Seeded frames for tests. All are stable, and every member has an area, a depth, a unit weight and an alpha."""

import itertools
import random
from dataclasses import replace

import numpy as np

from calcreport.model import (
    Case,
    Couple,
    Frame,
    Joint,
    JointCouple,
    JointForce,
    LineLoad,
    Material,
    Member,
    PointLoad,
    Section,
    SelfWeight,
    Settlement,
    Support,
    Temperature,
)

STEEL = Material("steel", E=2e8, unit_weight=77.0, alpha=12e-6)
CONCRETE = Material("concrete", E=3e7, unit_weight=25.0, alpha=1e-5)
SECTION = Section("standard", STEEL, I=2e-4, A=8e-3, h=0.4)

FIXED = Support(x=True, y=True, rz=True)
PIN = Support(x=True, y=True)
ROLLER = Support(y=True)
GUIDED = Support(x=True, rz=True)

COMPASS = ("down", "up", "left", "right")
TURNS = ("clockwise", "anticlockwise")


def frame_of(points, links, supports, loads=(), *, sections=None, hinges=None, name="frame"):
    """`points` maps joints to (x, y). `links` are pairs of joints, and a member is named by joining the two names."""
    joints = {key: Joint(key, float(x), float(y)) for key, (x, y) in points.items()}
    sections, hinges = sections or {}, hinges or {}
    members = {
        a + b: Member(a + b, joints[a], joints[b], sections.get(a + b, SECTION), hinges.get(a + b, (False, False)))
        for a, b in links
    }
    names = dict.fromkeys(load.case for load in loads)
    cases = {case: Case(case, tuple(load for load in loads if load.case == case)) for case in names}
    return Frame(name, joints, supports, members, cases)


def load_sets(frame):
    return [case.loads for case in frame.cases.values()]


def regular_frame(storeys, bays, cases=1):
    """6 m bays and 3.5 m storeys on fixed bases. Each case loads every beam, and pushes every floor from the left."""
    points = {_at(floor, line): (6 * line, 3.5 * floor) for floor in range(storeys + 1) for line in range(bays + 1)}
    floors = range(1, storeys + 1)
    columns = [(_at(floor - 1, line), _at(floor, line)) for floor in floors for line in range(bays + 1)]
    beams = [(_at(floor, line), _at(floor, line + 1)) for floor in floors for line in range(bays)]
    loads = []
    for n in range(cases):
        loads += [LineLoad(f"C{n + 1}", a + b, 20.0 + n, 20.0 + n, 0.0, 6.0) for a, b in beams]
        loads += [JointForce(f"C{n + 1}", _at(floor, 0), 10.0 + 2 * n, "right") for floor in floors]
    column = Section("column", STEEL, I=4e-4, A=0.02, h=0.35)
    supports = {_at(0, line): FIXED for line in range(bays + 1)}
    sections = {a + b: column for a, b in columns}
    return frame_of(points, columns + beams, supports, loads, sections=sections, name=f"regular-{storeys}x{bays}")


def random_frame(seed, *, temperature=True, settlement=True, springs=True):
    """A beam, portal, gable, split-level or multi-storey frame, with one to three cases of assorted loads."""
    rng = random.Random(seed)
    while True:
        points, links, supports = rng.choice((_beam, _portal, _gable, _split_level, _storeys, _storeys))(rng)
        _add_overhang(rng, points, links, supports)
        if springs:
            supports = {joint: sprung(rng, support) for joint, support in supports.items()}
        links = [link if rng.random() < 0.7 else link[::-1] for link in links]
        sections = {a + b: random_section(rng, a + b) for a, b in links}
        chance = rng.choice((0.0, 0.1, 0.25))
        hinges = {a + b: (rng.random() < chance, rng.random() < chance) for a, b in links}
        frame = frame_of(points, links, supports, sections=sections, hinges=hinges, name=f"random-{seed}")
        if is_stable(frame):
            return with_random_loads(rng, frame, temperature=temperature, settlement=settlement)


def with_random_loads(rng, frame, *, temperature=True, settlement=True):
    kinds = [_joint_force, _joint_couple, _point_load, _point_load, _line_load, _line_load, _couple, _self_weight]
    kinds += [_temperature] * temperature + [_settlement] * settlement
    cases = {}
    for case in ("D", "L", "W")[: rng.randint(1, 3)]:
        loads = [_line_load(rng, frame, case)] + [rng.choice(kinds)(rng, frame, case) for _ in range(rng.randint(1, 6))]
        cases[case] = Case(case, tuple(load for load in loads if load))
    return replace(frame, cases=cases)


def _at(floor, line):
    return f"F{floor}L{line}"


def between(rng, low, high):
    return round(rng.uniform(low, high), 2)


def _stations(rng, count, low, high):
    return [0.0, *(round(x, 2) for x in itertools.accumulate(between(rng, low, high) for _ in range(count)))]


def _bases(rng, joints):
    return {joint: rng.choice((FIXED, FIXED, FIXED, PIN, PIN, ROLLER)) for joint in joints}


def _beam(rng):
    slope = rng.choice((0.0, 0.0, 0.0, 0.25))
    points = {name: (x, slope * x) for name, x in zip("ABCDEF", _stations(rng, rng.randint(1, 5), 3, 8), strict=False)}
    first, *inner, last = points
    supports = {first: rng.choice((FIXED, PIN))}
    supports |= {joint: rng.choice((ROLLER, ROLLER, PIN)) for joint in inner if rng.random() < 0.8}
    supports[last] = rng.choice((FIXED, PIN, ROLLER, GUIDED))
    return points, list(itertools.pairwise(points)), supports


def _portal(rng):
    span, height = between(rng, 5, 12), between(rng, 3, 6)
    left, right, foot, rise = (rng.choice((0.0, between(rng, -1.5, 1.5))) for _ in range(4))
    points = {"A": (left, 0), "B": (0, height), "C": (span, height + rise), "D": (span + right, foot - 0.5 * abs(rise))}
    return points, list(itertools.pairwise(points)), _bases(rng, "AD")


def _gable(rng):
    span, eaves = between(rng, 8, 20), between(rng, 3, 6)
    ridge = (span * rng.choice((0.5, 0.5, 0.35)), eaves + between(rng, 1, 4))
    points = {"A": (0, 0), "B": (0, eaves), "C": ridge, "D": (span, eaves), "E": (span, 0)}
    tie = [("B", "D")] * (rng.random() < 0.25)
    return points, [*itertools.pairwise(points), *tie], _bases(rng, "AE")


def _split_level(rng):
    (_, middle, right), (_, low, high) = _stations(rng, 2, 4, 8), _stations(rng, 2, 2, 4)
    points = {"A": (0, 0), "B": (0, high), "C": (middle, high), "D": (middle, low), "E": (middle, 0)}
    points |= {"F": (right, low), "G": (right, rng.choice((0.0, -1.0)))}
    return points, [tuple(link) for link in ("AB", "BC", "DC", "ED", "DF", "GF")], _bases(rng, "AEG")


def _storeys(rng):
    xs, ys = _stations(rng, rng.randint(1, 3), 4, 8), _stations(rng, rng.randint(2, 4), 3, 4.5)
    skew, bracing = rng.choice((0.0, 0.0, 0.6)), rng.choice((0.0, 0.0, 0.3))
    points = {
        _at(floor, line): (x + between(rng, -skew, skew), y + between(rng, -skew, skew))
        for floor, y in enumerate(ys)
        for line, x in enumerate(xs)
    }
    links = []
    for floor in range(1, len(ys)):
        links += [(_at(floor - 1, line), _at(floor, line)) for line in range(len(xs))]
        for line in range(len(xs) - 1):
            links.append((_at(floor, line), _at(floor, line + 1)))
            diagonals = [(_at(floor - 1, line), _at(floor, line + 1)), (_at(floor - 1, line + 1), _at(floor, line))]
            if rng.random() < bracing:
                links += diagonals[: rng.randint(1, 2)]
    return points, links, _bases(rng, [_at(0, line) for line in range(len(xs))])


def _add_overhang(rng, points, links, supports):
    """To the right of the highest joint on the right: straight, cranked, or ending in a guide."""
    if rng.random() < 0.6:
        return
    edge = max(x for x, _ in points.values())
    root = max((name for name in points if points[name][0] > edge - 1.6), key=lambda name: points[name][1])
    x, y = points[root]
    points["T"] = (x + between(rng, 1.7, 3), y)
    links.append((root, "T"))
    kind = rng.choice(("straight", "cranked", "guided"))
    if kind == "cranked":
        points["U"] = (points["T"][0] + rng.choice((0.0, 1.0)), y + between(rng, 0.8, 2))
        links.append(("T", "U"))
    elif kind == "guided":
        supports["T"] = rng.choice((GUIDED, Support(rz=True)))


def sprung(rng, support):
    if rng.random() < 0.75:
        return support
    way = rng.choice(("x", "y", "rz"))
    return replace(support, **{way: False, f"k{way}": float(round(10 ** rng.uniform(3, 5)))})


def random_section(rng, name):
    if rng.random() < 0.7:
        I, A = rng.randint(5, 60) * 1e-5, rng.randint(4, 20) * 1e-3
        return Section(name, STEEL, I=I, A=A, h=between(rng, 0.2, 0.6))
    b, h = between(rng, 0.25, 0.4), between(rng, 0.3, 0.7)
    return Section(name, CONCRETE, I=b * h**3 / 12, A=b * h, b=b, h=h, stiffness_factor=rng.choice((1.0, 0.7, 0.35)))


def _turns(frame, joint):
    """Whether anything resists a couple on this joint."""
    support = frame.supports.get(joint, Support())
    ends = (zip((m.start.name, m.end.name), m.hinges, strict=True) for m in frame.members.values())
    return support.rz or support.krz > 0 or (joint, False) in itertools.chain.from_iterable(ends)


def is_stable(frame):
    """Every movement strains a member or a support, by a clear margin."""
    unit = np.eye(3 * len(frame.joints)).reshape(len(frame.joints), 3, -1)
    moves = dict(zip(frame.joints, unit, strict=True))
    rows = [moves[joint][2] for joint in frame.joints if not _turns(frame, joint)]
    for joint, s in frame.supports.items():
        rows += itertools.compress(moves[joint], (s.x or s.kx, s.y or s.ky, s.rz or s.krz))
    for m in frame.members.values():
        start, end = moves[m.start.name], moves[m.end.name]
        cos, sin = (m.end.x - m.start.x) / m.length, (m.end.y - m.start.y) / m.length
        dx, dy, _ = end - start
        chord = (dy * cos - dx * sin) / m.length
        rows.append(dx * cos + dy * sin)
        rows += [joint[2] - chord for joint, hinged in zip((start, end), m.hinges, strict=True) if not hinged]
    return np.linalg.matrix_rank(np.array(rows), tol=0.01) == 3 * len(frame.joints)


def _size(rng, high):
    return between(rng, high / 10, high) * rng.choice((1, 1, 1, -1))


def _member(rng, frame):
    return rng.choice(list(frame.members.values()))


def _position(rng, member):
    return rng.choice((0.0, member.length)) if rng.random() < 0.15 else between(rng, 0.1, member.length - 0.1)


def _joint_force(rng, frame, case):
    return JointForce(case, rng.choice(list(frame.joints)), _size(rng, 50), rng.choice(COMPASS))


def _joint_couple(rng, frame, case):
    joint = rng.choice(list(frame.joints))
    return JointCouple(case, joint, _size(rng, 40), rng.choice(TURNS)) if _turns(frame, joint) else None


def _point_load(rng, frame, case):
    member = _member(rng, frame)
    direction = rng.choice((*COMPASS, "normal", "axial"))
    return PointLoad(case, member.name, _size(rng, 60), _position(rng, member), direction)


def _line_load(rng, frame, case):
    member, w = _member(rng, frame), _size(rng, 20)
    start = rng.choice((0.0, between(rng, 0, 0.4 * member.length)))
    end = rng.choice((member.length, between(rng, 0.6 * member.length, 0.95 * member.length)))
    direction = rng.choice(("down", *COMPASS, "normal", "axial"))
    seen = member.end.x - member.start.x if direction in ("down", "up") else member.end.y - member.start.y
    projected = direction in COMPASS and seen != 0 and rng.random() < 0.4
    return LineLoad(case, member.name, w, rng.choice((w, w, 0.0, _size(rng, 20))), start, end, direction, projected)


def _couple(rng, frame, case):
    member = _member(rng, frame)
    return Couple(case, member.name, _size(rng, 40), _position(rng, member), rng.choice(TURNS))


def _self_weight(rng, frame, case):
    return SelfWeight(case, _member(rng, frame).name)


def _temperature(rng, frame, case):
    change, difference = rng.choice(((1, 0), (0, 1), (1, 1)))
    return Temperature(case, _member(rng, frame).name, change * _size(rng, 30), difference * _size(rng, 20))


def _settlement(rng, frame, case):
    joint, support = rng.choice(list(frame.supports.items()))
    ways = ("left", "right") * support.x + ("down", "up") * support.y + TURNS * support.rz
    return Settlement(case, joint, _size(rng, 10) / 1000, rng.choice(ways)) if ways else None
