"""Other ways to describe the same frame under the same loads."""

import random
from dataclasses import replace

from calcreport.model import Couple, Joint, JointLoad, LineLoad, PointLoad, Temperature

_MIRRORED = {"left": "right", "right": "left", "clockwise": "anticlockwise", "anticlockwise": "clockwise"}


def with_loads(frame, change, **parts):
    """`change` turns each load into any number of loads."""
    cases = {
        name: replace(case, loads=tuple(new for load in case.loads for new in change(load)))
        for name, case in frame.cases.items()
    }
    return replace(frame, cases=cases, **parts)


def scaled(load, factor):
    sizes = ("P", "M", "by", "w1", "w2", "change", "difference")
    return replace(load, **{size: factor * getattr(load, size) for size in sizes if hasattr(load, size)})


def placed(frame, place):
    """With each joint at `place(x, y)`, and each load at the same share of its member's length."""
    joints = {name: Joint(name, *place(joint.x, joint.y)) for name, joint in frame.joints.items()}
    members = {n: replace(m, start=joints[m.start.name], end=joints[m.end.name]) for n, m in frame.members.items()}

    def change(load):
        if isinstance(load, JointLoad):
            return [load]
        old, new = frame.members[load.member].length, members[load.member].length
        places = [key for key in ("at", "start", "end") if hasattr(load, key)]
        return [replace(load, **{key: new * (getattr(load, key) / old) for key in places})]

    return with_loads(frame, change, joints=joints, members=members)


def reversed_members(frame, names):
    def change(load):
        if isinstance(load, JointLoad) or load.member not in names:
            return [load]
        length = frame.members[load.member].length
        if isinstance(load, Temperature):
            load = replace(load, difference=-load.difference)
        elif isinstance(load, LineLoad):
            load = replace(load, w1=load.w2, w2=load.w1, start=length - load.end, end=length - load.start)
        elif isinstance(load, PointLoad | Couple):
            load = replace(load, at=length - load.at)
        return [scaled(load, -1) if getattr(load, "direction", "") in ("normal", "axial") else load]

    members = {
        name: replace(m, start=m.end, end=m.start, hinges=m.hinges[::-1]) if name in names else m
        for name, m in frame.members.items()
    }
    return with_loads(frame, change, members=members)


def mirrored_load(load):
    """On the image of its member, drawn from the image of its start."""
    direction = getattr(load, "direction", "")
    if isinstance(load, Temperature):
        return replace(load, difference=-load.difference)
    if direction in _MIRRORED:
        return replace(load, direction=_MIRRORED[direction])
    return scaled(load, -1) if direction == "normal" else load


def mirrored(frame):
    return with_loads(placed(frame, lambda x, y: (-x, y)), lambda load: [mirrored_load(load)])


def renamed(frame, seed):
    """In another order too. Also returns the new names of the joints and of the members, which share some."""
    rng = random.Random(seed)
    at, on = (
        {old: f"n{n}" for n, old in enumerate(rng.sample(list(names), len(names)))}
        for names in (frame.joints, frame.members)
    )
    joints = {new: replace(frame.joints[old], name=new) for old, new in at.items()}
    members = {
        new: replace(m := frame.members[old], name=new, start=joints[at[m.start.name]], end=joints[at[m.end.name]])
        for old, new in on.items()
    }

    def change(load):
        joint = isinstance(load, JointLoad)
        return [replace(load, joint=at[load.joint]) if joint else replace(load, member=on[load.member])]

    supports = {at[old]: support for old, support in frame.supports.items()}
    return with_loads(frame, change, joints=joints, members=members, supports=supports), at, on


def shuffled(frame, seed):
    """With other names, in another order, and with about half of the members drawn backwards."""
    rng = random.Random(seed)
    return renamed(reversed_members(frame, [name for name in frame.members if rng.random() < 0.5]), seed)[0]


def split(frame, name, share):
    """The member keeps its name up to a new joint "cut", and the rest of it is the member "rest"."""
    whole = frame.members[name]
    start, end = whole.start, whole.end
    cut = Joint("cut", start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))
    first = replace(whole, end=cut, hinges=(whole.hinges[0], False))
    rest = replace(whole, name="rest", start=cut, hinges=(False, whole.hinges[1]))

    def along(at, part):
        return (
            min(at, first.length)
            if part is first
            else rest.length * (max(at - first.length, 0) / (whole.length - first.length))
        )

    def change(load):
        if isinstance(load, JointLoad) or load.member != name:
            return [load]
        if isinstance(load, PointLoad | Couple):
            part = first if load.at < first.length else rest
            return [replace(load, member=part.name, at=along(load.at, part))]
        if not isinstance(load, LineLoad):
            return [load, replace(load, member="rest")]
        middle = min(max(first.length, load.start), load.end)
        w = load.w1 + (load.w2 - load.w1) * (middle - load.start) / (load.end - load.start)
        beyond = replace(load, member="rest", w1=w, start=along(middle, rest), end=along(load.end, rest))
        return [piece for piece in (replace(load, w2=w, end=middle), beyond) if piece.end > piece.start]

    members = {**frame.members, name: first, "rest": rest}
    return with_loads(frame, change, joints={**frame.joints, "cut": cut}, members=members)
